using TypedFrames.Foundation;
using TypedFrames.Validation;

namespace TypedFrames;

/// <summary>How one check went.</summary>
public sealed class CheckResult
{
    private readonly ExampleRun? examples;

    /// <param name="check">The check.</param>
    /// <param name="failures">How many rows, or else tables or groups, failed it.</param>
    /// <param name="rows">How many rows were checked.</param>
    /// <param name="examples">The first failures.</param>
    /// <param name="verdict">What it said of the table or its groups, if anything.</param>
    internal CheckResult(PlannedCheck check, long failures, long rows, ExampleRun? examples, Verdict? verdict)
    {
        (Check, Failures, this.examples, Subjects) = (check, failures, examples, verdict?.Subjects ?? 1);
        FailingGroup = check.IsOnRows && verdict?.Problems is [var first, ..] ? first.Message : null;
        Passed = check.IsOnRows && verdict is not null ? FailingGroup is null : failures == 0 || (double)failures / (check.IsOnRows ? rows : Subjects) <= check.Tolerance;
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

    /// <summary>The exact number of failures: rows, or for a check on the table as a whole, 1 or the number of groups.</summary>
    public long Failures { get; }

    /// <summary>The first failures.</summary>
    public IReadOnlyList<FailureExample> Examples => field ??= ExampleRun.All(examples);

    internal PlannedCheck Check { get; }

    /// <summary>The number of groups, for a check per group.</summary>
    internal long Subjects { get; }

    /// <summary>For a check on rows per group, the first group that is over the tolerance.</summary>
    internal string? FailingGroup { get; }

    /// <inheritdoc/>
    public override string ToString() => $"{Check.Title}: {Wording.Count(Failures, "failure")}";
}
