namespace TypedFrames;

/// <summary>The options for trying a property on generated frames.</summary>
public sealed record FrameForAllOptions
{
    /// <summary>How many frames to try. It is 100 unless set.</summary>
    public int Runs
    {
        get;
        init => field = value >= 1 ? value : throw new ArgumentOutOfRangeException(nameof(Runs), value, "At least one is needed.");
    } = 100;

    /// <summary>The rows of the last frame. The first has none, unless the contract demands some. It is 100 unless set.</summary>
    public int MaxRows
    {
        get;
        init => field = value >= 0 ? value : throw new ArgumentOutOfRangeException(nameof(MaxRows), value, "It cannot be negative.");
    } = 100;

    /// <summary>The seed of the first frame; each later one has the next.</summary>
    public int Seed { get; init; }

    /// <summary>How each frame is generated. With given columns, every frame has their number of rows.</summary>
    public FrameGenerateOptions? Generate { get; init; }
}
