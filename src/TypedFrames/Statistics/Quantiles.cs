namespace TypedFrames.Statistics;

internal static class Quantiles
{
    /// <summary>Interpolates between the two nearest values. NaN sorts first, and makes every quantile NaN.</summary>
    public static double Of(ReadOnlySpan<double> sorted, double fraction)
    {
        double place = fraction * (sorted.Length - 1), low = sorted[(int)place], high = sorted[(int)Math.Ceiling(place)];
        return double.IsNaN(sorted[0]) ? double.NaN : low == high ? low : low + (high - low) * (place - (int)place);
    }

    /// <summary>
    /// The median, and the spread by which a distance from it is a modified z-score (Iglewicz and Hoaglin).
    /// Where most values are equal the median deviation is zero, and the mean deviation stands in.
    /// </summary>
    public static (double Median, double Spread) Robust(Span<double> sorted)
    {
        if (sorted.IsEmpty)
        {
            return (0, 0);
        }

        double median = Of(sorted, 0.5), total = 0;
        foreach (ref double value in sorted)
        {
            total += value = Math.Abs(value - median);
        }

        sorted.Sort();
        double medianDeviation = Of(sorted, 0.5);
        return (median, medianDeviation > 0 ? medianDeviation / 0.6745 : 1.253314 * total / sorted.Length);
    }
}
