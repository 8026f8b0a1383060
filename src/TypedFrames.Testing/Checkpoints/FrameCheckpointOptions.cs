namespace TypedFrames;

/// <summary>The options of a <see cref="CheckpointRun"/>.</summary>
public sealed record FrameCheckpointOptions
{
    /// <summary>Whether to record even though the folder has a record, which is then replaced.</summary>
    public bool Record { get; init; }

    /// <summary>Whether to record the rows too, so that a later run compares every cell and not only the profile.</summary>
    public bool KeepData { get; init; }

    /// <summary>What counts as equal, where a checkpoint does not say.</summary>
    public FrameCompareOptions? Compare { get; init; }
}
