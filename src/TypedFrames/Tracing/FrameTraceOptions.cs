namespace TypedFrames;

/// <summary>The options of <c>Trace</c>. Every column that they do not name is taken for an input of the model.</summary>
public sealed record FrameTraceOptions : FrameOptions
{
    /// <summary>The model. It is run on the table, and on samples of it with one column shuffled.</summary>
    public FrameModel? Model { get; init; }

    /// <summary>The column of predictions, where there is no <see cref="Model"/>.</summary>
    public string? Prediction { get; init; }

    /// <summary>The column of true values. With it, the report has the error and the slices in which that gathers.</summary>
    public string? Label { get; init; }

    /// <summary>The column of the predicted class's probability. With two classes, it may be that of either.</summary>
    public string? Confidence { get; init; }

    /// <summary>What the predictions are. Null tells it from their values and the labels'.</summary>
    public PredictionKind? PredictionKind { get; init; }

    /// <summary>Rows on which the model did well, or their saved profile. What is usual there is no fault here.</summary>
    public FrameSource? Reference { get; init; }

    /// <summary>A contract whose failures count as faults.</summary>
    public FrameContract? Contract { get; init; }

    /// <summary>Columns that are no inputs of the model.</summary>
    public IReadOnlyList<string> Ignore { get; init => field = [.. value ?? throw new ArgumentNullException(nameof(Ignore))]; } = [];

    /// <summary>How many rows are reported; 50 unless set.</summary>
    public int Top { get; init => field = value >= 0 ? value : throw new ArgumentOutOfRangeException(nameof(Top), value, "It cannot be negative."); } = 50;

    /// <summary>The names of the <see cref="TracePlugin"/>s to run, or null for all that are registered.</summary>
    public IReadOnlyList<string>? Plugins { get; init => field = value is null ? null : [.. value]; }
}
