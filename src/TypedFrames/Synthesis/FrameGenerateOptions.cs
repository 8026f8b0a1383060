namespace TypedFrames;

/// <summary>The options for generating data.</summary>
public sealed record FrameGenerateOptions : FrameOptions
{
    /// <summary>Some of the contract's columns, with as many rows as are asked for. They are kept as they are, and the others are made to fit them.</summary>
    public Frame? Given { get; init; }

    /// <summary>The tables that foreign keys take their values from.</summary>
    public FrameSet? Related { get; init; }

    /// <summary>The one check that the data is to fail, as a report names it: <c>amount between</c>, or a name that only one check has.</summary>
    public string? Break { get; init; }

    /// <summary>The share of nulls in a column that may have them, or less if a check says so. It is 0.1 unless set.</summary>
    public double NullRate
    {
        get;
        init => field = value is >= 0 and <= 1 ? value : throw new ArgumentOutOfRangeException(nameof(NullRate), value, "It must be from 0 to 1.");
    } = 0.1;

    /// <summary>The clock for checks on freshness.</summary>
    public TimeProvider? TimeProvider { get; init; }
}
