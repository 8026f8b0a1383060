namespace TypedFrames;

/// <summary>The options of running a pipeline on one batch. They hold the code that its file cannot.</summary>
public sealed record FrameRunOptions : FrameOptions
{
    /// <summary>The model to trace, which is given the repaired rows.</summary>
    public FrameModel? Model { get; init; }

    /// <summary>What is done if this batch fails. Null is what the pipeline was fitted with.</summary>
    public FailureAction? OnFailure { get; init; }

    /// <summary>Is given each of the result's notices. Null sends the warning of a failed batch to <see cref="System.Diagnostics.Trace"/>.</summary>
    public Action<FrameNotice>? OnNotice { get; init; }

    /// <summary>How many suspect rows are reported; 50 unless set.</summary>
    public int Top { get; init => field = value >= 0 ? value : throw new ArgumentOutOfRangeException(nameof(Top), value, "It cannot be negative."); } = 50;
}
