namespace TypedFrames.Repair.Models;

/// <summary>Estimates a missing number from the rows most like its own. It may be used from many threads.</summary>
internal sealed class NeighbourFill
{
    private readonly double[][] donors;
    private readonly double[][] scaledDonors;
    private readonly Standardisation scale;
    private readonly int neighbours;

    public NeighbourFill(double[][] donors, int neighbours)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(neighbours);
        (this.donors, this.neighbours, scale) = (donors, Math.Min(neighbours, donors.Length), new Standardisation(donors));
        scaledDonors = Array.ConvertAll(donors, donor => scale.Apply(donor));
    }

    public static double[][] Donors(int rowCount, Func<int, double[]> rowAt, int most = 1000) => Sampling.Evenly(rowCount, rowAt, most);

    /// <summary>Null if no donor has both that column and another that the row has.</summary>
    public double? Estimate(ReadOnlySpan<double> row, int column)
    {
        if (donors.Length == 0)
        {
            return null;
        }

        (double[] scaled, var nearest, double total) = (scale.Apply(row), new Nearest(neighbours), 0);
        scaled[column] = double.NaN;
        for (int donor = 0; donor < donors.Length; donor++)
        {
            if (double.IsFinite(donors[donor][column]))
            {
                nearest.Offer(donor, Standardisation.SquaredDistance(scaled, scaledDonors[donor]));
            }
        }

        foreach ((int donor, _) in nearest.Found)
        {
            total += donors[donor][column];
        }

        return nearest.Found.IsEmpty ? null : total / nearest.Found.Length;
    }
}
