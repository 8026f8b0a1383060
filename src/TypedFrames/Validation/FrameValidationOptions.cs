using TypedFrames.Foundation;
using TypedFrames.Validation;

namespace TypedFrames;

/// <summary>The options of the verbs that run a contract.</summary>
public sealed record FrameValidationOptions : FrameOptions
{
    private const string DepthVariable = "TYPEDFRAMES_VALIDATION";

    internal static FrameValidationOptions Default { get; } = new();

    /// <summary>The most examples that a check keeps, which are its lowest failing rows; 10 unless set. Every failure is counted all the same.</summary>
    public int MaxExamples
    {
        get;
        init => field = value >= 0 ? value : throw new ArgumentOutOfRangeException(nameof(MaxExamples), value, "It cannot be negative.");
    } = 10;

    /// <summary>How much is checked. <c>Split</c> always checks everything.</summary>
    public ValidationDepth Depth { get; init; }

    /// <summary>Runs only the declared checks that have one of these tags, or whose column has. Null runs them all, as <c>Split</c> always does.</summary>
    public IReadOnlyCollection<string>? Tags { get; init; }

    /// <summary>Makes <c>Validate</c> end at the first row that fails an error check with no tolerance.</summary>
    public bool StopAtFirstFailure { get; init; }

    /// <summary>Makes <c>Validate</c> look at no more than this many rows, from the top.</summary>
    public long? Head
    {
        get;
        init => field = value is null or >= 0 ? value : throw new ArgumentOutOfRangeException(nameof(Head), value, "It cannot be negative.");
    }

    /// <summary>Makes <c>Validate</c> look at about this fraction of the rows, chosen by their numbers and <see cref="Seed"/>.</summary>
    public double? Sample
    {
        get;
        init => field = value is null or (> 0 and <= 1) ? value : throw new ArgumentOutOfRangeException(nameof(Sample), value, "It must be above 0 and at most 1.");
    }

    /// <summary>The same seed gives the same sample.</summary>
    public int Seed { get; init; }

    /// <summary>The tables that foreign keys refer to. A key to any other is not checked, with a notice.</summary>
    public FrameSet? Related { get; init; }

    /// <summary>The bytes that unique and foreign keys may hold together. Keys that may not fit take a pass of their own, and spill to the temporary folder. Null is no limit.</summary>
    public long? MemoryBudget
    {
        get;
        init => field = value is null or >= 0 ? value : throw new ArgumentOutOfRangeException(nameof(MemoryBudget), value, "It must be 0 or more.");
    }

    /// <summary>The clock by which freshness is judged. Null is the system's.</summary>
    public TimeProvider? TimeProvider { get; init; }

    /// <summary>The depth that the variable <c>TYPEDFRAMES_VALIDATION</c> names: <c>full</c> (or unset), <c>shape</c> or <c>off</c>. Nothing else reads that variable.</summary>
    /// <exception cref="FrameException">It names something else.</exception>
    public static ValidationDepth DepthFromEnvironment() => Environment.GetEnvironmentVariable(DepthVariable)?.Trim().ToLowerInvariant() switch
    {
        null or "" or "full" => ValidationDepth.Full,
        "shape" => ValidationDepth.Shape,
        "off" => ValidationDepth.Off,
        var other => throw new FrameException(ErrorCodes.Usage, $"{DepthVariable} is {Wording.Quote(other)}.", "Set it to full, shape or off."),
    };

    /// <summary>Whether another verb only borrows the contract's types, so that nobody expects its checks to run.</summary>
    internal bool IsOnlyForTypes { get; init; }

    /// <summary>The checks to run here, where a database runs the others.</summary>
    internal Predicate<PlannedCheck>? Only { get; init; }
}
