namespace TypedFrames;

/// <summary>The options of applying a plan.</summary>
public sealed record FrameApplyOptions : FrameOptions
{
    /// <summary>A contract to validate the repaired table against.</summary>
    public FrameContract? Contract { get; init; }
}
