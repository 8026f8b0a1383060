using System.Buffers;
using System.Text;
using TypedFrames.Foundation;

namespace TypedFrames.IO;

/// <summary>Cuts JSON into blocks of whole rows, without parsing them. A row is a line, an item of one array, or one of several objects end to end.</summary>
internal sealed class JsonSplitter(Input input, FrameReadOptions options)
{
    private const int UsualBlock = 256 * 1024;
    private static readonly SearchValues<byte> Structure = SearchValues.Create("{}[],\""u8);

    private long line = 1;
    private Place place = Classify(input);

    private enum Place
    {
        AmongLines,
        AmongObjects,
        BeforeArray,
        BeforeFirstItem,
        BeforeItem,
        AfterItem,
        AfterArray,
    }

    public static FrameException Broken(string file, long line, string problem) =>
        new(ErrorCodes.BrokenJson, $"{file}, line {line}: {problem}.", "A table is JSON objects, one to a line or all in one array. Correct it there; the file may have been cut short.");

    private static ReadOnlySpan<byte> Spaces => " \t\r\n"u8;

    public async IAsyncEnumerable<(JsonRow[] Rows, double? Fraction)> CutAsync()
    {
        ReplayStream stream = input.ReadFrom(input.Head.Span.StartsWith(Encoding.UTF8.Preamble) ? Encoding.UTF8.Preamble.Length : 0);
        ReadOnlyMemory<byte> rest = default;
        for (bool atEnd = false; !atEnd;)
        {
            byte[] buffer = new byte[rest.Length + Math.Max(rest.Length, options.BlockBytes ?? UsualBlock)];
            rest.CopyTo(buffer);
            int length = rest.Length + await input.Job.FillAsync(stream, buffer.AsMemory(rest.Length)).ConfigureAwait(false);
            (rest, atEnd) = (buffer.AsMemory(0, length), length < buffer.Length);
            List<JsonRow> rows = [];
            while (Take(ref rest, atEnd) is { } row)
            {
                rows.Add(row.Text.Length <= options.MaxRowBytes ? row : throw Limits.RowTooLong(input.Name, row.Line, options));
            }

            yield return rest.Length <= options.MaxRowBytes ? ([.. rows], Math.Min(1, (double?)stream.Position / input.Length ?? 0)) : throw Limits.RowTooLong(input.Name, line, options);
        }

        if (place is > Place.AmongObjects and < Place.AfterArray)
        {
            throw Broken(input.Name, line, "the array is never closed");
        }
    }

    // Going by lines lets one broken row spoil no other. That suits all but objects that are spread over lines, or share them.
    private static Place Classify(Input input)
    {
        ReadOnlySpan<byte> text = input.Head.Span.TrimStart("\uFEFF \t\r\n"u8), first = text.IndexOf((byte)'\n') is >= 0 and var end ? text[..end] : text;
        int length = LengthOfValue(first);
        return text is [(byte)'[', ..] ? Place.BeforeArray
            : (length >= 0 ? first[length..].Trim(Spaces).IsEmpty : first.Length < text.Length && text[(first.Length + 1)..] is [(byte)'{', ..]) ? Place.AmongLines
            : Place.AmongObjects;
    }

    /// <summary>-1 if the text ends first.</summary>
    private static int LengthOfValue(ReadOnlySpan<byte> text)
    {
        for (int at = 0, depth = 0, next; (next = text[at..].IndexOfAny(Structure)) >= 0;)
        {
            byte mark = text[(at += next + 1) - 1];
            while (mark == '"' && (next = at < text.Length ? text[at..].IndexOfAny("\"\\"u8) : -1) >= 0 && text[(at += next + 1) - 1] == '\\')
            {
                at++;
            }

            if (next < 0)
            {
                break;
            }

            int before = depth;
            depth += mark is (byte)'{' or (byte)'[' ? 1 : mark is (byte)'}' or (byte)']' ? -1 : 0;
            if (mark != '"' && depth <= 0)
            {
                return before > 0 ? at : Math.Max(at - 1, 1);
            }
        }

        return -1;
    }

    /// <summary>The next row, or null if more must be read first.</summary>
    private JsonRow? Take(ref ReadOnlyMemory<byte> rest, bool atEnd)
    {
        while (true)
        {
            Advance(ref rest, rest.Length - rest.Span.TrimStart(Spaces).Length);
            Place? after = rest.IsEmpty ? null : (place, (char)rest.Span[0]) switch
            {
                (Place.BeforeArray, _) => Place.BeforeFirstItem,
                (Place.BeforeFirstItem or Place.AfterItem, ']') => Place.AfterArray,
                (Place.AfterItem, ',') => Place.BeforeItem,
                (Place.BeforeItem, ']') => throw Broken(input.Name, line, "a comma follows the last row"),
                (Place.AfterItem or Place.AfterArray, _) => throw Broken(input.Name, line, place == Place.AfterItem ? "a comma is missing between two rows" : "there is more after the array's end"),
                _ => null,
            };
            if (after is null)
            {
                break;
            }

            (place, rest) = (after.Value, rest[1..]);
        }

        int length = place == Place.AmongLines ? rest.Span.IndexOf((byte)'\n') : LengthOfValue(rest.Span);
        if (rest.IsEmpty || (length < 0 && !atEnd))
        {
            return null;
        }

        var row = new JsonRow(line, length < 0 ? rest : rest[..length]);
        Advance(ref rest, row.Text.Length);
        place = place > Place.AmongObjects ? Place.AfterItem : place;
        return row;
    }

    private void Advance(ref ReadOnlyMemory<byte> rest, int length)
    {
        line += rest.Span[..length].Count((byte)'\n');
        rest = rest[length..];
    }
}

/// <summary>One row's text, and the line on which it starts.</summary>
internal readonly record struct JsonRow(long Line, ReadOnlyMemory<byte> Text);
