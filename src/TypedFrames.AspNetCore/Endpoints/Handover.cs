using Microsoft.AspNetCore.Http;

namespace TypedFrames.AspNetCore;

/// <summary>
/// Gets a frame that has been read into a minimal API's parameter. The framework binds a type that knows nothing
/// of it only from JSON, so it is shown a token body, for which the frame's converter answers with this frame.
/// </summary>
internal sealed class Handover
{
    private static readonly AsyncLocal<Handover?> Current = new();

    private Func<Frame?>? take;

    public static async Task RunAsync(HttpContext http, Frame? frame, RequestDelegate handler)
    {
        HttpRequest request = http.Request;
        (Stream body, string? type) = (request.Body, request.ContentType);
        var handover = new Handover
        {
            take = () =>
            {
                (request.Body, request.ContentType) = (body, type);
                return frame;
            },
        };
        (request.Body, request.ContentType, Current.Value) = (new MemoryStream("[]"u8.ToArray()), MediaTypes.Json, handover);
        try
        {
            await handler(http).ConfigureAwait(false);
        }
        finally
        {
            // Work that the handler started keeps this context, and must not keep the frame with it.
            TryTake(out _);
        }
    }

    /// <summary>Gives the waiting frame once, and puts the request back as it was.</summary>
    public static bool TryTake(out Frame? frame)
    {
        Func<Frame?>? take = Current.Value is { } handover ? Interlocked.Exchange(ref handover.take, null) : null;
        frame = take?.Invoke();
        return take is not null;
    }
}
