using TypedFrames.Foundation;
using TypedFrames.Validation;

namespace TypedFrames;

/// <summary>How one check went.</summary>
public sealed class CheckResult
{
    internal CheckResult(PlannedCheck check, long failures, long rows, IReadOnlyList<FailureExample> examples)
    {
        Check = check;
        Failures = failures;
        Examples = examples;
        Passed = failures == 0 || (check.IsOnRows && (double)failures / rows <= check.Tolerance);
    }

    /// <summary>The column's name in the contract. Null for a check on several columns, or on rows as a whole.</summary>
    public string? Column => Check.Column;

    /// <summary>The check's name, such as <c>notNull</c>, <c>between</c> or that of a rule.</summary>
    public string Name => Check.Name;

    /// <summary>What it means for the check to fail.</summary>
    public CheckSeverity Severity => Check.Severity;

    /// <summary>The fraction of rows that may fail.</summary>
    public double Tolerance => Check.Tolerance;

    /// <summary>Whether the failures are within the tolerance.</summary>
    public bool Passed { get; }

    /// <summary>The exact number of failures.</summary>
    public long Failures { get; }

    /// <summary>The first failures.</summary>
    public IReadOnlyList<FailureExample> Examples { get; }

    internal PlannedCheck Check { get; }

    /// <inheritdoc/>
    public override string ToString() => $"{Check.Title}: {Wording.Count(Failures, "failure")}";
}
