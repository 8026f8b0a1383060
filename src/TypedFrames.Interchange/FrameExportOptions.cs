namespace TypedFrames;

/// <summary>The options of <c>FrameInterchange.Export</c>.</summary>
public sealed record FrameExportOptions
{
    /// <summary>Whether a rule that cannot be carried over is an error.</summary>
    public bool Strict { get; init; }
}
