using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Kernels;
using TypedFrames.Operations;
using TypedFrames.Shared;
using static TypedFrames.Foundation.Arguments;

namespace TypedFrames;

/// <summary>Picks rows of any frame, by their places or by named columns. A typed frame keeps its type.</summary>
public static class RowExtensions
{
    /// <summary>The rows on which the condition is true.</summary>
    [Shaping(ShapeEffect.Filters)]
    public static Frame Where(this Frame frame, Expr condition) => NamedScope.Where(frame, condition).Apply(frame);

    /// <summary>The rows on which the condition is true.</summary>
    [Shaping(ShapeEffect.Filters)]
    public static Frame<T> Where<T>(this Frame<T> frame, Expr condition) => (Frame<T>)((Frame)frame).Where(condition);

    /// <summary>The first rows, or all if there are fewer.</summary>
    [Shaping(ShapeEffect.Keeps)]
    public static Frame Take(this Frame frame, long count) => Selection.Range(Given(frame).Layout, 0, count).Apply(frame);

    /// <summary>The first rows, or all if there are fewer.</summary>
    [Shaping(ShapeEffect.Keeps)]
    public static Frame<T> Take<T>(this Frame<T> frame, long count) => (Frame<T>)((Frame)frame).Take(count);

    /// <summary>All but the first rows.</summary>
    [Shaping(ShapeEffect.Keeps)]
    public static Frame Skip(this Frame frame, long count) => Selection.Range(Given(frame).Layout, count, long.MaxValue).Apply(frame);

    /// <summary>All but the first rows.</summary>
    [Shaping(ShapeEffect.Keeps)]
    public static Frame<T> Skip<T>(this Frame<T> frame, long count) => (Frame<T>)((Frame)frame).Skip(count);

    /// <summary>The first rows.</summary>
    [Shaping(ShapeEffect.Keeps)]
    public static Frame Head(this Frame frame, long count = 5) => frame.Take(count);

    /// <summary>The first rows.</summary>
    [Shaping(ShapeEffect.Keeps)]
    public static Frame<T> Head<T>(this Frame<T> frame, long count = 5) => (Frame<T>)((Frame)frame).Head(count);

    /// <summary>The last rows.</summary>
    [Shaping(ShapeEffect.Keeps)]
    public static Frame Tail(this Frame frame, long count = 5) => frame.Skip(Given(frame).RowCount - Math.Max(count, 0));

    /// <summary>The last rows.</summary>
    [Shaping(ShapeEffect.Keeps)]
    public static Frame<T> Tail<T>(this Frame<T> frame, long count = 5) => (Frame<T>)((Frame)frame).Tail(count);

    /// <summary>So many rows at random, each at most once and in their order; or all if there are fewer. The same seed gives the same rows.</summary>
    [Shaping(ShapeEffect.Keeps)]
    public static Frame Sample(this Frame frame, int count, int seed) => Draw(Given(frame).Layout.NumberedRows, count, seed).Apply(frame);

    /// <summary>So many rows at random, each at most once and in their order; or all if there are fewer. The same seed gives the same rows.</summary>
    [Shaping(ShapeEffect.Keeps)]
    public static Frame<T> Sample<T>(this Frame<T> frame, int count, int seed) => (Frame<T>)((Frame)frame).Sample(count, seed);

    /// <summary>The first row with each key.</summary>
    [Shaping(ShapeEffect.Keeps)]
    public static Frame DistinctBy(this Frame frame, [ColumnName] params string[] keys) =>
        Selection.Of(NamedScope.Group(Given(frame), Given(keys)).FirstRows).Apply(frame);

    /// <summary>The first row with each key.</summary>
    [Shaping(ShapeEffect.Keeps)]
    public static Frame<T> DistinctBy<T>(this Frame<T> frame, [ColumnName] params string[] keys) => (Frame<T>)((Frame)frame).DistinctBy(keys);

    /// <summary>Sorts stably by these columns, from the least. Nulls come first and NaN next, and text goes by code point.</summary>
    [Shaping(ShapeEffect.Keeps)]
    public static Frame OrderBy(this Frame frame, [ColumnName] params string[] keys) => frame.OrderBy(Array.ConvertAll(Given(keys), Expr.Col));

    /// <summary>Sorts stably by these columns, from the least. Nulls come first and NaN next, and text goes by code point.</summary>
    [Shaping(ShapeEffect.Keeps)]
    public static Frame<T> OrderBy<T>(this Frame<T> frame, [ColumnName] params string[] keys) => (Frame<T>)((Frame)frame).OrderBy(keys);

    /// <summary>Sorts stably by these columns, from the greatest.</summary>
    [Shaping(ShapeEffect.Keeps)]
    public static Frame OrderByDescending(this Frame frame, [ColumnName] params string[] keys) =>
        frame.OrderBy(Array.ConvertAll(Given(keys), key => Expr.Col(key).Descending()));

    /// <summary>Sorts stably by these columns, from the greatest.</summary>
    [Shaping(ShapeEffect.Keeps)]
    public static Frame<T> OrderByDescending<T>(this Frame<T> frame, [ColumnName] params string[] keys) => (Frame<T>)((Frame)frame).OrderByDescending(keys);

