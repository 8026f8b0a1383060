using TypedFrames.Profiling;

namespace TypedFrames;

/// <summary>A measure of how far a column has moved, which is taken beside the built-in ones.</summary>
/// <param name="name">What reports call it.</param>
/// <param name="threshold">The figure from which a column has drifted, with no test of significance. Infinity only reports.</param>
public abstract class DriftPlugin(string name, double threshold) : FramePlugin("drift", name)
{
    internal double Threshold => threshold;

    /// <summary>The figure, or null if it does not apply. Both sides have values, of the same kind.</summary>
    public abstract double? Measure(ColumnDistribution reference, ColumnDistribution current);
}

/// <summary>How often each value of a column occurs: exactly, or as far as a profile knows.</summary>
public sealed class ColumnDistribution
{
    private readonly ColumnValues values;

    internal ColumnDistribution(ColumnValues values) => this.values = values;

    /// <summary>The column's name.</summary>
    public string Name => values.Field.Name;

    /// <summary>What it holds.</summary>
    public ColumnType Type => values.Field.Type;

    /// <summary>How many values are neither null nor NaN.</summary>
    public long Count => values.Count;

    /// <summary>How many are.</summary>
    public long Missing => values.Missing;

    /// <summary>Its numbers in ascending order, with dates in days since 1970 and times in seconds. Empty for a column of categories.</summary>
    public IReadOnlyList<(double Value, long Count)> Numbers =>
        field ??= values.Numbers is { } numbers ? [.. numbers.Values.ToArray().Select((value, at) => (value, numbers.WeightAt(at)))] : [];

    /// <summary>Its text, booleans or GUIDs. Empty for a column of numbers.</summary>
    public IReadOnlyDictionary<string, long> Categories => field ??= values.Categories.AsReadOnly();
}
