namespace TypedFrames;

/// <summary>The options of <c>Profile</c>.</summary>
public sealed record FrameProfileOptions : FrameOptions
{
    /// <summary>Gives the table its types. What does not convert counts as null, and none of its checks run.</summary>
    public FrameContract? Contract { get; init; }

    /// <summary>Whether to correlate every pair of columns of numbers.</summary>
    public bool Correlations { get; init; }
}
