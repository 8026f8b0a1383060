using TypedFrames.Contracts;
using TypedFrames.Data;
using TypedFrames.Expressions;
using TypedFrames.IO;
using TypedFrames.Kernels;

namespace TypedFrames.Validation;

/// <summary>What a check found in one batch.</summary>
/// <param name="Failed">The rows that fail, if any.</param>
/// <param name="Faults">Why some of them could not be evaluated.</param>
/// <param name="Prepared">Whatever its runner worked out ahead, for when the batch's turn comes.</param>
internal readonly record struct Finding(Bitmap? Failed, Fault[]? Faults = null, object? Prepared = null);

/// <summary>What a check says once it has seen every row.</summary>
/// <param name="Subjects">How many tables or groups it judged.</param>
/// <param name="Problems">One for each of those that fails.</param>
internal sealed record Verdict(long Subjects, List<(string? Value, string Message)> Problems);

/// <summary>Runs one check's form through one validation, in memory.</summary>
internal abstract class Runner(PlannedCheck check) : IDisposable
{
    public PlannedCheck Check => check;

    /// <summary>The keys that it has seen, or for a foreign key those of the other table. They are freed with it.</summary>
    public KeySet? Keys { get; set; }

    /// <param name="check">The check.</param>
    /// <param name="whole">The source, if all its rows are checked. Only a key asks how many those may be, which can take a scan.</param>
    /// <param name="now">The time by which freshness is judged.</param>
    public static Runner For(PlannedCheck check, TableReader? whole, DateTimeOffset now) => check.SharedRunner ?? check.Rule?.Form switch
    {
        RowForm when check.Rule.Per.Length == 0 => check.SharedRunner = new RowRunner(check),
        RowForm or OpaqueForm or ReferenceForm => new RowRunner(check),
        KeyForm => new KeyRunner(check, whole?.LikelyRows ?? 0),
        NeighbourForm form => new NeighbourRunner(check, form),
        AggregateForm form => new AggregateRunner(check, form, now),
        TwoPassForm form => new TwoPassRunner(check, form),
        WholeForm form => new WholeRunner(check, form),
        _ => check.SharedRunner = new ImpliedRunner(check),
    };

    /// <summary>Does what needs no other batch, on any thread.</summary>
    public abstract Finding Inspect(ScopeRows rows);

    /// <summary>Is given the batches in order, and gives the rows that fail.</summary>
    public virtual Bitmap? Settle(ScopeRows rows, Finding finding) => finding.Failed;

    /// <summary>Null if the check has nothing to say about the table or its groups.</summary>
    public virtual Verdict? Finish() => null;

    public virtual void Dispose() => Keys?.Dispose();

    /// <summary>The checks that every contract has, and those on the shape, which are settled before any row is read.</summary>
    private sealed class ImpliedRunner(PlannedCheck check) : Runner(check)
    {
        public override Finding Inspect(ScopeRows rows) => new(Check.Rule is not null ? null : Check.Name switch
        {
            PlannedCheck.Fields => rows.Outside,
            PlannedCheck.Type => rows.FailingType(Check.Reads[0]),
            PlannedCheck.NotNull => rows.FailingNotNull(Check.Reads[0]),
            _ => null,
        });
    }
}
