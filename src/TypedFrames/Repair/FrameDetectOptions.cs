using TypedFrames.Repair.Detection;

namespace TypedFrames;

/// <summary>Where suspect cells are looked for, and how sure a finding must be.</summary>
public sealed record FrameDetectOptions : FrameOptions
{
    internal static FrameDetectOptions Default { get; } = new();

    /// <summary>Gives its columns their types and null values. What does not convert counts as missing, and none of its checks run.</summary>
    public FrameContract? Contract { get; init; }

    /// <summary>Columns that are neither judged nor used as evidence.</summary>
    public IReadOnlyList<string> Ignore { get; init => field = [.. value ?? throw new ArgumentNullException(nameof(Ignore))]; } = [];

    /// <summary>The least confidence that is reported, from 0 to 1; 0.5 unless set. Below that are a table's own habits, such as its one word for null.</summary>
    public double MinConfidence
    {
        get;
        init => field = value is >= 0 and <= 1 ? value : throw new ArgumentOutOfRangeException(nameof(MinConfidence), value, "It must be from 0 to 1.");
    } = Detectors.UsualConfidence;
}