    /// <summary>Sorts stably by these values, each from the least unless it says <see cref="Expr.Descending"/>.</summary>
    [Shaping(ShapeEffect.Keeps)]
    public static Frame OrderBy(this Frame frame, params Expr[] keys) =>
        RowSorter.Sort(Given(frame).Layout, Given(keys).Select(key => SortColumnOf(frame, key))).Apply(frame);

    /// <summary>Sorts stably by these values, each from the least unless it says <see cref="Expr.Descending"/>.</summary>
    [Shaping(ShapeEffect.Keeps)]
    public static Frame<T> OrderBy<T>(this Frame<T> frame, params Expr[] keys) => (Frame<T>)((Frame)frame).OrderBy(keys);

    /// <summary>The rows whose keys the other frame has too. A null matches nothing.</summary>
    [Shaping(ShapeEffect.MatchesKeys)]
    public static Frame SemiJoin(this Frame frame, Frame other, [ColumnName] params string[] keys) => NamedJoinExtensions.Filter(frame, other, keys, matched: true).Apply(frame);

    /// <summary>The rows whose keys the other frame has too. A null matches nothing.</summary>
    [Shaping(ShapeEffect.MatchesKeys)]
    public static Frame<T> SemiJoin<T>(this Frame<T> frame, Frame other, [ColumnName] params string[] keys) => (Frame<T>)((Frame)frame).SemiJoin(other, keys);

    /// <summary>The rows whose keys the other frame lacks. A null matches nothing.</summary>
    [Shaping(ShapeEffect.MatchesKeys)]
    public static Frame AntiJoin(this Frame frame, Frame other, [ColumnName] params string[] keys) => NamedJoinExtensions.Filter(frame, other, keys, matched: false).Apply(frame);

    /// <summary>The rows whose keys the other frame lacks. A null matches nothing.</summary>
    [Shaping(ShapeEffect.MatchesKeys)]
    public static Frame<T> AntiJoin<T>(this Frame<T> frame, Frame other, [ColumnName] params string[] keys) => (Frame<T>)((Frame)frame).AntiJoin(other, keys);

    /// <summary>The rows with no null in these columns, or with none named in any column.</summary>
    [Shaping(ShapeEffect.DropsNulls)]
    public static Frame DropNulls(this Frame frame, [ColumnName] params string[] columns) => WithoutNulls(frame, columns);

    /// <summary>The rows with no null in these columns, or with none named in any column.</summary>
    [Shaping(ShapeEffect.DropsNulls)]
    public static Frame<T> DropNulls<T>(this Frame<T> frame, [ColumnName] params string[] columns) => (Frame<T>)((Frame)frame).DropNulls(columns);

    /// <summary>The first of each set of rows that are equal in every column.</summary>
    [Shaping(ShapeEffect.Keeps)]
    public static Frame Distinct(this Frame frame) => frame.DistinctBy([.. Given(frame).ColumnNames]);

    /// <summary>The rows of this frame, and then those of the others. Columns are matched by name and widened without loss; one that a frame lacks is null there.</summary>
    /// <exception cref="FrameException">No type can hold all of some column's values.</exception>
    [Shaping(ShapeEffect.Stacks)]
    public static Frame Concat(this Frame frame, params Frame[] others)
    {
        (ChunkLayout layout, ColumnData[] columns) = Stacking.Stack([Given(frame), .. Given(others).Select(other => Given(other))]);
        return Frame.Of(layout, columns);
    }

    // Text alone would be a constant, and sort nothing.
    private static SortColumn SortColumnOf(Frame frame, Expr key) => Given(key).IsConstant
        ? throw new FrameException(ErrorCodes.Usage, $"The sort key {Wording.Printable(key.ToString())} is a constant.", "Name a column with Expr.Col.")
        : new SortColumn(NamedScope.Evaluate(frame, key), key.IsDescending);

    /// <summary>Floyd's method, which takes one random number for each row that it draws.</summary>
    private static Selection Draw(int rows, int count, int seed)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        var random = new Random(seed);
        Bitmap drawn = Bitmap.Filled(rows, false, Allocator.Heap);
        for (int last = Math.Max(rows - count, 0); last < rows; last++)
        {
            int row = random.Next(last + 1);
            drawn[drawn[row] ? last : row] = true;
        }

        return Selection.Of(drawn.SetRows());
    }

    private static Frame WithoutNulls(Frame frame, string[] names)
    {
        ColumnData[] columns = Given(frame).GetColumns();
        int[] tested = Given(names).Length == 0 ? [.. Enumerable.Range(0, columns.Length)] : Array.ConvertAll(names, frame.PlaceOf);
        Selection rows = Selection.Where(frame.Layout, (chunk, allocator) => tested.Where(at => columns[at].Field.IsNullable)
            .Aggregate(Bitmap.Filled(frame.Layout.LengthOf(chunk), true, allocator), (kept, at) => kept.And(columns[at].Chunks[chunk].Validity, allocator)));
        return frame.Holding(rows.Layout, columns.Select((column, at) => rows.Apply(column).Nullable(column.Field.IsNullable && !tested.Contains(at))));
    }
}
