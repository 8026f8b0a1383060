namespace TypedFrames;

/// <summary>The options of fitting a pipeline. They are saved with it.</summary>
public sealed record FramePipelineOptions : FrameOptions
{
    /// <summary>How the repair plan is learned. Unless set, it is at the full level but drops no row, so that each row gets its prediction.</summary>
    public FrameRepairOptions Repair { get; init => field = value ?? throw new ArgumentNullException(nameof(Repair)); } = new() { Level = RepairLevel.Full, KeepDuplicates = true };

    /// <summary>A plan to fit, in place of one that is learned.</summary>
    public RepairPlan? Plan { get; init; }

    /// <summary>A contract for the repaired batches, in place of one that is learned.</summary>
    public FrameContract? Contract { get; init; }

    /// <summary>The columns, thresholds and plugins of drift.</summary>
    public FrameDriftOptions Drift { get; init => field = value ?? throw new ArgumentNullException(nameof(Drift)); } = new();

    /// <summary>The training data's column of true values. It is never repaired, and a batch may lack it.</summary>
    public string? Label { get; init; }

    /// <summary>The column in which batches may bring their predictions. It is never repaired.</summary>
    public string? Prediction { get; init; }

    /// <summary>That in which they may bring the predicted class's probability.</summary>
    public string? Confidence { get; init; }

    /// <summary>What the predictions are. Null tells it from each batch.</summary>
    public PredictionKind? PredictionKind { get; init; }

    /// <summary>Columns that are no inputs of the model, and so are left out of drift and tracing.</summary>
    public IReadOnlyList<string> Ignore { get; init => field = [.. value ?? throw new ArgumentNullException(nameof(Ignore))]; } = [];

    /// <summary>The names of the <see cref="TracePlugin"/>s to run, or null for all that are registered when it is fitted.</summary>
    public IReadOnlyList<string>? TracePlugins { get; init => field = value is null ? null : [.. value]; }

    /// <summary>The least severity of drift that fails a batch; low unless set. Null lets none fail it.</summary>
    public DriftSeverity? FailOnDrift
    {
        get;
        init => field = value is null or (> DriftSeverity.None and <= DriftSeverity.Critical) ? value : throw new ArgumentOutOfRangeException(nameof(FailOnDrift), value, "It must be low or above, or null.");
    } = DriftSeverity.Low;

    /// <summary>The health under which a batch fails; 70 unless set.</summary>
    public double MinHealth { get; init => field = value is >= 0 and <= 100 ? value : throw new ArgumentOutOfRangeException(nameof(MinHealth), value, "It must be from 0 to 100."); } = 70;

    /// <summary>What is done about a batch that fails; a warning unless set.</summary>
    public FailureAction OnFailure { get; init; }
}
