namespace TypedFrames.Repair.Models;

/// <summary>How much sparser a row's surroundings are than those of its neighbours (Breunig and others), over standardised columns.</summary>
internal sealed class LocalOutlierFactor
{
    private const int Neighbours = 20;
    private const int MostRows = 2000;
    private readonly Standardisation scale;
    private readonly double[][] points;
    private readonly int neighbours;
    private readonly double[] radii;
    private readonly double[] sparseness;

    private LocalOutlierFactor(double[][] rows)
    {
        scale = new Standardisation(rows);
        points = [.. rows.Select(row => scale.Apply(row)).Where(point => point.Any(double.IsFinite))];

        // With most of a small sample as neighbours, an outlier would widen every radius.
        neighbours = Math.Clamp(points.Length / 2, 1, Neighbours);
        Nearest[] nearest = [.. points.Select((point, at) => Around(point, except: at))];
        radii = [.. nearest.Select((near, at) => near.Found is [.., (_, > 0 and var radius)] ? radius : GapAround(points[at]))];
        sparseness = [.. nearest.Select(MeanReach)];
    }

    /// <summary>Compares every pair of an even sample of at most 2,000 rows.</summary>
    public static LocalOutlierFactor Fit(double[][] rows) => new(Sampling.Evenly(rows.Length, at => rows[at], MostRows));

    /// <summary>About 1 inside a cluster, and more the further outside. A row with nothing to compare gets 1.</summary>
    public double Score(ReadOnlySpan<double> row)
    {
        (Nearest nearest, double density) = (Around(scale.Apply(row), except: -1), 0);
        foreach ((int point, _) in nearest.Found)
        {
            density += 1 / sparseness[point];
        }

        return nearest.Found.IsEmpty ? 1 : MeanReach(nearest) * density / nearest.Found.Length;
    }

    private static double Distance(double[] one, double[] other) => Math.Sqrt(Standardisation.SquaredDistance(one, other));

    private Nearest Around(double[] point, int except)
    {
        var nearest = new Nearest(neighbours);
        for (int other = 0; other < points.Length; other++)
        {
            nearest.Offer(other, other == except ? double.NaN : Distance(point, points[other]));
        }

        return nearest;
    }

    // Equal points would be infinitely dense, and make an outlier of everything near them.
    private double GapAround(double[] point) => points.Select(other => Distance(point, other)).Where(distance => distance > 0).DefaultIfEmpty(1).Min();

    private double MeanReach(Nearest nearest)
    {
        double total = 0;
        foreach ((int point, double distance) in nearest.Found)
        {
            total += Math.Max(distance, radii[point]);
        }

        return nearest.Found.IsEmpty ? 1 : total / nearest.Found.Length;
    }
}
