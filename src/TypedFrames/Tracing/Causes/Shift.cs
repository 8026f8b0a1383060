using TypedFrames.Drift;
using TypedFrames.Statistics;

namespace TypedFrames.Tracing;

/// <summary>How far a column as a whole has moved from the reference, though no one cell need look wrong.</summary>
/// <param name="Size">From 0, for what chance could do, to 1.</param>
/// <param name="Reason">What moved, if anything did.</param>
internal sealed record Shift(double Size, string? Reason)
{
    public static Shift Of(Feature feature)
    {
        if (feature.Comparable is not { } usual || !feature.HasUsualValues)
        {
            return new Shift(0, null);
        }

        CategoryCounts? counts = usual.Numbers is null ? new CategoryCounts(usual, feature.Values) : null;
        double gap = counts?.Known.Select(category => Math.Abs((double)category.Before / usual.Count - (double)category.After / feature.Values.Count)).DefaultIfEmpty().Max()
            ?? KolmogorovSmirnov.Of(usual.Numbers!, feature.Values.Numbers!).Statistic;

        // Chance gives a larger gap than this in one column of a thousand.
        double size = Oddities.Ramp(gap - 1.95 * Math.Sqrt(1.0 / usual.Count + 1.0 / feature.Values.Count), 0.02, 0.3);
        return new Shift(size, size == 0 ? null : counts is null ? Changes.OfNumbers(usual.Numbers!, feature.Values.Numbers!, usual.Spell) : Changes.OfCategories(counts, usual.Count, feature.Values.Count));
    }
}
