using System.Text;
using System.Text.Unicode;
using TypedFrames.Foundation;
using TypedFrames.Kernels;
using TypedFrames.Text;

namespace TypedFrames.IO;

/// <summary>Finds the header of a delimited file, and names its columns.</summary>
internal static class CsvHeader
{
    public static async ValueTask<CsvLayout> ReadAsync(Input input, FrameReadOptions options)
    {
        if (input.Head.Span is [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] or [0, ..] or [_, 0, ..])
        {
            throw new FrameException(ErrorCodes.Encoding, $"{input.Name}: this is UTF-16 text or a binary file, and only UTF-8 text can be read.", CsvErrors.SaveAsUtf8);
        }

        CsvLayout? layout;
        while ((layout = TryRead(input, options)) is null)
        {
            if (input.IsAllHead)
            {
                throw input.StartsAtItsEnd
                    ? new FrameException(ErrorCodes.EmptyFile, "The stream is at its end.", "Set its Position to where the table starts.")
                    : new FrameException(ErrorCodes.EmptyFile, $"{input.Name}: the file is empty.", "A table needs at least a header; check the step that wrote it.");
            }

            if (input.Head.Length > options.MaxRowBytes)
            {
                throw CsvErrors.RowTooLong(input.Name, 1, options);
            }

            await input.GrowHeadAsync().ConfigureAwait(false);
        }

        return layout;
    }

    /// <summary>Null if the head holds no whole row that is not empty.</summary>
    private static CsvLayout? TryRead(Input input, FrameReadOptions options)
    {
        int skipped = input.Head.Span.StartsWith(Encoding.UTF8.Preamble) ? Encoding.UTF8.Preamble.Length : 0;
        byte[] text = [.. input.Head.Span[skipped..], .. input.IsAllHead ? "\n"u8 : []];
        byte delimiter = Delimiters.For(options.Delimiter, input.Name);
        using var arena = new Arena();
        FieldIndex index = FieldIndex.Of(text, delimiter, Delimiters.Quote, arena);
        ReadOnlySpan<int> starts = index.Starts.As<int>(), lineEnds = index.LineEnds.As<int>();
        int first = 0;
        foreach (int end in lineEnds)
        {
            (int from, int after) = (starts[first], starts[end]);
            if (text.AsSpan(from..after).ContainsAnyExcept([delimiter, (byte)' ', (byte)'\t', (byte)'\r', (byte)'\n']))
            {
                if (after == text.Length && !input.IsAllHead)
                {
                    return null;
                }

                long line = 1 + LineBreaks.Count(text.AsSpan(..from));
                string[] written = Fields(text, starts[first..(end + 1)], index, input.Name, line);
                RequireRightDelimiter(text.AsSpan(from..after), written.Length, input.Name, line, options);
                after += text.AsSpan(after - 1).StartsWith("\r\n"u8) ? 1 : 0;
                int named = Array.FindLastIndex(written, name => name.Length > 0) + 1;
                return new CsvLayout(
                    delimiter,
                    UniqueNames.Of(written, named, input.Name, input.Job),
                    named,
                    QuotesEveryField(text, starts[first..(lineEnds[^1] + 1)]),
                    Math.Min(skipped + after, input.Head.Length),
                    1 + LineBreaks.Count(text.AsSpan(..after)),
                    line - 1);
            }

            first = end;
        }

        return index.EndsInQuotes && input.IsAllHead
            ? throw CsvErrors.Malformed(input.Name, 1 + LineBreaks.Count(text.AsSpan(..starts[first])), RowDamage.UnclosedQuote)
            : null;
    }

    private static string[] Fields(byte[] text, ReadOnlySpan<int> starts, FieldIndex index, string file, long line)
    {
        string[] fields = new string[starts.Length - 1];
        for (int i = 0; i < fields.Length; i++)
        {
            (int from, int to) = (starts[i], starts[i + 1] - 1);
            if (index.Trailing.Exists(at => at >= from && at < to && text.AsSpan(at..to).ContainsAnyExcept(" \t"u8) && fields.Length > 1))
            {
                throw CsvErrors.Malformed(file, line, RowDamage.TextAfterQuote);
            }

            byte[] name = new byte[to - from];
            fields[i] = Utf8.IsValid(text.AsSpan(from..to))
                ? Encoding.UTF8.GetString(name, 0, FieldCells.Unquote(text.AsSpan(from..to), Delimiters.Quote, name)).Trim()
                : throw CsvErrors.NotUtf8(file, line);
        }

        return fields;
    }

    /// <summary>With the wrong delimiter a table reads as one column, which would be a silent misreading.</summary>
    private static void RequireRightDelimiter(ReadOnlySpan<byte> header, int fields, string file, long line, FrameReadOptions options)
    {
        foreach ((char other, string name) in (ReadOnlySpan<(char, string)>)[(';', "semicolons"), ('\t', "tabs"), ('|', "bars"), (',', "commas")])
        {
            int otherFields = FieldIndex.Of(header, (byte)other, Delimiters.Quote, Allocator.Heap).Starts.As<int>().Length - 1;
            if (options.Delimiter is null && otherFields > fields)
            {
                string flag = other == '\t' ? "tab" : $"'{other}'";
                throw new FrameException(
                    ErrorCodes.Delimiter, $"{file}, line {line}: the header seems to be separated by {name}.", $"Set Delimiter, or pass --delimiter {flag}; if it is not, name the one that it has.");
            }
        }
    }

    private static bool QuotesEveryField(ReadOnlySpan<byte> text, ReadOnlySpan<int> starts)
    {
        for (int i = 0; i < starts.Length - 1; i++)
        {
            bool isEmptyLine = text[starts[i]] is (byte)'\n' or (byte)'\r' && starts[i] > 0 && text[starts[i] - 1] is (byte)'\n' or (byte)'\r';
            if (text[starts[i]] != Delimiters.Quote && !isEmptyLine)
            {
                return false;
            }
        }

        return true;
    }
}
