using System.Numerics;
using TypedFrames.Data;
using TypedFrames.Expressions;
using TypedFrames.Foundation;
using TypedFrames.Operations;
using TypedFrames.Shared;
using static TypedFrames.Foundation.Arguments;

namespace TypedFrames;

/// <summary>
/// Figures of a whole column, which skip its nulls. As in LINQ, one that has no values to come from is null
/// if its type allows that, and else throws <see cref="InvalidOperationException"/>.
/// </summary>
public static class ColumnAggregateExtensions
{
    /// <summary>The number of rows, nulls included.</summary>
    public static int Count<T>(this Column<T> column) => checked((int)Given(column).Length);

    /// <summary>How many different values there are.</summary>
    public static int DistinctCount<T>(this Column<T> column) =>
        KeyMatching.Group(Given(column).Data.Layout, NamedScope.KeyParts([column.Data])).Count - (column.Data.HasNulls ? 1 : 0);

    /// <summary>The value in the last row, null or not.</summary>
    public static T Last<T>(this Column<T> column) => Given(column).Length > 0 ? column[column.Length - 1] : throw Empty(column);

    /// <summary>The least value. NaN is below all numbers, and text goes by code point.</summary>
    public static T? Min<T>(this Column<T> column) => Extreme(column, greatest: false);

    /// <summary>The greatest value. NaN is below all numbers, and text goes by code point.</summary>
    public static T? Max<T>(this Column<T> column) => Extreme(column, greatest: true);

    /// <summary>The mean.</summary>
    public static double Average<T>(this Column<T> column)
        where T : struct, INumber<T> => Mean<double>(column) ?? throw Empty(column);

    /// <summary>The mean.</summary>
    public static double? Average<T>(this Column<T?> column)
        where T : struct, INumber<T> => Mean<double>(column);

    /// <summary>The mean.</summary>
    public static decimal Average(this Column<decimal> column) => Mean<decimal>(column) ?? throw Empty(column);

    /// <summary>The mean.</summary>
    public static decimal? Average(this Column<decimal?> column) => Mean<decimal>(column);

    /// <summary>The standard deviation of a sample, over n − 1. Null with fewer than two values.</summary>
    public static double? Deviation<T>(this Column<T> column)
        where T : struct, INumber<T> => Fold<double>(column, Folds.Deviation);

    /// <summary>The standard deviation of a sample, over n − 1. Null with fewer than two values.</summary>
    public static double? Deviation<T>(this Column<T?> column)
        where T : struct, INumber<T> => Fold<double>(column, Folds.Deviation);

    /// <summary>The middle value, or the mean of the middle two.</summary>
    public static double Median<T>(this Column<T> column)
        where T : struct, INumber<T> => column.Quantile(0.5);

    /// <summary>The middle value, or the mean of the middle two.</summary>
    public static double? Median<T>(this Column<T?> column)
        where T : struct, INumber<T> => column.Quantile(0.5);

    /// <summary>The value at a fraction of the way from the least to the greatest, interpolated between the two nearest. NaN if any value is.</summary>
    public static double Quantile<T>(this Column<T> column, double fraction)
        where T : struct, INumber<T> => Fold<double>(column, (groups, rows, value) => Folds.Quantile(groups, rows, value, fraction)) ?? throw Empty(column);

    /// <summary>The value at a fraction of the way from the least to the greatest, interpolated between the two nearest. NaN if any value is.</summary>
    public static double? Quantile<T>(this Column<T?> column, double fraction)
        where T : struct, INumber<T> => Fold<double>(column, (groups, rows, value) => Folds.Quantile(groups, rows, value, fraction));

    private static InvalidOperationException Empty(FrameColumn column) => new($"Column {Wording.Quote(column.Name)} has no values.");

    private static T? Extreme<T>(Column<T> column, bool greatest)
    {
        ColumnData values = TypedKeys.Order(Given(column).Data, typeof(T));
        int row = Folds.Extreme(Grouping.Whole(values.Layout), values, greatest)[0];
        return row != Selection.Gap ? column[row] : default(T) is null ? default : throw Empty(column);
    }

    private static T? Mean<T>(FrameColumn column)
        where T : struct, INumber<T> => Fold<T>(column, (groups, rows, value) => Folds.Total(groups, rows, value).Averages());

    private static T? Fold<T>(FrameColumn column, Func<Grouping, RowScope, Node, Outcome> fold)
        where T : struct, INumber<T>
    {
        var rows = new RowScope(Given(column).Data.Layout, () => column.Name);
        Outcome figure = fold(Grouping.Whole(rows.Layout), rows, rows.Read(column.Data));
        return figure.Faults.Length > 0 ? throw new OverflowException($"The sum of column {Wording.Quote(column.Name)} does not fit its type.")
            : figure.Values.IsNull(0) ? null
            : figure.Values.Type.Kind == TypeKind.Decimal ? T.CreateChecked(((FixedChunk)figure.Values).As<decimal>()[0])
            : T.CreateChecked(((FixedChunk)figure.Values).As<double>()[0]);
    }
}
