using MathNet.Numerics;

namespace TypedFrames.Statistics;

/// <summary>How many values of each of two samples fall in each of some bins.</summary>
internal sealed class Bins((long Before, long After)[] counts)
{
    private const int MostOwnBins = 20;
    private const int LeastExpected = 5;

    private readonly double before = counts.Sum(bin => bin.Before), after = counts.Sum(bin => bin.After);

    /// <summary>The population stability index.</summary>
    public double Psi => Shares.Sum(bin => (bin.Q - bin.P) * Math.Log(bin.Q / bin.P));

    /// <summary>The Jensen–Shannon divergence, in bits.</summary>
    public double Jsd => Math.Max(0, Shares.Sum(bin => bin.P * Math.Log2(2 * bin.P / (bin.P + bin.Q)) + bin.Q * Math.Log2(2 * bin.Q / (bin.P + bin.Q))) / 2);

    // Half a value more in each bin keeps an empty one from making a figure infinite.
    private IEnumerable<(double P, double Q)> Shares => counts.Select(bin => ((bin.Before + 0.5) / (before + 0.5 * counts.Length), (bin.After + 0.5) / (after + 0.5 * counts.Length)));

    /// <summary>A bin for each value if there are few, and else the reference's deciles. A value on an edge is in the lower bin.</summary>
    public static Bins Of(Distribution reference, Distribution current)
    {
        double[] edges = Math.Max(reference.Values.Length, current.Values.Length) <= MostOwnBins && ((double[])[.. reference.Values, .. current.Values]).Distinct().Order().ToArray() is { Length: <= MostOwnBins } few
            ? few[..^1]
            : [.. Enumerable.Range(1, 9).Select(tenths => reference.Quantile(tenths / 10.0)).Distinct()];
        long In(Distribution sample, int bin) => (bin == edges.Length ? sample.Count : sample.CountAtMost(edges[bin])) - (bin == 0 ? 0 : sample.CountAtMost(edges[bin - 1]));
        return new Bins([.. Enumerable.Range(0, edges.Length + 1).Select(bin => (In(reference, bin), In(current, bin)))]);
    }

    /// <summary>The p-value of a change in a share, by chi-square or, where counts are small, Fisher's exact test. Null if neither side varies.</summary>
    public static double? OfShares(long before, long ofBefore, long after, long ofAfter)
    {
        (long hits, long all) = (before + after, ofBefore + ofAfter);
        if (hits == 0 || hits == all || ofBefore == 0 || ofAfter == 0)
        {
            return null;
        }

        if ((double)Math.Min(hits, all - hits) * Math.Min(ofBefore, ofAfter) / all >= LeastExpected)
        {
            return new Bins([(before, after), (ofBefore - before, ofAfter - after)]).ChiSquare()?.PValue;
        }

        static double Ways(long of, long taken) => SpecialFunctions.GammaLn(of + 1) - SpecialFunctions.GammaLn(taken + 1) - SpecialFunctions.GammaLn(of - taken + 1);
        double Chance(long first) => Math.Exp(Ways(ofBefore, first) + Ways(ofAfter, hits - first) - Ways(all, hits));
        (double seen, double total) = (Chance(before) * (1 + 1e-7), 0);
        for (long first = Math.Max(0, hits - ofAfter); first <= Math.Min(hits, ofBefore); first++)
        {
            total += Chance(first) is var chance && chance <= seen ? chance : 0;
        }

        return Math.Min(total, 1);
    }

    /// <summary>The test of homogeneity, with rare bins pooled. Null if that leaves only one.</summary>
    public (double Statistic, double PValue, double CramersV)? ChiSquare()
    {
        double all = before + after;
        ILookup<bool, (long Before, long After)> byRarity = counts.ToLookup(bin => (bin.Before + bin.After) * Math.Min(before, after) / all < LeastExpected);
        (long Before, long After)[] pooled = [.. byRarity[false].Append((Before: byRarity[true].Sum(bin => bin.Before), After: byRarity[true].Sum(bin => bin.After))).Where(bin => bin.Before + bin.After > 0)];
        double statistic = pooled.Sum(bin => Math.Pow(bin.Before * after - bin.After * before, 2) / ((bin.Before + bin.After) * before * after));
        return pooled.Length < 2 ? null : (statistic, statistic == 0 ? 1 : SpecialFunctions.GammaUpperRegularized((pooled.Length - 1) / 2.0, statistic / 2), Math.Sqrt(statistic / all));
    }
}
