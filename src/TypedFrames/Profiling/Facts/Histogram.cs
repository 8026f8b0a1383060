using TypedFrames.Statistics;

namespace TypedFrames.Profiling;

/// <summary>Cuts the finite values of a column into bins of equal width, or gives each its own if they are few.</summary>
internal static class Histogram
{
    private const int MostBins = 20;

    /// <summary>Each bin's upper edge. A value on an edge is in the lower bin.</summary>
    public static double[] Edges(Distribution numbers)
    {
        ReadOnlySpan<double> finite = Finite(numbers);
        if (finite.Length <= MostBins)
        {
            return [.. finite];
        }

        // In halves, since the range itself may overflow.
        (double least, double greatest) = (finite[0], finite[^1]);
        return [.. Enumerable.Range(1, MostBins - 1).Select(bin => Math.Min((least / 2 + (greatest / MostBins - least / MostBins) / 2 * bin) * 2, greatest)), greatest];
    }

    public static HistogramBin[] Of(Distribution numbers)
    {
        double[] edges = Edges(numbers);
        (bool isFew, double least) = (Finite(numbers).Length <= MostBins, edges.Length == 0 ? 0 : Finite(numbers)[0]);
        return [.. edges.Select((edge, at) => new HistogramBin(
            isFew ? edge : at == 0 ? least : edges[at - 1], edge, numbers.CountAtMost(edge) - (at == 0 ? numbers.CountBelow(least) : numbers.CountAtMost(edges[at - 1]))))];
    }

    private static ReadOnlySpan<double> Finite(Distribution numbers) => numbers.Values.TrimStart(double.NegativeInfinity).TrimEnd(double.PositiveInfinity);
}
