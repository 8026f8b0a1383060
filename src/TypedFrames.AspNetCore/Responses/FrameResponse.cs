using Microsoft.AspNetCore.Http;
using Microsoft.Net.Http.Headers;

namespace TypedFrames.AspNetCore;

/// <summary>Sends a frame batch by batch. If that fails midway the server drops the connection, so no client takes a part for the whole.</summary>
internal sealed class FrameResponse(Frame frame, TableType type) : IResult
{
    /// <summary>The type that Accept rates highest, each by the range that names it most closely. Of equals, that which is named most closely, and then first.</summary>
    public static TableType? Negotiate(HttpContext http, IEnumerable<TableType> offered)
    {
        if (!http.Response.Headers.Vary.Contains(HeaderNames.Accept))
        {
            http.Response.Headers.Append(HeaderNames.Vary, HeaderNames.Accept);
        }

        if (!MediaTypeHeaderValue.TryParseList(http.Request.Headers.Accept, out IList<MediaTypeHeaderValue>? ranges))
        {
            return offered.FirstOrDefault();
        }

        return offered
            .SelectMany(type => ranges.Select((range, place) => (Type: type, Closeness: Closeness(range, type), Quality: range.Quality ?? 1, Place: place))
                .Where(match => match.Closeness > 0).OrderByDescending(match => match.Closeness).Take(1))
            .Where(match => match.Quality > 0)
            .OrderByDescending(match => match.Quality).ThenByDescending(match => match.Closeness).ThenBy(match => match.Place)
            .Select(match => match.Type).FirstOrDefault();
    }

    /// <summary>Whether a handler's declared result is a frame, perhaps in a task or among other results.</summary>
    public static bool IsDeclaredBy(Type result) =>
        FrameType.IsFrame(result) || (result.Namespace is { } space && (space == typeof(Task).Namespace || space.StartsWith("Microsoft.AspNetCore.", StringComparison.Ordinal))
            && result.GenericTypeArguments.Any(IsDeclaredBy));

    public Task ExecuteAsync(HttpContext httpContext)
    {
        httpContext.Response.ContentType = type.IsText ? $"{type.Name}; charset=utf-8" : type.Name;
        return frame.WriteAsync(httpContext.Response.Body, new FrameWriteOptions { Format = type.Format, Delimiter = type.Delimiter }, httpContext.RequestAborted);
    }

    private static int Closeness(MediaTypeHeaderValue range, TableType type) =>
        range.MatchesAllTypes ? 1
        : range.MatchesAllSubTypes ? type.Name.StartsWith($"{range.Type}/", StringComparison.OrdinalIgnoreCase) ? 2 : 0
        : range.MediaType.Equals(type.Name, StringComparison.OrdinalIgnoreCase) ? 3 : 0;
}
