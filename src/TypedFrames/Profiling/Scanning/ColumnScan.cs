using System.Runtime.CompilerServices;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Shared;
using TypedFrames.Statistics;

namespace TypedFrames.Profiling;

/// <summary>What one batch of one column holds. Its buffers last as long as its arena.</summary>
internal sealed class ColumnScan
{
    private static readonly ByteBuffer EveryRow = FixedChunk.Of<int>(ColumnType.Int32, [.. Enumerable.Range(0, ChunkLayout.MorselRows)]).Values;

    private readonly ByteBuffer rows;
    private readonly ValueGroups? groups;
    private readonly int[]? extremeRows;

    public ColumnScan(Chunk chunk, ScanPlace place, Arena arena)
    {
        Nulls = chunk.NullCount;
        if (chunk.Type.Is(TypeFamilies.Ordered))
        {
            var numbers = (FixedChunk)chunk;
            (Hashes, Reals) = (OrderedValues.Hashes(numbers, arena), chunk is { Type.Kind: TypeKind.Float64, Validity: null } ? numbers.Values : OrderedValues.Reals(numbers, arena));

            // A NaN among the values shows in their mean.
            if (Nulls == 0 && chunk.Length <= ChunkLayout.MorselRows && Moments.Of(Reals.As<double>()) is { Mean: not double.NaN } ofAll)
            {
                (rows, Moments) = (EveryRow.Slice(0, chunk.Length * sizeof(int)), ofAll);
            }
            else
            {
                (rows, ByteBuffer values) = WithoutNaN(Reals.As<double>(), arena);
                Moments = Moments.Of(values.As<double>());
            }

            if (Moments.Count > 0)
            {
                Extremes = chunk.Gather(extremeRows = OrderedValues.ExtremeRows(numbers, rows), Allocator.Heap);
                bool isWhole = chunk.Type.Is(TypeFamilies.Integer) || chunk.Type == ColumnType.Date;
                groups = (isWhole ? ValueGroups.OfNarrowRange(Reals.As<double>(), rows.As<int>(), extremeRows, arena) : null)
                    ?? ValueGroups.Of(Hashes.As<ulong>(), rows.As<int>(), place, mayRepeat: true, arena);
            }

            return;
        }

        TextChunk text = Conversion.AsText(chunk, arena);
        Hashes = RowHashes.Of(text, arena);
        rows = Nulls == 0 && chunk.Length <= ChunkLayout.MorselRows ? EveryRow.Slice(0, chunk.Length * sizeof(int)) : WithoutNulls(Hashes.As<ulong>(), arena);
        if (chunk.Type.Is(TypeFamilies.Scalar) && Nulls < chunk.Length)
        {
            groups = ValueGroups.Of(Hashes.As<ulong>(), rows.As<int>(), place, mayRepeat: false, arena);
            Extremes = chunk.Gather(TextScan.ExtremeRows(text.View, groups.Stride == 1 ? groups.Rows : rows.As<int>()), Allocator.Heap);
            Categories = TextScan.Count(text.View, groups, place);
            Text = chunk.Type.Is(TypeFamilies.Text) ? TextScan.Describe(text, rows.As<int>(), groups, place, arena) : null;
        }
    }

    public int Nulls { get; }

    /// <summary>One for each row, with zero for a null.</summary>
    public ByteBuffer Hashes { get; }

    /// <summary>One for each row of a column that has an order, with NaN for a null.</summary>
    public ByteBuffer Reals { get; }

    public Chunk? Extremes { get; }

    public Moments Moments { get; }

    public CommonValues? Categories { get; }

    public TextFacts? Text { get; }

    public void CountInto(DistinctCounter distinct)
    {
        Span<ulong> hashes = Hashes.As<ulong>();
        int values = hashes.Length - Nulls;
        if (groups is { IsFew: true } && rows.As<int>().Length == values)
        {
            distinct.Add(Pick(hashes, groups.Rows), values, values - groups.Rows.Length);
        }
        else
        {
            distinct.Add(hashes, values);
        }
    }

    public void RankInto(RankSketch ranks)
    {
        if (extremeRows is null)
        {
            return;
        }

        // A sample may have missed the extremes, which take their weight from its first value.
        if (groups!.Stride > 1)
        {
            groups.Weights[0] -= extremeRows.Length;
            ranks.Add(Reals.As<double>(), extremeRows, [1, 1], isExact: false);
        }

        ranks.Add(Reals.As<double>(), groups.Rows, groups.Weights, isExact: groups.Stride == 1);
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
    private static ulong[] Pick(ReadOnlySpan<ulong> hashes, ReadOnlySpan<int> rows)
    {
        ulong[] picked = GC.AllocateUninitializedArray<ulong>(rows.Length);
        for (int at = 0; at < rows.Length; at++)
        {
            picked[at] = hashes[rows[at]];
        }

        return picked;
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
}
