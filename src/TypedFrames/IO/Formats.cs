using TypedFrames.Foundation;

namespace TypedFrames.IO;

/// <summary>Tells formats apart: by their content when reading, and by extension when writing.</summary>
internal static class Formats
{
    private static readonly (string Extension, FrameFormat Format)[] Extensions =
    [
        (".csv", FrameFormat.Csv), (".tsv", FrameFormat.Csv), (".jsonl", FrameFormat.JsonLines), (".ndjson", FrameFormat.JsonLines),
        (".arrow", FrameFormat.Arrow), (".feather", FrameFormat.Arrow), (".ipc", FrameFormat.Arrow), (".arrows", FrameFormat.ArrowStream),
    ];

    /// <summary>Opens the reader that the content calls for. The reader owns the input from here on.</summary>
    public static async ValueTask<TableReader> OpenAsync(Input input, FrameReadOptions options)
    {
        try
        {
            await input.GrowHeadAsync().ConfigureAwait(false);
            if (Unreadable(input.Head.Span) is { } format)
            {
                throw new FrameException(ErrorCodes.UnsupportedFormat, $"{input.Name}: this is {format}, which cannot be read.", "Save it as CSV or as Arrow IPC.");
            }

            bool isArrowFile = input.Head.Span.StartsWith("ARROW1\0\0"u8);
            return isArrowFile || input.Head.Span is [0xFF, 0xFF, 0xFF, 0xFF, ..]
                ? await ArrowReader.OpenAsync(input, isArrowFile).ConfigureAwait(false)
                : await CsvReader.OpenAsync(input, options).ConfigureAwait(false);
        }
        catch
        {
            input.Dispose();
            throw;
        }
    }

    public static FrameFormat OfPath(string path) =>
        Array.FindIndex(Extensions, known => path.EndsWith(known.Extension, StringComparison.OrdinalIgnoreCase)) is >= 0 and var at
            ? Extensions[at].Format
            : throw new FrameException(
                ErrorCodes.UnsupportedFormat,
                $"{(path.Length == 0 ? "The output's path is empty" : path)}: the extension names no format that can be written.",
                $"End the name with one of {string.Join(", ", Extensions.Select(known => known.Extension))}.");

    // Read as delimited text, each of these would give nonsense or a misleading error.
    private static string? Unreadable(ReadOnlySpan<byte> head) => head switch
    {
        [0x1F, 0x8B, ..] => "a gzip archive",
        [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..] => "a workbook or a zip archive",
        [(byte)'P', (byte)'A', (byte)'R', (byte)'1', < 0x20 and not (9 or 10 or 13), ..] => "a Parquet file",
        [(byte)'F', (byte)'E', (byte)'A', (byte)'1', < 0x20 and not (9 or 10 or 13), ..] => "a Feather file of version 1",
        _ when IsJson(head.TrimStart("\uFEFF \t\r\n"u8)) => "JSON",
        _ => null,
    };

    private static bool IsJson(ReadOnlySpan<byte> text) => text is [(byte)'{' or (byte)'[', .. var rest] && rest.TrimStart(" \t\r\n"u8) is [(byte)'"' or (byte)'{', ..];
}
