using TypedFrames.Data;
using TypedFrames.Expressions;
using TypedFrames.Foundation;

namespace TypedFrames.Operations;

/// <summary>Values that depend on the rows before or after, within each group.</summary>
internal static class Windows
{
    public static ColumnData Shift(Grouping groups, ColumnData values, int by)
    {
        int[] sources = new int[groups.Layout.NumberedRows];
        for (int group = 0; group < groups.Count; group++)
        {
            ReadOnlySpan<int> rows = groups.Members[group];
            for (int at = 0; at < rows.Length; at++)
            {
                sources[rows[at]] = (ulong)((long)at - by) < (ulong)rows.Length ? rows[at - by] : Selection.Gap;
            }
        }

        ChunkLayout layout = groups.Layout;
        return Selection.Of(Enumerable.Range(0, layout.ChunkCount).Select(chunk => new Pick(sources.AsMemory((int)layout.StartOf(chunk), layout.LengthOf(chunk)))), hasGaps: true).Apply(values);
    }

    public static Node RunningSum(Grouping groups, RowScope rows, Node value)
    {
        Totals totals = Totals.For(value.Type, groups.Count);
        var sums = new Chunk[groups.Layout.ChunkCount];
        Workers.InOrder(sums.Length, rows.Prepare(value), (chunk, values) => sums[chunk] = rows.Settle(chunk, totals.Run((FixedChunk)values, groups.In(chunk))).CopyToHeap());
        return rows.Read(new ColumnData(new Field("", Totals.SumType(value.Type), value.IsNullable), groups.Layout, sums));
    }
}
