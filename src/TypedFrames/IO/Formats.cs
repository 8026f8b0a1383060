using System.Text.Json;
using TypedFrames.Foundation;

namespace TypedFrames.IO;

/// <summary>Tells formats apart: by their content when reading, and by extension when writing.</summary>
internal static class Formats
{
    private const string Compressed = ".gz";

    private static readonly (string Extension, FrameFormat Format)[] Extensions =
    [
        (".csv", FrameFormat.Csv), (".tsv", FrameFormat.Csv), (".jsonl", FrameFormat.JsonLines), (".ndjson", FrameFormat.JsonLines), (".json", FrameFormat.Json),
        (".arrow", FrameFormat.Arrow), (".feather", FrameFormat.Arrow), (".ipc", FrameFormat.Arrow), (".arrows", FrameFormat.ArrowStream),
        (".parquet", FrameFormat.Parquet), (".xlsx", FrameFormat.Excel),
    ];

    /// <summary>Opens the reader that the content calls for. The reader owns the input from here on.</summary>
    public static async ValueTask<TableReader> OpenAsync(Input input, FrameReadOptions options, SourceGuide guide)
    {
        try
        {
            await input.GrowHeadAsync().ConfigureAwait(false);
            if (input.Head.Span is [0x1F, 0x8B, ..])
            {
                input = await input.ThroughAsync(bytes => Gzip.Expand(bytes, input.Name, options)).ConfigureAwait(false);
            }

            if (BinaryFormat(input.Head.Span) is { } format)
            {
                options.Upload?.RequireFormat(format);
                return format is FrameFormat.Arrow or FrameFormat.ArrowStream
                    ? await ArrowReader.OpenAsync(input, isFile: format == FrameFormat.Arrow, options).ConfigureAwait(false)
                    : await FormatAddOn.For(format, input.Name).OpenAsync(input, options, guide).ConfigureAwait(false);
            }

            RequireReadable(input);
            input = await TextDecoding.DecodeAsync(input, options).ConfigureAwait(false);
            bool isJson = IsJson(input) || (guide.Expected.Length > 0 && IsJsonOfNoLines(input));
            options.Upload?.RequireFormat(isJson ? FrameFormat.Json : FrameFormat.Csv);
            return isJson ? await JsonReader.OpenAsync(input, options, guide).ConfigureAwait(false) : await CsvReader.OpenAsync(input, options, guide).ConfigureAwait(false);
        }
        catch
        {
            input.Dispose();
            throw;
        }
    }

    public static bool IsCompressed(string path) => path.EndsWith(Compressed, StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether a path ends in one of some extensions, before any <c>.gz</c>.</summary>
    public static bool HasExtension(string path, params ReadOnlySpan<string> extensions) =>
        extensions.Contains(Path.GetExtension(IsCompressed(path) ? path[..^Compressed.Length] : path), StringComparer.OrdinalIgnoreCase);

    /// <summary>Whether a file in a folder is taken for a table.</summary>
    public static bool IsTable(string path) => HasExtension(path, [.. Extensions.Select(known => known.Extension), ".xls", ".xlsb", ".xlsm"]);

    public static FrameFormat OfPath(string path) => Array.FindIndex(Extensions, known => HasExtension(path, known.Extension)) is >= 0 and var at
        ? Extensions[at].Format
        : throw new FrameException(
            ErrorCodes.UnsupportedFormat,
            $"{(path.Length == 0 ? "The output's path is empty" : path)}: the extension names no format that can be written.",
            $"End the name with one of {string.Join(", ", Extensions.Select(known => known.Extension))}.");

    private static FrameFormat? BinaryFormat(ReadOnlySpan<byte> head) => head switch
    {
        _ when head.StartsWith("ARROW1\0\0"u8) => FrameFormat.Arrow,
        [0xFF, 0xFF, 0xFF, 0xFF, ..] => FrameFormat.ArrowStream,
        [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..] => FrameFormat.Excel,
        [(byte)'P', (byte)'A', (byte)'R', (byte)'1', < 0x20 and not (9 or 10 or 13), ..] => FrameFormat.Parquet,
        _ => null,
    };

    // Read as delimited text, each of these would give nonsense or a misleading error.
    private static void RequireReadable(Input input)
    {
        ReadOnlySpan<byte> text = Trimmed(input);
        string? what = input.Head.Span switch
        {
            [(byte)'F', (byte)'E', (byte)'A', (byte)'1', < 0x20 and not (9 or 10 or 13), ..] => "a Feather file of version 1",
            [0x1F, 0x8B, ..] => "gzip inside gzip",
            [0x28, 0xB5, 0x2F, 0xFD, ..] or [0xFD, (byte)'7', (byte)'z', ..] or [(byte)'7', (byte)'z', 0xBC, 0xAF, ..] or [(byte)'B', (byte)'Z', (byte)'h', _, 0x31, 0x41, ..] => "an archive other than gzip",
            _ when text.StartsWith("%PDF-"u8) => "a PDF document",
            _ when text.StartsWith("SQLite format 3\0"u8) => "a SQLite database",
            _ when text.StartsWith("<?xml"u8) || text.StartsWith("<html"u8) || text.StartsWith("<!DOCTYPE"u8) || text.StartsWith("<!doctype"u8) || text.StartsWith("<table"u8) => "a web page or XML",
            _ => null,
        };
        if (what is not null)
        {
            throw new FrameException(ErrorCodes.UnsupportedFormat, $"{input.Name}: this is {what}, which cannot be read.", "Save the table as CSV, JSON Lines, Arrow IPC, Parquet or xlsx.");
        }
    }

    private static ReadOnlySpan<byte> Trimmed(Input input) => input.Head.Span.TrimStart("\uFEFF \t\r\n"u8);

    // JSON Lines has no header, so this is how it writes a table with no rows.
    private static bool IsJsonOfNoLines(Input input) => input.IsAllHead && Trimmed(input).IsEmpty && HasExtension(input.Name, ".jsonl", ".ndjson");

    // A header may start with a bracket too, as in [id],[name].
    private static bool IsJson(Input input) => Trimmed(input) is [(byte)'{' or (byte)'[', .. var rest]
        && (rest.TrimStart(" \t\r\n"u8) is [(byte)'"' or (byte)'{' or (byte)'}' or (byte)']', ..] || HasExtension(input.Name, ".json", ".jsonl", ".ndjson") || ParsesAsJson(Trimmed(input)));

    private static bool ParsesAsJson(ReadOnlySpan<byte> head)
    {
        var json = new Utf8JsonReader(head, isFinalBlock: false, new JsonReaderState(new JsonReaderOptions { AllowMultipleValues = true }));
        try
        {
            while (json.Read())
            {
            }

            return true;
        }
        catch (JsonException)
        {
            return false;
        }
    }
}
