using System.Text;
using System.Text.Unicode;
using TypedFrames.Foundation;
using TypedFrames.Kernels;
using TypedFrames.Text;

namespace TypedFrames.IO;

/// <summary>One of a file's first rows, split by some delimiter, for working out how the file was saved.</summary>
/// <param name="Fields">Its fields, unquoted and trimmed.</param>
/// <param name="AreQuoted">Which of them were quoted.</param>
/// <param name="Bytes">Where it is in the head, with its line break.</param>
/// <param name="Line">The line on which it starts.</param>
/// <param name="NextLine">That of the next row.</param>
/// <param name="HasTextAfterQuote">Whether a field goes on after its closing quote.</param>
internal sealed record HeadRow(string[] Fields, bool[] AreQuoted, Range Bytes, long Line, long NextLine, bool HasTextAfterQuote)
{
    public int Filled { get; } = Fields.Count(text => text.Length > 0);

    /// <summary>Whether a space follows each delimiter that anything follows.</summary>
    public bool IsSpaced { get; private init; }

    /// <summary>Whether it holds nothing, not even quotes around nothing.</summary>
    public bool IsBlank => Filled == 0 && !AreQuoted.Contains(true);

    /// <summary>The commonest number of fields among some rows; of two that are as common, the earlier.</summary>
    public static int UsualWidth(IEnumerable<HeadRow> rows) => rows.CountBy(row => row.Fields.Length).DefaultIfEmpty().MaxBy(width => width.Value).Key;

    /// <summary>The whole rows that are not blank, up to a count.</summary>
    public static List<HeadRow> Split(byte[] head, HeadStart start, byte delimiter, byte quote, bool isSheet, int most)
    {
        List<HeadRow> rows = [];
        using var arena = new Arena();
        ReadOnlySpan<byte> text = head.AsSpan(start.Position);
        FieldIndex index = FieldIndex.Of(text, delimiter, quote, arena);
        ReadOnlySpan<int> starts = index.Starts.As<int>();
        (int first, long line) = (0, start.Line);
        foreach (int end in index.LineEnds.As<int>())
        {
            (int from, int after) = (starts[first], LineBreaks.After(text, starts[end] - 1));
            if (rows.Count < most && !(from > 0 && text[(from - 1)..].StartsWith(LineBreaks.Bytes)))
            {
                (string[] fields, bool[] quoted, bool isDamaged, bool isSpaced) = (new string[end - first], new bool[end - first], false, true);
                for (int at = 0; at < fields.Length; at++)
                {
                    ReadOnlySpan<byte> field = text[starts[first + at]..(starts[first + at + 1] - 1)];
                    (fields[at], quoted[at]) = (Decode(field, quote), field.StartsWith(quote));
                    isSpaced &= at == 0 || field.StartsWith((byte)' ') || (field.IsEmpty && at == fields.Length - 1);
                    isDamaged |= quoted[at] && index.Trailing.Count > 0 && HasTrailing(index.Trailing, text, starts[first + at], starts[first + at + 1] - 1);
                }

                var row = new HeadRow(fields, quoted, (start.Position + from)..(start.Position + after), line, line += isSheet ? 1 : LineBreaks.Count(text[from..after]), isDamaged) { IsSpaced = isSpaced };
                rows.AddRange(row.IsBlank ? [] : [row]);
            }

            first = end;
        }

        return rows;
    }

    private static bool HasTrailing(List<int> trailing, ReadOnlySpan<byte> text, int from, int to) =>
        trailing.BinarySearch(from) is var found && (found < 0 ? ~found : found) is var next && next < trailing.Count && trailing[next] < to && text[trailing[next]..to].ContainsAnyExcept(" \t"u8);

    private static string Decode(ReadOnlySpan<byte> field, byte quote)
    {
        byte[] text = new byte[field.Length];
        return (Utf8.IsValid(field) ? Encoding.UTF8 : TextDecoding.Windows1252).GetString(text, 0, FieldCells.Unquote(field, quote, text)).Trim();
    }
}

/// <summary>A place in a file's head.</summary>
internal readonly record struct HeadStart(int Position, long Line);
