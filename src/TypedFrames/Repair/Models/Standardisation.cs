namespace TypedFrames.Repair.Models;

/// <summary>Brings columns to a mean of zero and a deviation of one, so that their units do not matter. What is not finite counts as missing.</summary>
internal sealed class Standardisation
{
    public Standardisation(double[][] rows)
    {
        int width = rows.Length == 0 ? 0 : rows[0].Length;
        (Means, Deviations) = (new double[width], new double[width]);
        for (int column = 0; column < width; column++)
        {
            // Measured from the first value, a constant column has no deviation at all, rather than one of rounding errors.
            double[] values = [.. rows.Select(row => row[column]).Where(double.IsFinite)];
            double mean = values.Length == 0 ? double.NaN : values[0] + values.Average(value => value - values[0]);
            double deviation = Math.Sqrt(values.Sum(value => (value - mean) * (value - mean)) / values.Length);
            (Means[column], Deviations[column]) = (mean, deviation > 0 ? deviation : 1);
        }
    }

    /// <summary>NaN for a column with no values.</summary>
    public double[] Means { get; }

    /// <summary>One for a column that does not vary.</summary>
    public double[] Deviations { get; }

    /// <summary>The mean squared difference over the columns that both rows have, or NaN if they share none.</summary>
    public static double SquaredDistance(ReadOnlySpan<double> one, ReadOnlySpan<double> other)
    {
        (double total, int shared) = (0, 0);
        for (int column = 0; column < one.Length; column++)
        {
            if (one[column] - other[column] is var difference && !double.IsNaN(difference))
            {
                (total, shared) = (total + difference * difference, shared + 1);
            }
        }

        return total / shared;
    }

    public double[] Apply(ReadOnlySpan<double> row)
    {
        double[] scaled = new double[Means.Length];
        for (int column = 0; column < scaled.Length; column++)
        {
            scaled[column] = double.IsFinite(row[column]) ? (row[column] - Means[column]) / Deviations[column] : double.NaN;
        }

        return scaled;
    }
}
