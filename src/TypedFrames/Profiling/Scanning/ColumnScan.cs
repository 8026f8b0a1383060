using System.Runtime.CompilerServices;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Kernels;
using TypedFrames.Shared;
using TypedFrames.Statistics;

namespace TypedFrames.Profiling;

/// <summary>What one batch of one column holds. It is made on any thread, and its buffers last as long as its arena.</summary>
internal sealed class ColumnScan
{
    private readonly ByteBuffer rows;
    private readonly ValueGroups? groups;

    public ColumnScan(Chunk chunk, long firstRow, Arena arena)
    {
        Nulls = chunk.NullCount;
        if (chunk.Type.Is(TypeFamilies.Ordered))
        {
            var numbers = (FixedChunk)chunk;
            (Hashes, Reals) = (OrderedValues.Hashes(numbers, arena), OrderedValues.Reals(numbers, arena));
            (rows, ByteBuffer values) = WithoutNaN(Reals.As<double>(), arena);
            Moments = Moments.Of(values.As<double>());
            if (Moments.Count > 0)
            {
                int[] ends = OrderedValues.ExtremeRows(numbers, rows);
                groups = ValueGroups.Of(Hashes.As<ulong>(), rows.As<int>(), firstRow, arena);
                (Extremes, Numbers) = (chunk.Gather(ends, Allocator.Heap), Sort(groups, ends));
            }

            return;
        }

        TextChunk text = Conversion.AsText(chunk, arena);
        Hashes = RowHashes.Of(text, arena);
        rows = WithoutNulls(Hashes.As<ulong>(), arena);
        if (chunk.Type.Is(TypeFamilies.Scalar) && Nulls < chunk.Length)
        {
            groups = ValueGroups.Of(Hashes.As<ulong>(), rows.As<int>(), firstRow, arena);
            Extremes = chunk.Gather(TextScan.ExtremeRows(text.View, groups.Stride == 1 ? groups.Rows : rows.As<int>()), Allocator.Heap);
            Categories = TextScan.Count(text.View, groups, firstRow);
            Text = chunk.Type.Is(TypeFamilies.Text) ? TextScan.Describe(text, rows.As<int>(), groups, firstRow, arena) : null;
        }
    }

    public int Nulls { get; }

    /// <summary>One for each row, with zero for a null.</summary>
    public ByteBuffer Hashes { get; }

    /// <summary>One for each row of a column that has an order, with NaN for a null.</summary>
    public ByteBuffer Reals { get; }

    public Chunk? Extremes { get; }

    public Moments Moments { get; }

    public Distribution? Numbers { get; }

    public CommonValues? Categories { get; }

    public TextFacts? Text { get; }

    public void CountInto(DistinctCounter distinct)
    {
        Span<ulong> hashes = Hashes.As<ulong>();
        int values = hashes.Length - Nulls;
        if (groups is { Stride: 1, Rows.Length: <= FewKeys.Most } && rows.As<int>().Length == values)
        {
            distinct.Add(Array.ConvertAll(groups.Rows, row => Hashes.As<ulong>()[row]), values, values - groups.Rows.Length);
        }
        else
        {
            distinct.Add(hashes, values);
        }
    }

    [MethodImpl(Jit.Kernel)]
    private static (ByteBuffer Rows, ByteBuffer Values) WithoutNaN(ReadOnlySpan<double> reals, Arena arena)
    {
        (ByteBuffer rows, ByteBuffer values) = (arena.Allocate<int>(reals.Length), arena.Allocate<double>(reals.Length));
        Span<int> places = rows.As<int>();
        Span<double> kept = values.As<double>();
        int count = 0;
        for (int row = 0; row < reals.Length; row++)
        {
            places[count] = row;
            count += double.IsNaN(kept[count] = reals[row]) ? 0 : 1;
        }

        return (rows.Slice(0, count * sizeof(int)), values.Slice(0, count * sizeof(double)));
    }

    [MethodImpl(Jit.Kernel)]
    private static ByteBuffer WithoutNulls(ReadOnlySpan<ulong> hashes, Arena arena)
    {
        ByteBuffer rows = arena.Allocate<int>(hashes.Length);
        Span<int> places = rows.As<int>();
        int count = 0;
        for (int row = 0; row < hashes.Length; row++)
        {
            places[count] = row;
            count += (int)(hashes[row] & 1);
        }

        return rows.Slice(0, count * sizeof(int));
    }

    private Distribution Sort(ValueGroups found, int[] ends)
    {
        // A sample may have missed the extremes, which take their weight from its first value.
        (int[] places, long[] weights) = found.Stride == 1
            ? (found.Rows, found.Weights)
            : ([.. found.Rows, .. ends], [found.Weights[0] - ends.Length, .. found.Weights[1..], 1, 1]);
        return Distribution.OfWeighted(WordsAt(places), weights, isExact: found.Stride == 1);
    }

    [MethodImpl(Jit.Kernel)]
    private ulong[] WordsAt(int[] places)
    {
        Span<double> reals = Reals.As<double>();
        ulong[] words = new ulong[places.Length];
        for (int at = 0; at < words.Length; at++)
        {
            words[at] = Distribution.WordOf(reals[places[at]]);
        }

        return words;
    }
}
