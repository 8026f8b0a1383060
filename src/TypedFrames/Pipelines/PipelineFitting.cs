using System.Text.Json.Nodes;
using TypedFrames.Contracts;
using TypedFrames.Foundation;
using TypedFrames.IO;
using TypedFrames.Profiling;
using TypedFrames.Repair;
using TypedFrames.Shared;

namespace TypedFrames.Pipelines;

/// <summary>Learns a pipeline's parts from training data.</summary>
internal static class PipelineFitting
{
    public static ValueTask<FramePipeline> FitAsync(FrameSource training, FramePipelineOptions options, Job job) =>
        job.ObserveAsync("fit", () => LearnAsync(training, options, job), pipeline => new Observation(pipeline.Reference.RowCount));

    /// <summary>The columns that are about the model, and not its inputs.</summary>
    public static IEnumerable<string> ResultColumns(this FramePipelineOptions options) => new[] { options.Label, options.Prediction, options.Confidence }.OfType<string>();

    public static bool Has(this Frame frame, string? column) => column is not null && NameMatching.Find(column, frame.ColumnNames) >= 0;

    private static async ValueTask<FramePipeline> LearnAsync(FrameSource training, FramePipelineOptions options, Job job)
    {
        if (options.Drift.Contract is not null || options.Repair.Contract is not null)
        {
            throw new FrameException(ErrorCodes.Usage, "A pipeline has one contract, and the options of its repair or drift have another.", "Set Contract on the pipeline's options instead.");
        }

        Workers.KeepTo(job);
        training = await (await ProfileFile.RequireTableAsync(training, "fit to", job).ConfigureAwait(false)).RepeatableAsync(job).ConfigureAwait(false);
        Frame given = await UntypedRead.LoadAsync(training, job.Quiet()).ConfigureAwait(false);
        if (given.RowCount == 0)
        {
            throw new FrameException(ErrorCodes.EmptyFile, $"{training.Path ?? "The training data"} has no rows.", "Fit the pipeline to the rows that the model was trained on.");
        }

        _ = options.Ignore.Append(options.Label).OfType<string>().Select(given.PlaceOf).ToArray();
        string[] results = [.. options.ResultColumns().Where(name => given.Has(name))];
        RepairPlan plan = await PlanAsync(training, options, results, job).ConfigureAwait(false);

        // The fitted plan is run as it will be on a batch, so that drift compares like with like.
        RepairResult repaired = await RepairVerbs.ApplyAsync(plan, training, null, job).ConfigureAwait(false);
        ProfileReport profile = await Profiler.ProfileAsync(new Unconcealed(repaired).Frame, null, job.Quiet()).ConfigureAwait(false);
        _ = ColumnChoice.Of(profile.Facts.Names, profile.Facts.Names, options.Drift.Columns, options.Drift.Ignore);
        FrameContract contract = options.Contract ?? await ContractAsync(repaired.Frame, results, job.Quiet()).ConfigureAwait(false);

        // Named now, so that what some other process happens to have registered changes no result.
        FramePipelineOptions settings = options with
        {
            Drift = options.Drift with { Plugins = Array.ConvertAll(FramePlugins.Chosen<DriftPlugin>(options.Drift.Plugins), plugin => plugin.Name) },
            TracePlugins = Array.ConvertAll(FramePlugins.Chosen<TracePlugin>(options.TracePlugins), plugin => plugin.Name),
        };
        return new FramePipeline(plan, contract, ProfileFile.Parse(new ProfileReport(profile.Facts, job.Notices).ToJson(), "The profile"), settings, BatchHealth.ShareRepaired(repaired));
    }

    private static async ValueTask<RepairPlan> PlanAsync(FrameSource training, FramePipelineOptions options, string[] results, Job job)
    {
        if (options.Plan is null)
        {
            FrameRepairOptions repair = options.Repair with { Contract = options.Contract, Protect = [.. options.Repair.Protect.Union(results)] };
            RepairPlan learned = (await RepairVerbs.RepairAsync(training, repair, job).ConfigureAwait(false)).Plan;
            return new RepairPlan([.. learned.Steps.Select(Forgiving)], [.. learned.Protected]);
        }

        RepairResult fitted = await RepairVerbs.ApplyAsync(options.Plan.Protect(results), training, null, job).ConfigureAwait(false);
        return fitted.Plan.Steps is [{ Name: "expect" }, ..] ? fitted.Plan : new RepairPlan([TypeSteps.Expect(fitted.Table.Input, fitted.Plan.Protected, asWritten: false), .. fitted.Plan.Steps], [.. fitted.Plan.Protected]);
    }

    /// <summary>One bad cell of a batch is for the reports, and must not stop the run.</summary>
    private static RepairStep Forgiving(RepairStep step)
    {
        JsonObject settings = step.Settings.Copy();
        settings["nullsInvalid"] = true;
        return step.Name == "cast" ? new RepairStep(step.Name, settings) : step;
    }

    /// <summary>A batch need not have labels or predictions, and may be of any size. Bounds on a whole column would fail a small one by chance, so those are left to drift, which allows for that.</summary>
    private static async ValueTask<FrameContract> ContractAsync(Frame repaired, string[] results, Job job)
    {
        ContractSpec learned = (await Learner.LearnAsync([repaired.Drop(results)], new FrameLearnOptions { Name = "Batch" }, job).ConfigureAwait(false)).Spec;
        CheckKind[] sized = [RowCountAttribute.Kind, NullRateAttribute.Kind, MeanAttribute.Kind, DeviationAttribute.Kind];
        Check[] Kept(Check[] checks) => Array.FindAll(checks, check => !sized.Contains(check.Kind));
        return new FrameContract(learned with { Checks = Kept(learned.Checks), Columns = Array.ConvertAll(learned.Columns, column => column with { Checks = Kept(column.Checks) }) });
    }
}
