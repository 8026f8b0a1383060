using TypedFrames.Statistics;

namespace TypedFrames.Drift;

/// <summary>The shares of a column's values in the same few bins, then and now, for a report to plot.</summary>
/// <param name="Labels">What each bin holds.</param>
/// <param name="Before">The reference's shares.</param>
/// <param name="After">The current ones.</param>
internal sealed record Overlay(string[] Labels, double[] Before, double[] After)
{
    private const int Ranges = 20, MostValues = 8;

    /// <summary>Evenly spaced marks under bins that are ranges of equal width. Empty where each bin is a value.</summary>
    public string[] Axis { get; init; } = [];

    public static Overlay? OfNumbers(Distribution was, Distribution now, Func<double, string> spell)
    {
        Overlay Cut(double[] edges, IEnumerable<string> labels) => new([.. labels], Shares(was, edges), Shares(now, edges));
        if (Math.Max(was.Values.Length, now.Values.Length) <= MostValues && ((double[])[.. was.Values, .. now.Values]).Distinct().Order().ToArray() is { Length: <= MostValues } values)
        {
            return Cut(values[..^1], values.Select(spell));
        }

        // The outer bins are open, so that a few wild values do not squeeze all the others into one.
        (double low, double high) = (Math.Min(was.Quantile(0.01), now.Quantile(0.01)), Math.Max(was.Quantile(0.99), now.Quantile(0.99)));
        (double least, double greatest) = (Math.Min(was.Values[0], now.Values[0]), Math.Max(was.Values[^1], now.Values[^1]));
        double near = low < high ? (high - low) / 4 : double.PositiveInfinity;
        (low, high) = (low - least <= near ? least : low, greatest - high <= near ? greatest : high);
        if (!double.IsFinite(high - low))
        {
            return null;
        }

        // Whole numbers in bins of a fractional width would look like a comb.
        bool areWhole = Array.TrueForAll([was, now], side => side.Values[..Math.Min(side.Values.Length, 100)].ToArray().All(double.IsInteger));
        (double start, low) = areWhole ? (Math.Floor(low), Math.Floor(low) - 1) : (low, low);
        double width = areWhole ? Math.Ceiling((high - low) / Ranges) : (high - low) / Ranges;
        int count = areWhole ? (int)Math.Clamp(Math.Ceiling((high - low) / width), 2, Ranges) : Ranges;
        double end = low + width * count;
        double[] inner = [.. Enumerable.Range(1, count - 1).Select(bin => low + width * bin)];
        return Cut(inner, [$"up to {spell(inner[0])}", .. inner.Zip(inner.Skip(1), (from, to) => $"over {spell(from)}, up to {spell(to)}"), $"over {spell(inner[^1])}"]) with
        {
            Axis = [least < start - width ? $"≤ {spell(start)}" : spell(least), .. areWhole ? [] : (string[])[spell((low + end) / 2)], greatest > end + width ? $"≥ {spell(end)}" : spell(greatest)],
        };
    }

    /// <summary>The categories with the largest share on either side, and the others together.</summary>
    public static Overlay OfCategories(CategoryCounts counts, double before, double after)
    {
        (string Name, long Before, long After)[] bins = [.. counts.Known
            .OrderByDescending(category => Math.Max(category.Before / before, category.After / after)).ThenBy(category => category.Name, StringComparer.Ordinal).Take(MostValues)];
        (long Before, long After) others = ((long)before - bins.Sum(bin => bin.Before), (long)after - bins.Sum(bin => bin.After));
        bins = others == (0, 0) ? bins : [.. bins, ("(others)", others.Before, others.After)];
        return new(Array.ConvertAll(bins, bin => bin.Name), Array.ConvertAll(bins, bin => bin.Before / before), Array.ConvertAll(bins, bin => bin.After / after));
    }

    private static double[] Shares(Distribution numbers, double[] edges)
    {
        long[] ranks = [0, .. edges.Select(numbers.CountAtMost), numbers.Count];
        return [.. ranks.Zip(ranks.Skip(1), (from, to) => (double)(to - from) / numbers.Count)];
    }
}
