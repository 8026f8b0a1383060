using System.Runtime.InteropServices;

namespace TypedFrames.Statistics;

/// <summary>What is known of some values so far. They are added one by one in the table's order, so no figure depends on batches or threads.</summary>
internal sealed class Summary(bool keepsValues)
{
    private readonly List<double>? values = keepsValues ? [] : null;
    private double runningMean;
    private double squares;
    private double sum;
    private double lostInSum;
    private decimal? exactSum = 0;

    /// <summary>Of values that a database has summed up.</summary>
    public Summary(long count, Figure total, double variance, long latest)
        : this(keepsValues: false) => (Count, sum, exactSum, squares, Latest) = (count, total.Real, total.Exact, variance * (count - 1), latest);

    public long Count { get; private set; }

    public long Nulls { get; set; }

    public long Distinct { get; set; }

    /// <summary>The latest time, in ticks since 1970.</summary>
    public long Latest { get; private set; } = long.MinValue;

    /// <summary>Exact if every value was.</summary>
    public Figure Sum => exactSum is { } exact ? new Figure(exact) : new Figure(double.IsFinite(sum) ? sum + lostInSum : sum);

    public Figure Mean => exactSum is { } exact ? new Figure(exact / Count) : new Figure(Sum.Real / Count);

    /// <summary>The variance of a sample, over n − 1.</summary>
    public double Variance => squares / (Count - 1);

    /// <summary>The values, in order of size from here on.</summary>
    public Span<double> Sorted()
    {
        Span<double> all = CollectionsMarshal.AsSpan(values);
        all.Sort();
        return all;
    }

    public void AddValue() => Count++;

    public void AddTime(long ticks) => (Count, Latest) = (Count + 1, Math.Max(Latest, ticks));

    public void Add(decimal value)
    {
        decimal? before = exactSum;
        Add((double)value);
        exactSum = Math.Abs(value) < decimal.MaxValue - Math.Abs(before.GetValueOrDefault()) ? before + value : null;
    }

    public void Add(double value)
    {
        // Welford's update for the spread, and Neumaier's for the sum.
        double step = value - runningMean, total = sum + value;
        runningMean += step / ++Count;
        squares += step * (value - runningMean);
        lostInSum += Math.Abs(sum) >= Math.Abs(value) ? sum - total + value : value - total + sum;
        (sum, exactSum) = (total, null);
        values?.Add(value);
    }
}

/// <summary>A statistic's value, exact where that is possible.</summary>
internal readonly record struct Figure(double Real, decimal? Exact = null)
{
    public Figure(decimal exact)
        : this((double)exact, exact)
    {
    }
}
