using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Text;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Kernels;
using TypedFrames.Statistics;

namespace TypedFrames.Profiling;

/// <summary>Takes the measure of one batch of text.</summary>
internal static class TextScan
{
    // Up to this row, every value is looked at.
    private const int ShortTable = 1 << 15;
    private const int LooksInLongTable = 32;

    /// <summary>The rows of the first value and the last, by code point.</summary>
    [MethodImpl(Jit.Kernel)]
    public static int[] ExtremeRows(TextView text, ReadOnlySpan<int> rows)
    {
        int[] found = [rows[0], rows[0]];
        (UInt128 least, UInt128 greatest) = (Head(text, rows[0]), Head(text, rows[0]));
        foreach (int row in rows)
        {
            UInt128 head = Head(text, row);
            if (head <= least && text[row].SequenceCompareTo(text[found[0]]) < 0)
            {
                (least, found[0]) = (head, row);
            }
            else if (head >= greatest && text[row].SequenceCompareTo(text[found[1]]) > 0)
            {
                (greatest, found[1]) = (head, row);
            }
        }

        return found;
    }

    public static CommonValues Count(TextView text, ValueGroups groups, long firstRow)
    {
        // Among very many values, those that turn up once in a batch are not worth a string each.
        var counts = new CommonValues { Slack = firstRow >= ShortTable && (groups.Stride > 1 || groups.Rows.Length > 4 * FewKeys.Most) ? groups.Stride : 0 };
        for (int at = 0; at < groups.Rows.Length; at++)
        {
            if (groups.Weights[at] > counts.Slack)
            {
                counts.Add(ShortText.Of(text[groups.Rows[at]]), groups.Weights[at]);
            }
        }

        return counts;
    }

    [MethodImpl(Jit.Kernel)]
    public static TextFacts Describe(TextChunk text, ReadOnlySpan<int> rows, ValueGroups groups, long firstRow, Arena arena)
    {
        Span<int> lengths = arena.Allocate<int>(text.Length).As<int>();
        TextLengths.Count(text.View, utf16: false, lengths);
        (int shortest, int longest, long total) = (int.MaxValue, 0, 0);
        foreach (int row in rows)
        {
            (shortest, longest, total) = (Math.Min(shortest, lengths[row]), Math.Max(longest, lengths[row]), total + lengths[row]);
        }

        var facts = new TextFacts(shortest, longest, total, new long[TextLooks.Count], new CommonValues());
        bool samples = firstRow >= ShortTable && groups.Rows.Length > LooksInLongTable * 2;
        for (int at = 0, count = samples ? LooksInLongTable : groups.Rows.Length; at < count; at++)
        {
            (int from, int to) = ((int)((long)rows.Length * at / count), (int)(rows.Length * (at + 1L) / count));
            (int row, long weight) = !samples ? (groups.Rows[at], groups.Weights[at]) : (rows[from + (int)((StableHash.Of((ulong)(firstRow + at)) >> 32) * (uint)(to - from) >> 32)], to - from);
            string value = Encoding.UTF8.GetString(text.View[row]);
            facts.Looks[(int)TextLooks.Of(value)] += weight;
            facts.Looks[(int)TextLook.Padded] += value.AsSpan().Trim().Length < value.Length ? weight : 0;
            facts.Shapes.Add(TextLooks.ShapeOf(value), weight);
        }

        return facts;
    }

    /// <summary>The first 16 bytes, in a form that compares as they do.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static UInt128 Head(TextView text, int row)
    {
        Vector128<sbyte> isInside = Vector128.LessThan(Vector128<sbyte>.Indices, Vector128.Create((sbyte)Math.Min(text.Offsets[row + 1] - text.Offsets[row], 16)));
        Vector128<ulong> head = Vector128.Create(text.Bytes[text.Offsets[row]..]).AsUInt64() & isInside.AsUInt64();
        return new UInt128(BinaryPrimitives.ReverseEndianness(head[0]), BinaryPrimitives.ReverseEndianness(head[1]));
    }
}
