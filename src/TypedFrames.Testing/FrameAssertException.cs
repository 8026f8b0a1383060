namespace TypedFrames;

/// <summary>An assertion on frames does not hold. Unlike our other exceptions, its message shows values.</summary>
public sealed class FrameAssertException : FrameException
{
    internal FrameAssertException(string problem, string hint, Exception? cause = null)
        : base("assertion-failed", problem, hint, cause)
    {
    }

    /// <summary>How two tables differ, if they were to be equal.</summary>
    public FrameComparison? Comparison { get; internal init; }

    /// <summary>The fewest rows that were found to fail a property.</summary>
    public Frame? Counterexample { get; internal init; }
}
