namespace TypedFrames;

/// <summary>The options of the verbs that run a contract.</summary>
public sealed record FrameValidationOptions : RunOptions
{
    internal static FrameValidationOptions Default { get; } = new();

    /// <summary>The most examples that a check keeps, which are its lowest failing rows; 10 unless set. Every failure is counted all the same.</summary>
    public int MaxExamples
    {
        get;
        init => field = value >= 0 ? value : throw new ArgumentOutOfRangeException(nameof(MaxExamples), value, "It cannot be negative.");
    } = 10;
}
