using System.Text;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.Net.Http.Headers;
using TypedFrames.Foundation;
using TypedFrames.IO;

namespace TypedFrames.AspNetCore;

/// <summary>Makes a validated frame of a request. All of the body arrives before any is parsed, so a part of it can never pass for a table.</summary>
internal sealed class FrameRequests(FrameHttpOptions defaults) : IDisposable
{
    /// <summary>Kestrel's, for a server that does not tell its own.</summary>
    public const long UsualLimit = 30_000_000;

    // Parsing more large bodies at once than there are cores takes more memory, and no less time.
    private readonly SemaphoreSlim turns = new(Environment.ProcessorCount);

    public static FrameReadOptions UsualReading { get; } = new() { MaxColumns = 1000 };

    /// <summary>Null if the parameter is optional and there is no table.</summary>
    /// <exception cref="Refusal">The request is at fault.</exception>
    public async Task<Frame?> ReadAsync(HttpContext http, FrameParameter parameter)
    {
        FrameHttpOptions options = http.GetEndpoint()?.Metadata.GetMetadata<FrameHttpOptions>() ?? defaults;
        if (http.Features.Get<IHttpRequestBodyDetectionFeature>()?.CanHaveBody == false)
        {
            return Absent(parameter);
        }

        MediaTypeHeaderValue sent = MediaTypeHeaderValue.TryParse(http.Request.ContentType, out MediaTypeHeaderValue? parsed) ? parsed : throw Refusal.UnknownType("The body has no content type.");
        bool Is(string name) => sent.MediaType.Equals(name, StringComparison.OrdinalIgnoreCase);
        TableType? type = MediaTypes.Find(sent.Suffix.Equals("json", StringComparison.OrdinalIgnoreCase) ? MediaTypes.Json : sent.MediaType.Value);
        if (type is null && !Is(MediaTypes.Form) && !Is(MediaTypes.Bytes))
        {
            throw Refusal.UnknownType($"No table can be read from {Wording.Quote(sent.MediaType.ToString())}.");
        }

        long limit = ApplyLimit(http, options);
        FrameReadOptions reading = options.Read ?? UsualReading;
        if (Is(MediaTypes.Form))
        {
            // Browsers guess a file's type from its name, and call CSV a workbook, so its content decides.
            using Stream? file = await UploadedFile.OpenAsync(http, parameter, limit).ConfigureAwait(false);
            return file is null ? null : await ParseAsync(file, parameter, reading with { Upload = new("the file", null, limit) }, options, http.RequestAborted).ConfigureAwait(false);
        }

        reading = reading with { Upload = new("the body", type?.Format, limit), Delimiter = type?.Delimiter ?? reading.Delimiter, Encoding = EncodingOf(sent) ?? reading.Encoding };
        using Stream body = await WholeBody.ReceiveAsync(SentBody.Of(http), limit, new Job(options.Validation, isAsync: true, http.RequestAborted)).ConfigureAwait(false);
        return body.Length == 0 ? Absent(parameter) : await ParseAsync(body, parameter, reading, options, http.RequestAborted).ConfigureAwait(false);
    }

    public void Dispose() => turns.Dispose();

    private static Frame? Absent(FrameParameter parameter) =>
        parameter.IsOptional ? null : throw Refusal.Missing($"The request has no body. Send a table of {parameter.Type.Contract.Name} rows; in JSON, [] is one with none.");

    private static Encoding? EncodingOf(MediaTypeHeaderValue sent) => HeaderUtilities.RemoveQuotes(sent.Charset).Value is { Length: > 0 } name
        ? TextDecoding.Find(name) ?? throw Refusal.UnknownCoding($"The character set {Wording.Quote(name)} is not known. Send UTF-8.")
        : null;

    /// <summary>Tells the server of the limit, if there is still time, and refuses a body that is known to be over it.</summary>
    private static long ApplyLimit(HttpContext http, FrameHttpOptions options)
    {
        IHttpMaxRequestBodySizeFeature? server = http.Features.Get<IHttpMaxRequestBodySizeFeature>();
        long? limit = http.GetEndpoint()?.Metadata.GetMetadata<IRequestSizeLimitMetadata>() is { } own
            ? own.MaxRequestBodySize
            : options.MaxBytes ?? (server is null ? UsualLimit : server.MaxRequestBodySize);
        if (server is { IsReadOnly: false })
        {
            server.MaxRequestBodySize = limit;
        }

        return http.Request.ContentLength > limit ? throw Refusal.TooLarge(limit.Value) : limit ?? long.MaxValue;
    }

    private async Task<Frame> ParseAsync(Stream body, FrameParameter parameter, FrameReadOptions reading, FrameHttpOptions options, CancellationToken cancellation)
    {
        // A file may end so, but an upload that does has lost rows.
        void Hear(FrameNotice notice) => (notice.Code is NoticeCodes.NoEndMarker or NoticeCodes.TrailingBytes
            ? throw Refusal.Incomplete("The Arrow stream does not end with its end marker, so it may not be whole. Close the writer before sending it.")
            : reading.OnNotice)?.Invoke(notice);

        bool waits = body.Length > WholeBody.MostInMemory;
        await (waits ? turns.WaitAsync(cancellation) : Task.CompletedTask).ConfigureAwait(false);
        try
        {
            return await parameter.Type.ReadAsync(FrameSource.From(body, reading with { OnNotice = Hear }), options.Validation, cancellation).ConfigureAwait(false);
        }
        catch (FrameException error) when ((error.InnerException as Refusal ?? Refusal.For(error)) is { } refusal)
        {
            throw refusal;
        }
        finally
        {
            if (waits)
            {
                turns.Release();
            }
        }
    }
}
