namespace TypedFrames;

/// <summary>The options of <c>Frame.InferColumns</c>.</summary>
public sealed record FrameInferOptions : FrameOptions
{
    /// <summary>Infers the types of text from about so many rows at its top. Null reads them all.</summary>
    public long? Head { get; init => field = value is null or >= 1 ? value : throw new ArgumentOutOfRangeException(nameof(Head), value, "At least one row is needed."); }
}
