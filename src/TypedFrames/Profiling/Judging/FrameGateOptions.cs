namespace TypedFrames;

/// <summary>How far a table may move from its reference. Null turns a gate off.</summary>
public sealed record FrameGateOptions
{
    /// <summary>How far the number of rows may move either way, as a share of the reference's; 0.2 unless set.</summary>
    public double? MaxRowChange { get; init => field = Limit(value, nameof(MaxRowChange)); } = 0.2;

    /// <summary>How far a column's share of nulls and NaN may rise; 0.05 unless set.</summary>
    public double? MaxMissingRise { get; init => field = Limit(value, nameof(MaxMissingRise)); } = 0.05;

    /// <summary>How far the share of duplicate rows may rise; 0.01 unless set.</summary>
    public double? MaxDuplicateRise { get; init => field = Limit(value, nameof(MaxDuplicateRise)); } = 0.01;

    /// <summary>How far the mean of a measure may move either way, in the reference's deviations; 0.5 unless set.</summary>
    public double? MaxMeanShift { get; init => field = Limit(value, nameof(MaxMeanShift)); } = 0.5;

    /// <summary>Columns to leave out.</summary>
    public IReadOnlyList<string> Ignore { get; init => field = [.. value ?? throw new ArgumentNullException(nameof(Ignore))]; } = [];

    private static double? Limit(double? value, string name) =>
        value is null or (>= 0 and < double.PositiveInfinity) ? value : throw new ArgumentOutOfRangeException(name, value, "It must be 0 or more, or null for no limit.");
}
