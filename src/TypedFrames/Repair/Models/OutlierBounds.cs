using TypedFrames.Statistics;

namespace TypedFrames.Repair.Models;

/// <summary>The bounds outside which a value of one column is an outlier. Two numbers are all that a plan need keep of any rule.</summary>
internal static class OutlierBounds
{
    private const int MostSampled = 1000;

    // On normal data, each is reached three to four deviations from the mean.
    private const double MostIsolation = 0.79;
    private const double MostFactor = 4;

    private const int SearchSteps = 40;
    private static readonly OutlierRule[] Voters = [OutlierRule.Mad, OutlierRule.Iqr, OutlierRule.ZScore, OutlierRule.IsolationForest, OutlierRule.LocalOutlierFactor];
    private static readonly (double, double) Unbounded = (double.NegativeInfinity, double.PositiveInfinity);

    /// <summary>Infinities take no part, and with no other values there are no bounds.</summary>
    public static (double Low, double High) Of(OutlierRule rule, Distribution values) => new FiniteValues(values) is { Count: > 0 } finite ? Of(rule, finite) : Unbounded;

    private static (double Low, double High) Of(OutlierRule rule, FiniteValues values)
    {
        (double Low, double High) bounds = rule switch
        {
            OutlierRule.Mad => Around(values.Robust(), 3.5),
            OutlierRule.Iqr => Fences(values.Quantile(0.25), values.Quantile(0.75)),
            OutlierRule.ZScore => Around(values.Moments(), 3),
            OutlierRule.IsolationForest => OfModel(values, rows => IsolationForest.Fit(rows).Score, MostIsolation),
            OutlierRule.LocalOutlierFactor => OfModel(values, rows => LocalOutlierFactor.Fit(rows).Score, MostFactor),
            OutlierRule.Vote => Majority(Array.ConvertAll(Voters, voter => Of(voter, values))),
            _ => throw new ArgumentOutOfRangeException(nameof(rule)),
        };

        // Values near the largest double overflow every measure of spread.
        return bounds.Low <= bounds.High ? bounds : Unbounded;
    }

    private static (double, double) Around((double Centre, double Spread) of, double spreads) => (of.Centre - spreads * of.Spread, of.Centre + spreads * of.Spread);

    public static (double Low, double High) Fences(double lower, double upper) => (lower - 1.5 * (upper - lower), upper + 1.5 * (upper - lower));

    // A value is beyond most of the bounds just when it is beyond the middle one.
    private static (double, double) Majority((double Low, double High)[] votes) =>
        (votes.Select(vote => vote.Low).Order().ElementAt(votes.Length / 2), votes.Select(vote => vote.High).Order().ElementAt(votes.Length / 2));

    private static (double, double) OfModel(FiniteValues values, Func<double[][], Func<ReadOnlySpan<double>, double>> fit, double mostScore)
    {
        int size = (int)Math.Min(values.Count, MostSampled);
        double[] sample = [.. Enumerable.Range(0, size).Select(at => values.At((long)((at + 0.5) * values.Count / size)))];
        Func<ReadOnlySpan<double>, double> score = fit(Array.ConvertAll(sample, value => new[] { value }));
        bool IsOrdinary(double value) => score([value]) <= mostScore;

        (int first, int last, double range) = (Array.FindIndex(sample, IsOrdinary), Array.FindLastIndex(sample, IsOrdinary), sample[^1] - sample[0]);
        return first < 0 || range == 0 ? Unbounded : (Edge(sample[first], -range / size, IsOrdinary), Edge(sample[last], range / size, IsOrdinary));
    }

    /// <summary>Goes outwards from an ordinary value in growing steps, then closes in on where values stop being so.</summary>
    private static double Edge(double inside, double step, Func<double, bool> isOrdinary)
    {
        for (int tries = 0; isOrdinary(inside + step); tries++)
        {
            if (tries == SearchSteps)
            {
                return step * double.PositiveInfinity;
            }

            (inside, step) = (inside + step, step * 2);
        }

        for (int tries = 0; tries < SearchSteps; tries++)
        {
            step /= 2;
            inside += isOrdinary(inside + step) ? step : 0;
        }

        return inside;
    }
}
