namespace TypedFrames;

/// <summary>The options of <c>FrameContract.Learn</c>.</summary>
public sealed record FrameLearnOptions : FrameOptions
{
    /// <summary>The contract's name.</summary>
    public string Name { get; init => field = string.IsNullOrWhiteSpace(value) ? throw new ArgumentException("A contract needs a name.", nameof(Name)) : value; } = "Table";
}
