using System.Diagnostics;
using TypedFrames.Data;

namespace TypedFrames.Repair;

/// <summary>Runs steps on one table, or on one batch of it, and keeps their record.</summary>
/// <param name="table">What they work on.</param>
/// <param name="works">Each step's work, if the batches of one table share it.</param>
internal sealed class PlanRun(Workpiece table, StepWork[]? works = null)
{
    public Workpiece Table => table;

    /// <summary>The steps that ran, all of them fitted.</summary>
    public List<RepairStepResult> Results { get; } = [];

    /// <summary>Runs a plan on no rows, so that a step that does not fit the columns is an error before any work is done.</summary>
    public static void Check(RepairPlan plan, Field[] fields) => new PlanRun(new Workpiece(new Frame(fields, []), plan.Protected, CancellationToken.None)).Run(plan.Steps);

    public void Run(IEnumerable<RepairStep> steps, bool keepsIdle = true)
    {
        foreach (RepairStep step in steps)
        {
            Run(step, keepsIdle);
        }
    }

    /// <summary>Runs a step, or those that it is fitted to. The time that fitting takes goes to the first.</summary>
    /// <param name="step">The step.</param>
    /// <param name="keepsIdle">Whether it stays in the record if it did nothing.</param>
    public void Run(RepairStep step, bool keepsIdle = true)
    {
        long start = Stopwatch.GetTimestamp();
        table.Step = step;
        foreach (RepairStep fitted in step.Work.Fit is { } fit ? [.. fit(table).Select(step.Explain)] : (RepairStep[])[step])
        {
            table.Cancellation.ThrowIfCancellationRequested();
            (table.Step, int logged) = (fitted, table.Log.Count);
            table.Unconcealed ??= fitted.Conceals ? table.Now : null;
            (works is null ? fitted.Prepare() : works[Results.Count]).Apply!(table);
            var result = new RepairStepResult(fitted, Stopwatch.GetElapsedTime(start), table.RowCount, table.Log[logged..]);
            Results.AddRange(keepsIdle || result.DidAnything ? [result] : []);
            start = Stopwatch.GetTimestamp();
        }
    }
}
