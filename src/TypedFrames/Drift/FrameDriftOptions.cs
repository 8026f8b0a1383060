namespace TypedFrames;

/// <summary>What is compared, and how large a change must be to count. A change must always be significant too.</summary>
public sealed record FrameDriftOptions : FrameOptions
{
    internal static FrameDriftOptions Default { get; } = new();

    /// <summary>The only columns to compare, or null for all. Those named here count even if they are identifiers, free text or dates.</summary>
    public IReadOnlyList<string>? Columns { get; init => field = value is null ? null : [.. value]; }

    /// <summary>Columns to leave out.</summary>
    public IReadOnlyList<string> Ignore { get; init => field = [.. value ?? throw new ArgumentNullException(nameof(Ignore))]; } = [];

    /// <summary>Gives both tables its types. What does not convert counts as missing, and none of its checks run.</summary>
    public FrameContract? Contract { get; init; }

    /// <summary>The bytes that either table may take before its profile stands in for it. Null is an eighth of the machine's memory, and no limit for a frame.</summary>
    public long? MemoryBudget { get; init => field = value is null or >= 0 ? value : throw new ArgumentOutOfRangeException(nameof(MemoryBudget), value, "It must be 0 or more."); }

    /// <summary>The chance of any false finding in a table that has not changed; 0.05 unless set.</summary>
    public double Significance { get; init => field = Threshold(value, 1, nameof(Significance)); } = 0.05;

    /// <summary>The Kolmogorov–Smirnov statistic from which a change of values is large; 0.1 unless set.</summary>
    public double MinKs { get; init => field = Threshold(value, 1, nameof(MinKs)); } = 0.1;

    /// <summary>The population stability index from which a change of values is large; 0.1 unless set.</summary>
    public double MinPsi { get; init => field = Threshold(value, double.PositiveInfinity, nameof(MinPsi)); } = 0.1;

    /// <summary>How far the share of nulls and NaN must move; 0.05 unless set.</summary>
    public double MinMissingChange { get; init => field = Threshold(value, 1, nameof(MinMissingChange)); } = 0.05;

    /// <summary>The share of values that must be further outside the reference's range than that is wide; 0.01 unless set.</summary>
    public double MinWildShare { get; init => field = Threshold(value, 1, nameof(MinWildShare)); } = 0.01;

    /// <summary>The names of the <see cref="DriftPlugin"/>s to run, or null for all that are registered.</summary>
    public IReadOnlyList<string>? Plugins { get; init => field = value is null ? null : [.. value]; }

    private static double Threshold(double value, double most, string name) =>
        value > 0 && value <= most ? value : throw new ArgumentOutOfRangeException(name, value, most == 1 ? "It must be above 0 and at most 1." : "It must be above 0.");
}
