using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using TypedFrames.Foundation;

namespace TypedFrames.AspNetCore;

/// <summary>
/// A compressed body as it was sent. The framework's decompression ends quietly where its input is cut
/// short, which would give a shorter table, so this goes round it to the runtime's own.
/// </summary>
internal sealed record SentBody(Stream Bytes, string Coding)
{
    public static Stream Of(HttpContext http)
    {
        // Middleware that has buffered the body has used up what was sent.
        SentBody body = http.Features.Get<SentBody>() is { } sent && !http.Request.Body.CanSeek ? sent : new(http.Request.Body, $"{http.Request.Headers.ContentEncoding}");
        return body.Coding.Trim().ToLowerInvariant() is "" or "identity" or "gzip" or "x-gzip"
            ? body.Bytes
            : throw Refusal.UnknownCoding($"The content encoding {Wording.Quote(body.Coding)} is not supported. Compress the body with gzip, or not at all.");
    }

    /// <summary>Notes it ahead of all the application's middleware.</summary>
    internal sealed class Keeper : IStartupFilter
    {
        public Action<IApplicationBuilder> Configure(Action<IApplicationBuilder> next) => app => next(app.Use(rest => http =>
        {
            if (http.Request.Headers.ContentEncoding is { Count: > 0 } coding)
            {
                http.Features.Set(new SentBody(http.Request.Body, $"{coding}"));
            }

            return rest(http);
        }));
    }
}
