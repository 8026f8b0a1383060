namespace TypedFrames;

/// <summary>What counts as the same table. Columns are always paired by name.</summary>
public sealed record FrameCompareOptions : FrameOptions
{
    /// <summary>How far apart two floats or decimals may be.</summary>
    public double Tolerance
    {
        get;
        init => field = value >= 0 ? value : throw new ArgumentOutOfRangeException(nameof(Tolerance), value, "It must be 0 or more.");
    }

    /// <summary>The same, as a fraction of the larger. Either tolerance is enough.</summary>
    public double RelativeTolerance
    {
        get;
        init => field = value >= 0 ? value : throw new ArgumentOutOfRangeException(nameof(RelativeTolerance), value, "It must be 0 or more.");
    }

    /// <summary>Whether the rows may be in another order. They always may if a side is in a database.</summary>
    public bool AnyOrder { get; init; }

    /// <summary>The columns by which rows are paired, in any order.</summary>
    public IReadOnlyList<string> Key { get; init; } = [];

    /// <summary>The columns to leave out.</summary>
    public IReadOnlyList<string> Ignore { get; init; } = [];

    /// <summary>Whether names, types and the order of columns must be the very same. Otherwise an <c>int32</c> may equal a <c>float64</c>, and names bind loosely.</summary>
    public bool ExactShape { get; init; }

    /// <summary>The most examples to keep of each difference. It is 10 unless set.</summary>
    public int MaxExamples
    {
        get;
        init => field = value >= 0 ? value : throw new ArgumentOutOfRangeException(nameof(MaxExamples), value, "It cannot be negative.");
    } = 10;

    internal bool IsTolerant => Tolerance > 0 || RelativeTolerance > 0;

    internal bool AreClose(double a, double b) => a.Equals(b) || (double.IsFinite(a - b) && Math.Abs(a - b) <= Math.Max(Tolerance, RelativeTolerance * Math.Max(Math.Abs(a), Math.Abs(b))));
}
