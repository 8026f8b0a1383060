using TypedFrames.Data;
using TypedFrames.Expressions;
using TypedFrames.Foundation;
using TypedFrames.Kernels;
using TypedFrames.Operations;
using TypedFrames.Shared;

namespace TypedFrames.Profiling;

/// <summary>One column's figures, batch after batch. NaN is a distinct value, and has no part in the extremes or the mean.</summary>
internal sealed class ColumnTally(Field column) : IDisposable
{
    private readonly KeySet seen = new(0);
    private readonly Statistics.Summary numbers = new(keepsValues: false);

    public Field Field => column;

    public long Nulls { get; private set; }

    public long Distinct { get; private set; }

    /// <summary>The least value and the greatest, if it has an order and any values.</summary>
    public Chunk? Extremes { get; private set; }

    public double? Mean => numbers.Count == 0 ? null : numbers.Mean.Real;

    public void Add(Chunk chunk)
    {
        using var arena = new Arena();
        Nulls += chunk.NullCount;
        Distinct += chunk.Length - chunk.NullCount - seen.Add(KeyColumn.Of([column.Type.Is(TypeFamilies.Nested) ? TextChunk.Of(chunk, arena) : chunk], arena), arena).Count();
        if (column.Type.Is(TypeFamilies.Number))
        {
            chunk = chunk.NullAt(AddNumbers(chunk, arena), arena);
        }

        if (column.Type.Is(TypeFamilies.Scalar) && chunk.NullCount < chunk.Length)
        {
            Chunk own = ExtremesOf(chunk);
            Extremes = Extremes is null ? own : ExtremesOf(Chunk.Concat([Extremes, own], Allocator.Heap));
        }
    }

    public void Dispose() => seen.Dispose();

    private static Chunk ExtremesOf(Chunk values)
    {
        ColumnData all = ColumnData.Of(values);
        Grouping whole = Grouping.Whole(all.Layout);
        return values.Gather([Folds.Extreme(whole, all, greatest: false)[0], Folds.Extreme(whole, all, greatest: true)[0]], Allocator.Heap).CopyToHeap();
    }

    /// <summary>Gives the rows that are NaN.</summary>
    private Bitmap AddNumbers(Chunk chunk, Allocator allocator)
    {
        Node asReal = Nodes.Cast(Nodes.Column(0, column), ColumnType.Float64);
        ReadOnlySpan<double> values = ((FixedChunk)Compiler.Compile(asReal)(new Batch(chunk.Length, [chunk]), allocator).Values).As<double>();
        Bitmap notNumbers = Bitmap.Filled(chunk.Length, false, allocator);
        for (int row = 0; row < values.Length; row++)
        {
            if (!chunk.IsNull(row) && !(notNumbers[row] = double.IsNaN(values[row])))
            {
                numbers.Add(values[row]);
            }
        }

        return notNumbers;
    }
}
