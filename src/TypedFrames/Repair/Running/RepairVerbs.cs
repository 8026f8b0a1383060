using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Repair.Detection;
using TypedFrames.Shared;
using TypedFrames.Validation;

namespace TypedFrames.Repair;

/// <summary>The verbs of repair, each written once for its blocking and async forms.</summary>
internal static class RepairVerbs
{
    public static ValueTask<RepairResult> RepairAsync(FrameSource source, FrameRepairOptions options, Job job) =>
        job.ObserveAsync("repair", () => FitAsync(source, options, job), result => Observed(default, result));

    public static ValueTask<RepairResult> ApplyAsync(RepairPlan plan, FrameSource source, FrameContract? contract, Job job, Func<Field[], RepairPlan>? adapted = null) =>
        job.ObserveAsync("repair", () => FollowAsync(plan, source, contract, job, adapted), result => Observed(default, result));

    public static IAsyncEnumerable<RepairResult> ApplyBatchesAsync(RepairPlan plan, FrameSource source, FrameContract? contract, Job job) =>
        job.Observe("repair", FollowBatchesAsync(plan, source, contract, job), Observed);

    private static Observation Observed(Observation before, RepairResult result) => new(
        (before.Rows ?? 0) + result.RowsBefore, (before.Findings ?? 0) + result.Steps.Sum(step => step.CellsChanged), (before.Rows is null || before.Passed) && result.Validation?.Passed != false);

    private static async ValueTask<RepairResult> FitAsync(FrameSource source, FrameRepairOptions options, Job job)
    {
        Workers.KeepTo(job);
        (Frame input, SourceMarks marks) = await RepairInput.LoadAsync(options.Contract is null ? source : source.AsWritten(), [], job).ConfigureAwait(false);
        PlanRun run = AutomaticRepair.Run(input, marks, options, job.Cancellation);
        NotifyOfGuessedMarks(run, job);
        return await ConcludeAsync(run, options.Protect, learned: true, options.Contract, job, options).ConfigureAwait(false);
    }

    private static async ValueTask<RepairResult> FollowAsync(RepairPlan plan, FrameSource source, FrameContract? contract, Job job, Func<Field[], RepairPlan>? adapted)
    {
        Workers.KeepTo(job);
        (Frame input, SourceMarks marks) = await RepairInput.LoadAsync(AsFitted(plan, source), TypeSteps.TextColumns(plan), job).ConfigureAwait(false);
        plan = adapted?.Invoke(input.GetFields()) ?? plan;
        Check(plan, input.GetFields(), job);
        var run = new PlanRun(new Workpiece(input, plan.Protected, job.Cancellation) { Marks = marks });
        run.Run(plan.Steps);
        return await ConcludeAsync(run, plan.Protected, learned: !plan.Steps.All(step => step.IsFitted), contract, job).ConfigureAwait(false);
    }

    private static async IAsyncEnumerable<RepairResult> FollowBatchesAsync(RepairPlan plan, FrameSource source, FrameContract? contract, Job job)
    {
        foreach (RepairStep step in plan.Steps.Where(step => !step.CanStream))
        {
            job.Notice(NoticeCodes.StepSkipped, step.Work.OnlyFlags
                ? $"Step {Wording.Quote(step.Name)} is left out, since it needs the whole table and only flags."
                : throw (step.IsFitted
                    ? step.Error("the whole table is needed at once", "Use Apply, or take the step out.", ErrorCodes.CannotStream)
                    : step.Error("something is still to be learned from the data", "Apply the plan to a whole table first, and stream the plan of that result.", ErrorCodes.CannotStream)));
        }

        RepairStep[] steps = [.. plan.Steps.Where(step => step.CanStream)];
        (StepWork[] works, long rows) = (Array.ConvertAll(steps, step => step.Prepare()), 0);
        await foreach (Frame batch in RepairInput.BatchesAsync(AsFitted(plan, source), TypeSteps.TextColumns(plan), job).ConfigureAwait(false))
        {
            Workers.KeepTo(job);
            if (rows == 0)
            {
                Check(plan, batch.GetFields(), job);
            }

            var run = new PlanRun(new Workpiece(batch, plan.Protected, job.Cancellation) { FirstRow = rows, IsBatch = true }, works);
            run.Run(steps);
            rows += batch.RowCount;
            yield return await ConcludeAsync(run, plan.Protected, learned: false, contract, job).ConfigureAwait(false);
        }
    }

    private static FrameSource AsFitted(RepairPlan plan, FrameSource source) => plan.Steps is [{ Name: "expect" } first, ..] && first.Settings.Flag("asWritten") ? source.AsWritten() : source;

    private static void NotifyOfGuessedMarks(PlanRun run, Job job)
    {
        static bool IsInDoubt(CodedColumn column) => DecimalMarks.ShownBy(column) is null && column.Present.Any(value => DecimalMarks.ReadsBothWays(DecimalMarks.DigitsOf(value.Text)));
        foreach (string name in run.Results.Select(result => result.Step).Where(step => run.Table.Marks.OfCulture is null && TypeSteps.DecimalMarkOf(step.Settings) == ',')
            .SelectMany(step => step.Columns).Distinct().Where(name => IsInDoubt(CodedColumn.Of(run.Table.Input[name].Data))))
        {
            job.Notice(NoticeCodes.ValueFormat, $"{Wording.Quote(name)} is read with a decimal comma, though its marks could mean the opposite. If they do, set Culture, or pass --culture.");
        }
    }

    private static void Check(RepairPlan plan, Field[] fields, Job job)
    {
        // A model's target is rightly absent from the batches that it is to predict, but a slip in its name would leave it unprotected.
        string[] names = Array.ConvertAll(fields, field => field.Name);
        foreach (string name in plan.Protected.Where(name => NameMatching.Find(name, names) < 0))
        {
            job.Notice(NoticeCodes.ColumnAbsent, plan.Steps is [{ Name: "expect" }, ..]
                ? $"The table lacks the protected column {Wording.Quote(name)}."
                : throw new FrameException(ErrorCodes.UnknownColumn, $"The table has no column {Wording.Quote(name)} to protect.", NameMatching.Suggest(name, names, "columns")));
        }

        PlanRun.Check(plan, fields);
    }

    private static async ValueTask<RepairResult> ConcludeAsync(PlanRun run, IReadOnlyList<string> @protected, bool learned, FrameContract? contract, Job job, FrameRepairOptions? options = null)
    {
        RepairStep[] steps = [.. run.Results.Select(result => result.Step)];
        Frame repaired = run.Table.ToFrame();
        steps = learned && steps is not [{ Name: "expect" }, ..] ? [TypeSteps.Expect(run.Table.Input, @protected, asWritten: options?.Contract is not null), .. steps] : steps;
        return new RepairResult(run, repaired, new RepairPlan(steps, [.. @protected]), options)
        {
            Validation = contract is null ? null : await Verbs.ValidateAsync(contract, repaired, null, job.Quiet()).ConfigureAwait(false),
            Notices = [.. job.Notices],
        };
    }
}
