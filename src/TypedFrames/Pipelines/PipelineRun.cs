using TypedFrames.Drift;
using TypedFrames.Foundation;
using TypedFrames.Profiling;
using TypedFrames.Repair;
using TypedFrames.Shared;
using TypedFrames.Tracing;

namespace TypedFrames.Pipelines;

/// <summary>One batch through the four stages, and the verdict on it.</summary>
internal static class PipelineRun
{
    private const int MostNamed = 5;

    public static ValueTask<PipelineResult> RunAsync(FramePipeline pipeline, FrameSource batch, FrameRunOptions options, Job job) =>
        job.ObserveAsync("pipeline", () => JudgeAsync(pipeline, batch, options, job), result => result.Observation);

    private static async ValueTask<PipelineResult> JudgeAsync(FramePipeline pipeline, FrameSource batch, FrameRunOptions options, Job job)
    {
        Workers.KeepTo(job);
        batch = await ProfileFile.RequireTableAsync(batch, "run", job).ConfigureAwait(false);
        RepairResult repair = await RepairVerbs.ApplyAsync(pipeline.Plan, batch, pipeline.Contract, job, fields => PlanAdapter.Adapt(pipeline.Plan, fields, job)).ConfigureAwait(false);
        (ValidationReport validation, var unconcealed) = (repair.Validation!, new Unconcealed(repair));
        DriftReport drift = await CompareAsync(pipeline, unconcealed.Frame, job.Quiet()).ConfigureAwait(false);
        TraceReport trace = await TraceAsync(pipeline, repair, unconcealed.Kept, options, job.Quiet()).ConfigureAwait(false);
        HealthScore health = BatchHealth.Of(repair, pipeline.UsuallyRepaired, drift, trace);
        string[] failures = [.. Failures(pipeline.Settings, validation, drift, health)];
        FrameNotice[] notices = [.. job.Notices.Concat(validation.Notices).Concat(drift.Notices).Concat(trace.Notices).DistinctBy(notice => notice.Message)];
        Array.ForEach(notices, notice => options.OnNotice?.Invoke(notice));
        var result = new PipelineResult(repair, validation, drift, trace, health, failures) { Notices = notices };
        switch (failures is [] ? FailureAction.Report : options.OnFailure ?? pipeline.Settings.OnFailure)
        {
            case FailureAction.Throw:
                throw new FramePipelineException(result);
            case FailureAction.Warn:
                var warning = new FrameNotice(NoticeCodes.BatchFailed, result.Verdict);
                (options.OnNotice ?? (notice => System.Diagnostics.Trace.TraceWarning(notice.Message)))(warning);
                return new PipelineResult(repair, validation, drift, trace, health, failures) { Notices = [.. notices, warning] };
            default:
                return result;
        }
    }

    private static ValueTask<DriftReport> CompareAsync(FramePipeline pipeline, Frame batch, Job job)
    {
        (FramePipelineOptions settings, TableFacts reference) = (pipeline.Settings, pipeline.Reference.Facts);
        IEnumerable<string> ignored = settings.Ignore.Concat(settings.ResultColumns().Where(name => !batch.Has(name))).Where(name => NameMatching.Find(name, reference.Names) >= 0);
        return DriftRun.CompareAsync(new DriftSide(reference), new DriftSide(batch), settings.Drift with { Ignore = [.. settings.Drift.Ignore, .. ignored] }, job);
    }

    private static async ValueTask<TraceReport> TraceAsync(FramePipeline pipeline, RepairResult repair, Frame batch, FrameRunOptions options, Job job)
    {
        (FramePipelineOptions settings, TableFacts reference) = (pipeline.Settings, pipeline.Reference.Facts);
        string[] others = [.. settings.Ignore, .. settings.ResultColumns()], inputs = [.. reference.Names.Where(name => NameMatching.Find(name, others) < 0)];
        if (batch.RowCount == 0 || !inputs.Any(name => batch.Has(name)))
        {
            job.Notice(NoticeCodes.NotChecked, $"The batch has no {(batch.RowCount == 0 ? "rows" : "input of the model")} to trace.");
            return new TraceReport { Notices = job.Notices };
        }

        // A model is not asked about a batch that lacks one of its inputs.
        FrameModel? model = inputs.All(name => batch.Has(name)) ? options.Model : null;
        if (options.Model is not null && model is null)
        {
            job.Notice(NoticeCodes.NotChecked, "The batch lacks a column of the training data, so the model is not run.");
        }

        string? IfPresent(string? column) => batch.Has(column) ? column : null;
        var tracing = new FrameTraceOptions
        {
            Model = model,
            Label = IfPresent(settings.Label),
            Prediction = IfPresent(settings.Prediction),
            Confidence = IfPresent(settings.Confidence),
            PredictionKind = settings.PredictionKind,
            Contract = pipeline.Contract,

            // The model was not trained on a column that is new.
            Ignore = [.. batch.ColumnNames.Where(name => NameMatching.Find(name, inputs) < 0)],
            Plugins = settings.TracePlugins,
            Top = options.Top,
        };
        return await TraceRun.ReportAsync(new TraceCase(batch, repair.Frame, null, reference, tracing, job), repair.Table.NumberOf, job).ConfigureAwait(false);
    }

    private static IEnumerable<string> Failures(FramePipelineOptions settings, ValidationReport validation, DriftReport drift, HealthScore health)
    {
        static string Some(string[] names) => Wording.Printable(string.Join(", ", names.Take(MostNamed)) + (names.Length > MostNamed ? $" and {names.Length - MostNamed} more" : ""));
        if (!validation.Passed)
        {
            yield return $"it breaks the contract ({Some([.. validation.Checks.Where(check => check is { Passed: false, Severity: CheckSeverity.Error }).Select(check => check.Check.Title)])})";
        }

        if (drift.Severity >= settings.FailOnDrift)
        {
            yield return drift.RowCount == 0 ? "it has no rows" : $"it has drifted ({Some([.. drift.Removed, .. drift.Columns.Where(column => column.Drifted).Select(column => column.Name)])})";
        }

        if (health.Value < settings.MinHealth)
        {
            yield return FormattableString.Invariant($"its health is {health.Value}, under {settings.MinHealth}");
        }
    }
}
