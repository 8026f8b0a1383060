using System.Globalization;
using Microsoft.Data.Analysis;
using TypedFrames;

/// <summary>One column of a batch, spoilt in 5% of its rows.</summary>
internal sealed record Damage(string Kind, string Detail, Frame Batch, HashSet<long> Rows)
{
    public const string LargeUnit = "unit, 10 times or more", SmallUnit = "unit, under 4 times", Nulls = "nulls", NewCategory = "new category";

    // Metric prefixes and minutes; then inches, pounds, feet and miles.
    private static readonly double[] LargeFactors = [10, 60, 100, 1000, 0.01, 0.001], SmallFactors = [2.54, 2.2046, 3.2808, 1.6093, 1 / 2.2046, 1 / 3.2808];

    public static string[] KindsFor(FrameColumn column) => column.Type == ColumnType.String ? [NewCategory, Nulls] : [LargeUnit, SmallUnit, Nulls];

    public static Frame Shuffled(Frame rows, Random random)
    {
        long[] order = [.. Enumerable.Range(0, (int)rows.RowCount).Select(row => (long)row)];
        random.Shuffle(order);
        return rows.ToDataFrame()[order].ToFrame();
    }

    /// <summary>Only cells that the damage would change are drawn: no null, and no zero for another unit.</summary>
    public static Damage Do(Frame batch, string column, string kind, Random random)
    {
        object?[] cells = [.. Enumerable.Range(0, (int)batch.RowCount).Select(row => batch[column][row])];
        double factor = random.GetItems(kind == LargeUnit ? LargeFactors : SmallFactors, 1)[0];
        HashSet<long> rows = [.. Enumerable.Range(0, cells.Length).Where(row => cells[row] is not null && (kind == Nulls || cells[row] is not (0L or 0.0))).OrderBy(_ => random.Next()).Take(cells.Length / 20).Select(row => (long)row)];

        // A converted number is written with as many decimals as the column has, unless that would leave nothing of it.
        int decimals = cells.OfType<double>().Select(number => (int)((decimal)number).Scale).DefaultIfEmpty().Order().ElementAt(cells.OfType<double>().Count() * 9 / 10) + (factor < 0.1 ? 3 : 0);
        double? Number(object? cell, int row) => cell is null || (rows.Contains(row) && kind == Nulls) ? null
            : Convert.ToDouble(cell, CultureInfo.InvariantCulture) is var number && rows.Contains(row) ? Math.Round(number * factor, Math.Min(decimals, 15)) : number;
        DataFrame damaged = batch.ToDataFrame();
        damaged[column] = batch[column].Type == ColumnType.String
            ? new StringDataFrameColumn(column, cells.Select((cell, row) => !rows.Contains(row) ? (string?)cell : kind == Nulls ? null : "Westmark"))
            : new DoubleDataFrameColumn(column, cells.Select(Number));
        return new Damage(kind, kind is LargeUnit or SmallUnit ? FormattableString.Invariant($"x{factor:G3}") : kind, damaged.ToFrame(), rows);
    }
}
