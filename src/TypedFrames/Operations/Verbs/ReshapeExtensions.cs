using TypedFrames.Data;
using TypedFrames.Expressions;
using TypedFrames.Foundation;
using TypedFrames.Operations;
using TypedFrames.Shared;
using static TypedFrames.Foundation.Arguments;

namespace TypedFrames;

/// <summary>Groups, counts and reshapes any frame, by named columns.</summary>
public static class ReshapeExtensions
{
    private const int MostPivotColumns = 16_384;

    extension(Frame)
    {
        /// <summary>A frame of one int64 column that counts up by one.</summary>
        [Shaping(ShapeEffect.Enumerates)]
        public static Frame Range(long start, long count, string name = "value")
        {
            ArgumentOutOfRangeException.ThrowIfNegative(count);
            ArgumentOutOfRangeException.ThrowIfGreaterThan(start, long.MaxValue - Math.Max(count - 1, 0));
            ChunkLayout layout = ChunkLayout.InMorsels(count);
            return Frame.Of(layout, [ColumnData.Make(new Field(Given(name), ColumnType.Int64, IsNullable: false), layout, chunk =>
                FixedChunk.Of<long>(ColumnType.Int64, [.. Enumerable.Range(0, layout.LengthOf(chunk)).Select(row => start + layout.StartOf(chunk) + row)]))]);
        }
    }

    /// <summary>Groups the rows that share these keys; null is a key like any other. With no keys, the whole frame is one group.</summary>
    [Shaping(ShapeEffect.Groups)]
    public static GroupedFrame GroupBy(this Frame frame, [ColumnName] params string[] keys) => new(Given(frame), Given(keys));

    /// <summary>Each value of a column, null included, or each combination of several, with its <c>count</c>. The commonest come first.</summary>
    [Shaping(ShapeEffect.Counts)]
    public static Frame ValueCounts(this Frame frame, [ColumnName] params string[] columns)
    {
        GroupedFrame groups = frame.GroupBy(Given(columns).Length > 0 ? columns : [.. Given(frame).ColumnNames]);
        string Free(string name) => groups.Keys.ColumnNames.Contains(name) ? Free("_" + name) : name;
        return groups.Aggregate(Expr.Count().As(Free("count"))).OrderByDescending(Free("count"));
    }

    /// <summary>Spreads a column into one for each value of another. Where a cell has no rows it is null.</summary>
    /// <param name="frame">The long table.</param>
    /// <param name="keys">The columns that make a row of the result.</param>
    /// <param name="names">The column whose values name the new columns, in the order in which they turn up.</param>
    /// <param name="values">The column that fills them.</param>
    /// <exception cref="FrameException">Two rows belong in the same cell.</exception>
    [Shaping(ShapeEffect.Pivots)]
    public static Frame Pivot(this Frame frame, [ColumnName] string[] keys, [ColumnName] string names, [ColumnName] string values)
    {
        GroupedFrame cells = frame.GroupBy([.. Given(keys), names]);
        return cells.Keys.RowCount == frame.RowCount ? Spread(cells, Expr.Col(values).First()) : throw new FrameException(
            ErrorCodes.Usage,
            $"{Wording.Count(frame.RowCount - cells.Keys.RowCount, "row")} would go in a cell that another row fills.",
            $"Say how to combine them, as with Expr.Col(\"{Wording.Printable(values)}\").Sum().");
    }

    /// <summary>Spreads an aggregate into one column for each value of a column. Where a cell has no rows it is null.</summary>
    /// <param name="frame">The long table.</param>
    /// <param name="keys">The columns that make a row of the result.</param>
    /// <param name="names">The column whose values name the new columns, in the order in which they turn up.</param>
    /// <param name="values">The aggregate that fills them.</param>
    [Shaping(ShapeEffect.Pivots)]
    public static Frame Pivot(this Frame frame, [ColumnName] string[] keys, [ColumnName] string names, Expr values) => Spread(frame.GroupBy([.. Given(keys), names]), values);

    /// <summary>Stacks all columns but the keys into one, a whole column at a time, beside their names. They are widened to one type without loss.</summary>
    /// <param name="frame">The wide table.</param>
    /// <param name="keys">The columns that are repeated.</param>
    /// <param name="names">What to call the column of names.</param>
    /// <param name="values">What to call the column of values.</param>
    [Shaping(ShapeEffect.Unpivots)]
    public static Frame Unpivot(this Frame frame, [ColumnName] string[] keys, string names = "name", string values = "value")
    {
        ColumnData[] stacked = frame.Drop(keys).GetColumns() is [_, ..] others
            ? CommonType.Unify(others, $"The column {Wording.Quote(Given(values))} that Unpivot makes")
            : throw new FrameException(ErrorCodes.Usage, "Unpivot has no column to stack.", "Leave at least one out of the keys.");
        ChunkLayout layout = Stacking.LayoutOf(stacked.Select(column => column.Layout));
        TextChunk titles = TextChunk.Of([.. stacked.Select(column => column.Name)]);
        return NamedColumnExtensions.Assemble(layout,
        [
            .. keys.Select(key => Stacking.Stack(Array.ConvertAll(stacked, _ => frame[key].Data), layout)),
            ColumnData.Make(new Field(Given(names), ColumnType.String, IsNullable: false), layout, chunk =>
                new DictionaryChunk((FixedChunk)Compiler.Repeat(new ConstantNode(ColumnType.Int32, chunk / frame.Layout.ChunkCount), layout.LengthOf(chunk), Allocator.Heap), titles)),
            Stacking.Stack(stacked, layout).Named(values),
        ]);
    }

    /// <summary>The last key of each cell names its column, and the others make its row.</summary>
    private static Frame Spread(GroupedFrame cells, Expr aggregate)
    {
        (Frame keys, ColumnData names) = (Frame.Of(cells.Keys.Layout, cells.Keys.GetColumns()[..^1]), cells.Keys.FrameColumns[^1].Data);
        (Grouping rows, Grouping columns) = (NamedScope.Group(keys, keys.ColumnNames), NamedScope.Group(cells.Keys, [names.Name]));
        if (columns.Count > MostPivotColumns)
        {
            throw new FrameException(
                ErrorCodes.Limit, $"Pivot would make {Wording.Count(columns.Count, "column")}, and its limit is {Wording.Number(MostPivotColumns)}.", "Check which column gives the names.");
        }

        ColumnData values = cells.Evaluate(aggregate);
        int[] rowOfCell = [.. rows.Numbers.Chunks.SelectMany(Selection.NumbersIn)];
        Frame result = Selection.Of(rows.FirstRows).Apply(keys);
        return NamedColumnExtensions.Assemble(result.Layout, [.. result.GetColumns(), .. Enumerable.Range(0, columns.Count).Select(column =>
        {
            int[] cellOfRow = [.. Enumerable.Repeat(Selection.Gap, rows.Count)];
            foreach (int cell in columns.Members[column])
            {
                cellOfRow[rowOfCell[cell]] = cell;
            }

            (int chunk, int row) = names.Layout.Find(columns.FirstRows[column]);
            return Selection.Of(cellOfRow, hasGaps: true).Apply(values).Named(names.Chunks[chunk].TextAt(row) ?? "null");
        })]);
    }
}
