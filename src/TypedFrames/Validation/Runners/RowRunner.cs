using TypedFrames.Contracts;
using TypedFrames.Data;
using TypedFrames.Expressions;
using TypedFrames.Foundation;
using TypedFrames.Kernels;

namespace TypedFrames.Validation;

/// <summary>A check that judges each row by itself. If it is per group, each group must keep within the tolerance.</summary>
internal sealed class RowRunner(PlannedCheck check) : Runner(check)
{
    private readonly Rule rule = check.Rule!;
    private readonly Groups<Counts>? groups = check.Rule!.Per.Length == 0 ? null : new(check.Rule, () => new Counts());

    public override Finding Inspect(ScopeRows rows)
    {
        Bitmap? skipped = rows.Skipped(rule.Form.Reads, makesObjects: rule.Form is OpaqueForm);
        Outcome outcome = rule.Form switch
        {
            RowForm form => form.Evaluate(rows.Values, rows.Arena),
            OpaqueForm form => form.Evaluate(rows.Values, skipped, rows.Arena),
            _ => new Outcome(new BoolChunk(Keys!.Lacks(KeyColumn.Of(rows.Columns(rule.Form.Reads), rows.Arena), rows.Arena).Not(rows.Arena))),
        };
        Bitmap failed = outcome.Flags.False(rows.Arena);
        foreach (Fault fault in outcome.Faults)
        {
            failed = failed.Or(fault.Rows, rows.Arena);
        }

        return new Finding(failed.Except(skipped, rows.Arena).NullIfNone(), outcome.Faults, GroupsOf(rows));
    }

    public TextChunk? GroupsOf(ScopeRows rows) => groups?.KeysOf(rows);

    public override Bitmap? Settle(ScopeRows rows, Finding finding)
    {
        ReadOnlySpan<int> numbers = groups is null ? [] : groups.Number(rows, (TextChunk?)finding.Prepared, rows.Outside).As<int>();
        for (int row = 0; row < numbers.Length; row++)
        {
            if (rows.Outside?[row] != true)
            {
                Counts counts = groups!.States[numbers[row]];
                (counts.Rows, counts.Failures) = (counts.Rows + 1, counts.Failures + (finding.Failed?[row] == true ? 1 : 0));
            }
        }

        return finding.Failed;
    }

    public override Verdict? Finish() => groups is null ? null : new Verdict(groups.States.Count, [.. groups.States.Index()
        .Where(group => (double)group.Item.Failures / group.Item.Rows > Check.Tolerance)
        .Select(group => ((string?)null, $"{Wording.Number(group.Item.Failures)} of {Wording.Count(group.Item.Rows, "row")}{groups.LabelOf(group.Index)}"))]);

    private sealed class Counts
    {
        public long Rows { get; set; }

        public long Failures { get; set; }
    }
}
