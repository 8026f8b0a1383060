namespace TypedFrames;

/// <summary>The options that every verb has.</summary>
public abstract record FrameOptions
{
    private protected FrameOptions()
    {
    }

    /// <summary>The most threads that work at once. Null uses every core. Results do not depend on it.</summary>
    public int? MaxThreads
    {
        get;
        init => field = value is null or >= 1 ? value : throw new ArgumentOutOfRangeException(nameof(MaxThreads), value, "At least one thread is needed.");
    }

    /// <summary>Is told how far the work has come, after each batch of rows.</summary>
    public IProgress<FrameProgress>? Progress { get; init; }

    /// <summary>Where input that cannot seek is kept if it must be read twice. Null uses the system's temporary folder.</summary>
    public string? TemporaryFolder { get; init; }
}
