namespace TypedFrames;

/// <summary>Which Weights &amp; Biases run is logged to. What is null is left to the SDK, which also finds the API key and reads its own <c>WANDB_</c> variables.</summary>
public sealed record WandbTrackerOptions
{
    /// <summary>The project.</summary>
    public string? Project { get; init; }

    /// <summary>The user or team that owns it.</summary>
    public string? Entity { get; init; }

    /// <summary>The run's name.</summary>
    public string? RunName { get; init; }

    /// <summary>A run to add to, or to start with this id. Null starts a new run.</summary>
    public string? RunId { get; init; }

    /// <summary>Whether the run is only written to the folder, for <c>wandb sync</c> to upload later.</summary>
    public bool Offline { get; init; }

    /// <summary>Where the SDK makes its <c>wandb</c> folder.</summary>
    public string? Folder { get; init; }

    /// <summary>A Python that has the package <c>wandb</c>; unless set, <c>python3</c> on the PATH, or <c>python</c> on Windows.</summary>
    public string Python
    {
        get;
        init => field = string.IsNullOrWhiteSpace(value) ? throw new ArgumentException("It must name a program.", nameof(Python)) : value;
    } = OperatingSystem.IsWindows() ? "python" : "python3";
}
