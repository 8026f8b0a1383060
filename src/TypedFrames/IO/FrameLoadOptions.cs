namespace TypedFrames;

/// <summary>The options of a read with no contract.</summary>
public sealed record FrameLoadOptions : FrameOptions;
