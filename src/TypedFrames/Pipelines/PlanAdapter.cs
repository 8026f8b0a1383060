using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Repair;
using TypedFrames.Shared;

namespace TypedFrames.Pipelines;

/// <summary>Makes a plan fit a batch that has lost a column or a type, which is for the reports to tell and no reason to stop.</summary>
internal static class PlanAdapter
{
    public static RepairPlan Adapt(RepairPlan plan, Field[] fields, Job job)
    {
        string[] names = Array.ConvertAll(fields, field => field.Name), guarded = [.. plan.Protected.Where(name => NameMatching.Find(name, names) >= 0)];
        var trial = new PlanRun(new Workpiece(new Frame(fields, []), guarded, job.Cancellation));
        List<RepairStep> steps = [];
        foreach (RepairStep step in plan.Steps.SelectMany(step => step.Name == "expect" ? Casts(step, fields, names, job).Prepend(step) : [step]))
        {
            try
            {
                trial.Run(step);
                steps.Add(step);
            }
            catch (FrameException error) when (error.Code is ErrorCodes.UnknownColumn or ErrorCodes.WrongType)
            {
                job.Notice(NoticeCodes.StepSkipped, $"{error.Problem} The step is left out.");
            }
        }

        return new RepairPlan([.. steps], guarded);
    }

    /// <summary>One word among numbers makes text of them all.</summary>
    private static IEnumerable<RepairStep> Casts(RepairStep expect, Field[] fields, string[] names, Job job)
    {
        foreach ((string name, ColumnType type) in TypeSteps.Expected(expect.Settings))
        {
            if (type != ColumnType.String && NameMatching.Find(name, names) is >= 0 and var at && fields[at] is { HasNoValues: false, Type.Kind: TypeKind.String })
            {
                job.Notice(NoticeCodes.Unconverted, $"Column {Wording.Quote(name)} is text, and was {type} in training. What does not convert is taken for missing; the repair's log has those values.");
                yield return TypeSteps.Cast(new Field(name, type), nullsInvalid: true, $"it was {type} in training");
            }
        }
    }
}
