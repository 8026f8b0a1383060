namespace TypedFrames;

/// <summary>How far a verb has come.</summary>
public sealed class FrameProgress
{
    internal FrameProgress(long rows, double? fraction)
    {
        RowCount = rows;
        Fraction = fraction;
    }

    /// <summary>The rows that are done.</summary>
    public long RowCount { get; }

    /// <summary>The share of the input that is done, from 0 to 1. Null if its size is unknown.</summary>
    public double? Fraction { get; }
}
