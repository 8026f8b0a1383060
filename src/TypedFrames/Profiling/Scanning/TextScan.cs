using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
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
    // In a table of up to this many rows, every value is looked at.
    private const int ShortTable = 1 << 15;
    private const int LooksInLongTable = 4096;
    private const int FewestLooks = 8;

    /// <summary>The rows of the first value and the last, by code point.</summary>
    [MethodImpl(Jit.Kernel)]
    public static int[] ExtremeRows(TextView text, ReadOnlySpan<int> rows)
    {
        int[] found = [rows[0], rows[0]];
        ref byte bytes = ref MemoryMarshal.GetReference(text.Bytes);
        ReadOnlySpan<int> offsets = text.Offsets;
        ((ulong High, ulong Low) least, (ulong High, ulong Low) greatest) = (Head(ref bytes, offsets, rows[0]), Head(ref bytes, offsets, rows[0]));
        foreach (int row in rows)
        {
            (ulong high, ulong low) = Head(ref bytes, offsets, row);
            if ((high < least.High || (high == least.High && low <= least.Low)) && text[row].SequenceCompareTo(text[found[0]]) < 0)
            {
                (least, found[0]) = ((high, low), row);
            }
            else if ((high > greatest.High || (high == greatest.High && low >= greatest.Low)) && text[row].SequenceCompareTo(text[found[1]]) > 0)
            {
                (greatest, found[1]) = ((high, low), row);
            }
        }

        return found;
    }

    public static CommonValues Count(TextView text, ValueGroups groups, ScanPlace place)
    {
        // Among very many values, those that turn up once in a batch are not worth a string each.
        var counts = new CommonValues { Slack = place.KnownRows > ShortTable && (groups.Stride > 1 || groups.Rows.Length > 4 * FewKeys.Most) ? groups.Stride : 0 };
        for (int at = 0; at < groups.Rows.Length; at++)
        {
            if (groups.Weights[at] > counts.Slack)
            {
                counts.Add(ShortText.Of(text[groups.Rows[at]]), groups.Weights[at]);
            }
        }

        return counts;
    }

    public static TextFacts Describe(TextChunk text, ReadOnlySpan<int> rows, ValueGroups groups, ScanPlace place, Arena arena)
    {
        Span<int> lengths = arena.Allocate<int>(text.Length).As<int>();
        TextLengths.Count(text.View, utf16: false, lengths);
        (int shortest, int longest, long total) = Measure(lengths, rows);
        var facts = new TextFacts(shortest, longest, total, new long[TextLooks.Count], new CommonValues());
        int looks = (int)Math.Max(FewestLooks, LooksInLongTable * (long)text.Length / place.KnownRows);
        bool samples = place.KnownRows > ShortTable && groups.Rows.Length > Math.Max(looks, 64);
        for (int at = 0, count = samples ? looks : groups.Rows.Length; at < count; at++)
        {
            (int from, int to) = ((int)((long)rows.Length * at / count), (int)(rows.Length * (at + 1L) / count));
            (int row, long weight) = !samples ? (groups.Rows[at], groups.Weights[at]) : (rows[from + (int)((StableHash.Of((ulong)(place.FirstRow + at)) >> 32) * (uint)(to - from) >> 32)], to - from);
            facts.Look(Encoding.UTF8.GetString(text.View[row]), weight);
        }

        return facts;
    }

    [MethodImpl(Jit.Kernel)]
    private static (int Shortest, int Longest, long Total) Measure(ReadOnlySpan<int> lengths, ReadOnlySpan<int> rows)
    {
        (int shortest, int longest, long total) = (lengths[rows[0]], lengths[rows[0]], 0);
        foreach (int row in rows)
        {
            int length = lengths[row];
            total += length;
            if ((uint)(length - shortest) > (uint)(longest - shortest))
            {
                (shortest, longest) = (Math.Min(shortest, length), Math.Max(longest, length));
            }
        }

        return (shortest, longest, total);
    }

    /// <summary>The first 16 bytes, in a form that compares as they do.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (ulong High, ulong Low) Head(ref byte bytes, ReadOnlySpan<int> offsets, int row)
    {
        int start = offsets[row];
        Vector128<sbyte> length = Vector128.Create((sbyte)Vector128.Min(Vector128.CreateScalar(offsets[row + 1] - start), Vector128.Create(16)).ToScalar());
        Vector128<ulong> head = (Vector128.LoadUnsafe(ref bytes, (uint)start).AsSByte() & Vector128.LessThan(Vector128<sbyte>.Indices, length)).AsUInt64();
        return (BinaryPrimitives.ReverseEndianness(head[0]), BinaryPrimitives.ReverseEndianness(head[1]));
    }
}
