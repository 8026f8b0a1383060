namespace TypedFrames;

/// <summary>A value, in its invariant or ISO spelling, and how many rows have it.</summary>
public sealed record ValueCount
{
    internal ValueCount(string value, long count) => (Value, Count) = (value, count);

    /// <summary>Text of over 32 bytes is cut, and ends with <c>…#</c> and a hash.</summary>
    public string Value { get; }

    /// <summary>How many rows have it.</summary>
    public long Count { get; }
}

/// <summary>The values above one edge and up to the next. The first bin includes its lower edge.</summary>
public sealed record HistogramBin
{
    internal HistogramBin(double low, double high, long count) => (Low, High, Count) = (low, high, count);

    /// <summary>Its lower edge, which equals the upper one where each value has a bin of its own.</summary>
    public double Low { get; }

    /// <summary>Its upper edge.</summary>
    public double High { get; }

    /// <summary>How many values it holds.</summary>
    public long Count { get; }
}

/// <summary>A column, or a pair, with no null and no repeat.</summary>
public sealed class CandidateKey
{
    internal CandidateKey(bool isEstimated, params string[] columns) => (IsEstimated, Columns) = (isEstimated, columns);

    /// <summary>Its columns.</summary>
    public IReadOnlyList<string> Columns { get; }

    /// <summary>Whether only a sample of its values was searched for repeats.</summary>
    public bool IsEstimated { get; }

    /// <inheritdoc/>
    public override string ToString() => string.Join(" + ", Columns) + (IsEstimated ? " (probably)" : "");
}

/// <summary>How two columns of numbers vary together, over the rows in which both are finite.</summary>
public sealed record ColumnCorrelation
{
    internal ColumnCorrelation(string first, string second, double? pearson) => (First, Second, Pearson) = (first, second, pearson);

    /// <summary>The earlier column.</summary>
    public string First { get; }

    /// <summary>The later column.</summary>
    public string Second { get; }

    /// <summary>Pearson's coefficient, or null if either column is constant there.</summary>
    public double? Pearson { get; }
}

/// <summary>A cleaning step that a profile suggests.</summary>
public sealed record CleaningSuggestion
{
    internal CleaningSuggestion(string? column, string step, string reason) => (Column, Step, Reason) = (column, step, reason);

    /// <summary>The column, or null for the whole table.</summary>
    public string? Column { get; }

    /// <summary>The step's name in a repair plan, such as <c>trim</c>.</summary>
    public string Step { get; }

    /// <summary>Why. It quotes no values.</summary>
    public string Reason { get; }

    /// <inheritdoc/>
    public override string ToString() => $"{Step}{(Column is null ? "" : $" {Column}")}: {Reason}";
}
