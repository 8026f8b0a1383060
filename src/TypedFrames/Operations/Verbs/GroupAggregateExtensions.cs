using TypedFrames.Operations;
using TypedFrames.Statistics;

namespace TypedFrames;

/// <summary>The aggregates that LINQ lacks. In a frame's lambda they run on columns, and anywhere else on the objects. All skip nulls.</summary>
public static class GroupAggregateExtensions
{
    /// <summary>How many different values there are.</summary>
    public static int DistinctCount<T, TValue>(this IEnumerable<T> group, Func<T, TValue> selector) => group.Select(selector).Where(value => value is not null).Distinct().Count();

    /// <summary>The standard deviation of a sample, over n − 1. Null with fewer than two values.</summary>
    public static double? Deviation<T>(this IEnumerable<T> group, Func<T, double?> selector)
    {
        double[] values = [.. group.Select(selector).OfType<double>()];
        double mean = values.Sum() / values.Length;
        return values.Length < 2 ? null : Math.Sqrt(values.Sum(value => (value - mean) * (value - mean)) / (values.Length - 1));
    }

    /// <summary>The middle value, or the mean of the middle two.</summary>
    /// <exception cref="InvalidOperationException">There are no values.</exception>
    public static double Median<T>(this IEnumerable<T> group, Func<T, double> selector) => group.Quantile(selector, 0.5);

    /// <summary>The middle value, or the mean of the middle two. Null with no values.</summary>
    public static double? Median<T>(this IEnumerable<T> group, Func<T, double?> selector) => group.Quantile(selector, 0.5);

    /// <summary>The value at a fraction of the way from the least to the greatest, interpolated between the two nearest. NaN if any value is.</summary>
    /// <exception cref="InvalidOperationException">There are no values.</exception>
    public static double Quantile<T>(this IEnumerable<T> group, Func<T, double> selector, double fraction) =>
        group.Select(selector).Quantile(value => (double?)value, fraction) ?? throw new InvalidOperationException("The sequence has no values.");

    /// <summary>The value at a fraction of the way from the least to the greatest, interpolated between the two nearest. NaN if any value is, and null with none.</summary>
    public static double? Quantile<T>(this IEnumerable<T> group, Func<T, double?> selector, double fraction)
    {
        Folds.RequireFraction(fraction);
        double[] sorted = [.. group.Select(selector).OfType<double>().Order()];
        return sorted.Length == 0 ? null : Quantiles.Of(sorted, fraction);
    }
}
