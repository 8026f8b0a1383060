using TypedFrames.CompilerServices;
using TypedFrames.Data;
using TypedFrames.Operations;
using TypedFrames.Profiling;
using TypedFrames.Shared;
using TypedFrames.Statistics;

namespace TypedFrames;

/// <summary>What one column holds. A figure that does not apply, is not finite or was redacted is null.</summary>
public sealed class ColumnProfile
{
    private const int MostListed = 10;

    internal ColumnProfile(ColumnFacts facts) => Facts = facts;

    /// <summary>The column's name.</summary>
    public string Name => Facts.Name;

    /// <summary>Its type. A saved profile keeps only the kind of a decimal, enum, list or struct.</summary>
    public ColumnType Type => Facts.Type;

    /// <summary>What it appears to be for.</summary>
    public ColumnRole Role => Facts.Role;

    /// <summary>How many rows are null.</summary>
    public long Nulls => Facts.Nulls;

    /// <summary>How many different values it has. NaN is one, and has no part in any other figure.</summary>
    public long Distinct => Facts.Distinct.Count;

    /// <summary>Whether <see cref="Distinct"/> is an estimate.</summary>
    public bool IsDistinctEstimated => !Facts.Distinct.IsExact;

    /// <summary>Its least value. Text is ordered by code point, and cut as <see cref="ValueCount.Value"/> is.</summary>
    public object? Min => Extreme(0);

    /// <summary>Its greatest value.</summary>
    public object? Max => Extreme(1);

    /// <summary>The mean of its numbers.</summary>
    public double? Mean => Facts.Count > 0 ? OfNumbers(Facts.Moments.Mean) : null;

    /// <summary>Their standard deviation, as a sample.</summary>
    public double? Deviation => OfNumbers(Facts.Moments.Deviation);

    /// <summary>Their skewness, with no correction for the sample's size.</summary>
    public double? Skew => OfNumbers(Facts.Moments.Skew);

    /// <summary>The length of its shortest text, in code points.</summary>
    public int? MinLength => Facts.Text?.Shortest;

    /// <summary>The length of its longest.</summary>
    public int? MaxLength => Facts.Text?.Longest;

    /// <summary>Their mean length.</summary>
    public double? MeanLength => Facts.Text?.TotalLength / (double)Facts.Count;

    /// <summary>Whether it has too many values for the profile to hold them all, so that its quantiles, histogram and commonest values may be a little off.</summary>
    public bool IsApproximate => Facts.Numbers?.IsExact == false || Facts.Categories?.Slack > 0;

    /// <summary>Twenty bins of equal width, or one for each value if there are no more, in the units of <see cref="Quantile"/>.</summary>
    public IReadOnlyList<HistogramBin> Histogram => field ??= Facts.Numbers is { } numbers ? Profiling.Histogram.Of(numbers) : [];

    /// <summary>Up to ten values that repeat, commonest first. Among many numbers, only those with 1% of the rows.</summary>
    public IReadOnlyList<ValueCount> Commonest => field ??= [.. (Facts.Numbers is { } numbers ? Ranked(numbers) : Ranked(Facts.Categories)).Where(value => value.Count > 1).Take(MostListed)];

    /// <summary>The commonest shapes of its text, with a 9 for each digit, an A for each capital and an a for each run of other letters.</summary>
    public IReadOnlyList<ValueCount> Shapes => field ??= [.. Ranked(Facts.Text?.Shapes)];

    internal ColumnFacts Facts { get; }

    /// <summary>Interpolates between the two nearest values. Dates are in days since 1970, and times and durations in seconds.</summary>
    /// <param name="fraction">From 0 to 1; 0.5 is the median.</param>
    public double? Quantile(double fraction)
    {
        Folds.RequireFraction(fraction);
        return Facts.Numbers is { Count: > 0 } numbers && numbers.Quantile(fraction) is var value && double.IsFinite(value) ? value : null;
    }

    /// <inheritdoc/>
    public override string ToString() => $"{Name}: {Type}";

    private static IEnumerable<ValueCount> Ranked(CommonValues? common) => common?.Ranked.Select(text => new ValueCount(text.Key, text.Value)) ?? [];

    private IEnumerable<ValueCount> Ranked(Distribution numbers) => Enumerable.Range(0, numbers.Values.Length)
        .Where(at => (numbers.IsExact || numbers.WeightAt(at) * 100 >= numbers.Count) && !(Type.Is(TypeFamilies.Integer) && Math.Abs(numbers.Values[at]) >= 1L << 53))
        .OrderByDescending(numbers.WeightAt)
        .Select(at => new ValueCount(OrderedValues.Spell(numbers.Values[at], Type), numbers.WeightAt(at)));

    private double? OfNumbers(double figure) => Type.Is(TypeFamilies.Number) && double.IsFinite(figure) ? figure : null;

    private object? Extreme(int row) => Facts.Extremes is { } ends && ColumnData.Of(ends) is var column ? ColumnMappings.Default(column.Field).Wrap(column)[row] : null;
}
