namespace TypedFrames.Repair.Models;

/// <summary>Random cuts through some rows. The fewer it takes to set a row apart, the more unusual the row.</summary>
internal sealed class IsolationTree
{
    private const double EulerGamma = 0.5772156649015329;
    private readonly int size;
    private readonly int column;
    private readonly double least;
    private readonly double greatest;
    private readonly double cut;
    private readonly IsolationTree? below;
    private readonly IsolationTree? above;

    public IsolationTree(double[][] rows, int depthLeft, SplitMix random)
    {
        size = rows.Length;
        int[] columns = depthLeft == 0 || size < 2 ? [] : [.. Enumerable.Range(0, rows[0].Length)];
        for (int left = columns.Length; left > 0; left--)
        {
            int pick = random.Below(left);
            (column, columns[pick]) = (columns[pick], columns[left - 1]);
            (least, greatest) = RangeOf(rows, column);
            if (least < greatest)
            {
                cut = Math.Clamp(double.Lerp(least, greatest, random.Fraction()), least, Math.BitDecrement(greatest));

                // Rows that lack the column go with the crowd, so that being missing isolates nothing.
                bool isBelowLarger = rows.Count(row => row[column] <= cut) >= rows.Count(row => row[column] > cut);
                ILookup<bool, double[]> sides = rows.ToLookup(row => double.IsNaN(row[column]) ? isBelowLarger : row[column] <= cut);
                (below, above) = (new IsolationTree([.. sides[true]], depthLeft - 1, random), new IsolationTree([.. sides[false]], depthLeft - 1, random));
                return;
            }
        }
    }

    /// <summary>How many cuts it takes on average to set one of so many rows apart.</summary>
    public static double UsualDepth(int rows) => rows <= 2 ? Math.Max(rows - 1, 0) : 2 * (Math.Log(rows - 1) + EulerGamma) - 2.0 * (rows - 1) / rows;

    public double Depth(ReadOnlySpan<double> row)
    {
        (IsolationTree node, double depth, double together) = (this, 0, 1);
        while (node is { below: { } below, above: { } above })
        {
            // Had a value beyond the range been in the sample, the cut might have fallen in the gap. Without this, far and very far would score alike.
            double value = row[node.column];
            depth += together;
            together *= value < node.least || value > node.greatest ? (node.greatest - node.least) / (Math.Max(value, node.greatest) - Math.Min(value, node.least)) : 1;
            node = (double.IsNaN(value) ? below.size >= above.size : value <= node.cut) ? below : above;
        }

        return depth + together * UsualDepth(node.size);
    }

    private static (double Least, double Greatest) RangeOf(double[][] rows, int column)
    {
        (double least, double greatest) = (double.PositiveInfinity, double.NegativeInfinity);
        foreach (double[] row in rows)
        {
            (least, greatest) = double.IsFinite(row[column]) ? (Math.Min(least, row[column]), Math.Max(greatest, row[column])) : (least, greatest);
        }

        return (least, greatest);
    }
}
