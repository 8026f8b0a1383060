namespace TypedFrames.Repair.Models;

/// <summary>Fills missing numbers by predicting each column from the others in turn, starting from the means.</summary>
internal sealed class ChainedRegression(double[] means, double[][] weights)
{
    private const int Rounds = 10;

    /// <summary>NaN for a column that had no values, which is never filled.</summary>
    public double[] Means => means;

    /// <summary>For each column: an intercept, then a weight for each column, its own being zero.</summary>
    public double[][] Weights => weights;

    public static ChainedRegression Fit(double[][] rows)
    {
        var scale = new Standardisation(rows);
        int width = scale.Means.Length;
        double[][] filled = [.. rows.Select(row => (double[])[1, .. scale.Apply(row).Select(value => double.IsFinite(value) ? value : 0)])];
        double[][][] lacking = [.. Enumerable.Range(0, width).Select(column => filled.Where((_, at) => !double.IsFinite(rows[at][column])).ToArray())];
        double[][] products = [.. Enumerable.Range(0, width + 1).Select(_ => new double[width + 1])], fitted = [.. Enumerable.Range(0, width).Select(_ => new double[width + 1])];
        AddProducts(products, filled, 1);
        for (int round = 1; round <= Rounds; round++)
        {
            for (int column = 0; column < width; column++)
            {
                // A complete column changes nothing for the others, so it is fitted once, for the batches to come.
                if (lacking[column].Length == rows.Length || (lacking[column].Length == 0 && round < Rounds))
                {
                    continue;
                }

                // Taking out the rows that lack the column costs less than summing those that have it.
                AddProducts(products, lacking[column], -1);
                fitted[column] = Ridge.Weights(products, column + 1);
                Array.ForEach(lacking[column], row => row[column + 1] = Ridge.Dot(fitted[column], row));
                AddProducts(products, lacking[column], 1);
            }
        }

        return new ChainedRegression(scale.Means, [.. fitted.Select((scaled, column) => InOwnUnits(scaled, column, scale))]);
    }

    /// <summary>Replaces each NaN. An infinity stays, and predicts as the mean would.</summary>
    public void Fill(Span<double> row)
    {
        if (!row.Contains(double.NaN))
        {
            return;
        }

        double[] values = new double[means.Length + 1];
        values[0] = 1;
        for (int column = 0; column < means.Length; column++)
        {
            values[column + 1] = !double.IsFinite(means[column]) ? 0 : double.IsFinite(row[column]) ? row[column] : means[column];
        }

        for (int round = 0; round < Rounds; round++)
        {
            for (int column = 0; column < means.Length; column++)
            {
                values[column + 1] = double.IsNaN(row[column]) ? Ridge.Dot(weights[column], values) : values[column + 1];
            }
        }

        for (int column = 0; column < means.Length; column++)
        {
            row[column] = !double.IsNaN(row[column]) ? row[column] : double.IsFinite(means[column]) && double.IsFinite(values[column + 1]) ? values[column + 1] : means[column];
        }
    }

    private static void AddProducts(double[][] products, double[][] rows, int sign)
    {
        foreach (double[] row in rows)
        {
            for (int one = 0; one < row.Length; one++)
            {
                (double[] sums, double factor) = (products[one], sign * row[one]);
                for (int other = 0; other < row.Length; other++)
                {
                    sums[other] += factor * row[other];
                }
            }
        }
    }

    private static double[] InOwnUnits(double[] scaled, int target, Standardisation scale)
    {
        double[] own = new double[scaled.Length];
        if (double.IsFinite(scale.Means[target]))
        {
            own[0] = scale.Means[target] + scaled[0] * scale.Deviations[target];
            foreach (int column in Enumerable.Range(0, scale.Means.Length).Where(column => double.IsFinite(scale.Means[column])))
            {
                own[column + 1] = scaled[column + 1] * scale.Deviations[target] / scale.Deviations[column];
                own[0] -= own[column + 1] * scale.Means[column];
            }
        }

        return own;
    }
}
