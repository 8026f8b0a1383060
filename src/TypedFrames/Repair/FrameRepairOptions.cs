namespace TypedFrames;

/// <summary>The options of <c>Repair</c>. Those on nulls, outliers and duplicates bear only on the full level.</summary>
public sealed record FrameRepairOptions : FrameOptions
{
    /// <summary>How much is repaired; only what is safe unless set.</summary>
    public RepairLevel Level { get; init; }

    /// <summary>A contract to work toward. Delimited text and sheets are then taken as they are written, and the result says what still fails.</summary>
    public FrameContract? Contract { get; init; }

    /// <summary>Columns that are never changed, and never used to change another.</summary>
    public IReadOnlyList<string> Protect { get; init => field = [.. value ?? throw new ArgumentNullException(nameof(Protect))]; } = [];

    /// <summary>How nulls are filled, or null to leave them. A method for numbers leaves categories to their mode.</summary>
    public FillMethod? Fill { get; init; } = FillMethod.Auto;

    /// <summary>Whether each column that is filled gets a column beside it, such as <c>age_was_missing</c>.</summary>
    public bool MarkMissing { get; init; }

    /// <summary>How outliers are found, or null to look for none.</summary>
    public OutlierRule? Outliers { get; init; } = OutlierRule.Vote;

    /// <summary>What becomes of them; they are only flagged unless set.</summary>
    public OutlierAction OnOutlier { get; init; }

    /// <summary>Whether rows that repeat an earlier one exactly are kept, and not dropped.</summary>
    public bool KeepDuplicates { get; init; }

    /// <summary>Whether rows that share 85% of their words with an earlier one are dropped, and not only flagged.</summary>
    public bool DropNearDuplicates { get; init; }
}
