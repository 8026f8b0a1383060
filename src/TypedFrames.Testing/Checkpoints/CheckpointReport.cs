using TypedFrames.Foundation;

namespace TypedFrames;

/// <summary>What became of a checkpoint in one run.</summary>
public enum CheckpointStatus
{
    /// <summary>The run recorded it.</summary>
    Recorded,

    /// <summary>Its table is as recorded.</summary>
    Same,

    /// <summary>Its table differs from the record.</summary>
    Different,

    /// <summary>The recorded run did not have it.</summary>
    NotRecorded,

    /// <summary>Only the recorded run had it, or comparing it threw.</summary>
    NotReached,
}

/// <summary>One checkpoint of a run.</summary>
public sealed class CheckpointResult
{
    internal CheckpointResult(string name, CheckpointStatus status, string file, int line, FrameComparison? comparison) => (Name, Status, File, Line, Comparison) = (name, status, file, line, comparison);

    /// <summary>Its name, as <c>batch #2</c> when it is reached again.</summary>
    public string Name { get; }

    /// <summary>What became of it.</summary>
    public CheckpointStatus Status { get; }

    /// <summary>The source file of its call; that of the recorded run, if it was not reached.</summary>
    public string File { get; }

    /// <summary>The line of its call.</summary>
    public int Line { get; }

    /// <summary>Null unless it was compared.</summary>
    public FrameComparison? Comparison { get; }

    /// <inheritdoc/>
    public override string ToString() => Wording.Printable($"'{Name}' ({File[(File.AsSpan().LastIndexOfAny('/', '\\') + 1)..]}:{Line})");
}

/// <summary>The summary of a run's checkpoints.</summary>
public sealed class CheckpointReport
{
    internal CheckpointReport(bool isRecording, IReadOnlyList<CheckpointResult> checkpoints) => (IsRecording, Checkpoints) = (isRecording, checkpoints);

    /// <summary>Whether the run recorded, and so compared nothing.</summary>
    public bool IsRecording { get; }

    /// <summary>In the order in which they were reached, followed by those that were not.</summary>
    public IReadOnlyList<CheckpointResult> Checkpoints { get; }

    /// <summary>The first that differs from its record, or else the first that only one of the runs had.</summary>
    public CheckpointResult? FirstDifference =>
        Checkpoints.FirstOrDefault(checkpoint => checkpoint.Status == CheckpointStatus.Different) ?? Checkpoints.FirstOrDefault(checkpoint => checkpoint.Status is CheckpointStatus.NotRecorded or CheckpointStatus.NotReached);

    /// <summary>Whether the run compared, and every checkpoint was as recorded.</summary>
    public bool Passed => !IsRecording && FirstDifference is null;

    /// <inheritdoc/>
    public override string ToString() => string.Join(Environment.NewLine, (string[])
    [
        IsRecording ? $"RECORDED: {Wording.Count(Checkpoints.Count, "checkpoint")}" : FirstDifference is { } first ? $"DIFFERENT: first at {first}" : $"SAME: {Wording.Count(Checkpoints.Count, "checkpoint")}",
        .. FirstDifference?.Comparison?.Differences.SelectMany(difference => difference.Lines).Select(line => $"  {line}") ?? [],
        "",
        .. Checkpoints.Select(checkpoint => $"{Words(checkpoint.Status),-13}{checkpoint}"),
    ]);

    private static string Words(CheckpointStatus status) => status switch
    {
        CheckpointStatus.NotRecorded => "not recorded",
        CheckpointStatus.NotReached => "not reached",
        _ => Wording.CamelCase(status.ToString()),
    };
}
