using TypedFrames.Contracts;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Kernels;

namespace TypedFrames.Validation;

/// <summary>Keeps each group's rows, and hands them to a check written in C# at the end.</summary>
internal sealed class WholeRunner(PlannedCheck check, WholeForm form) : Runner(check)
{
    private readonly Groups<List<Batch>> groups = new(check.Rule!, () => []);

    public override Finding Inspect(ScopeRows rows) => new(null, Prepared: groups.KeysOf(rows));

    public override Bitmap? Settle(ScopeRows rows, Finding finding)
    {
        Bitmap? skipped = rows.Skipped(Check.Rule!.Needs, makesObjects: true);
        FixedChunk numbers = groups.Number(rows, (TextChunk?)finding.Prepared, skipped);
        foreach (IGrouping<int, int> group in Bitmap.Filled(rows.Length, true, rows.Arena).Except(skipped, rows.Arena).SetRows().GroupBy(row => numbers.As<int>()[row]))
        {
            int[] kept = [.. group];
            groups.States[group.Key].Add(new Batch(kept.Length, Array.ConvertAll(rows.Columns(form.Reads), column => column.Gather(kept, Allocator.Heap))));
        }

        return null;
    }

    public override Verdict Finish() => new(groups.States.Count, [.. groups.States
        .Select((batches, group) => FindProblem(batches) is { } problem ? problem + groups.LabelOf(group) : null)
        .OfType<string>()
        .Select(message => ((string?)null, message))]);

    private string? FindProblem(List<Batch> batches)
    {
        try
        {
            return form.FindProblem(Array.ConvertAll(form.Reads, column => Check.Scope.Fields[column]), batches);
        }
        catch (Exception error) when (CodeChecks.IsTheChecksOwn(error))
        {
            return $"{Check.Name} cannot be worked out: {CodeChecks.Threw(error)}";
        }
    }
}
