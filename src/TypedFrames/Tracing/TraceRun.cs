using TypedFrames.Foundation;
using TypedFrames.Profiling;
using TypedFrames.Repair;

namespace TypedFrames.Tracing;

/// <summary>One trace, from its tables to its report.</summary>
internal static class TraceRun
{
    public static ValueTask<TraceReport> TraceAsync(FrameSource source, FrameTraceOptions options, Job job) =>
        job.ObserveAsync("trace", () => LoadAndReportAsync(source, options, job), report => new Observation(report.RowCount, report.FaultyRows));

    /// <param name="trace">What there is to go by.</param>
    /// <param name="numberOf">Gives a row the number by which its owner knows it.</param>
    /// <param name="job">The job.</param>
    public static async ValueTask<TraceReport> ReportAsync(TraceCase trace, Func<int, long> numberOf, Job job)
    {
        var table = new BinnedTable(trace.Features);
        var surrogate = new Lazy<Surrogate>(() => new Surrogate(trace, trace.Now!, table, job.Cancellation));
        (double[] importance, ImportanceSource source) = Importance.Of(trace, surrogate, job);
        ColumnFaults[] faults = await FaultSearch.RunAsync(trace, table, importance, job).ConfigureAwait(false);
        Shift[] shifts = Workers.Map(faults.Length, at => Shift.Of(trace.Features[at]));
        Outcomes? judged = trace.Now is { Error: not null } ? trace.Now : null;
        ColumnAttribution[] attribution = judged is null ? [] : new LostAccuracy(trace, judged, table, surrogate).Attribute(faults, shifts);
        Notify(trace, attribution, job);
        var ranking = new Ranking(trace, importance, faults, shifts, attribution);
        return new TraceReport
        {
            RowCount = trace.RowCount,
            FaultyRows = ranking.FaultyRows,
            PredictionKind = trace.Now?.Predicted is null ? null : trace.Now.Reader.Kind,
            ImportanceSource = source,
            Error = judged?.Error,
            ReferenceError = trace.Before?.Error,
            Columns = ranking.Columns,
            Rows = ranking.Rows(trace.Options.Top, numberOf),
            Slices = judged is null ? [] : new SliceSearch(trace.Features, table, judged.Misses!, job.Cancellation).Find(judged.Losses!),
            Attribution = attribution,
            Notices = [.. job.Notices],
        };
    }

    private static async ValueTask<TraceReport> LoadAndReportAsync(FrameSource source, FrameTraceOptions options, Job job)
    {
        if ((options.Model is null) == (options.Prediction is null))
        {
            throw new FrameException(ErrorCodes.Usage, $"Tracing was given {(options.Model is null ? "neither a model nor" : "both a model and")} a column of predictions.", "Set either Model or Prediction.");
        }

        Workers.KeepTo(job);
        Frame batch = await LoadAsync(await ProfileFile.RequireTableAsync(source, "trace", job).ConfigureAwait(false), "The table", job).ConfigureAwait(false);
        ProfileReport? profile = options.Reference is null ? null : await ProfileFile.TryLoadAsync(options.Reference, job).ConfigureAwait(false);
        Frame? reference = options.Reference is null || profile is not null ? null : await LoadAsync(options.Reference, "The reference", job).ConfigureAwait(false);
        return await ReportAsync(new TraceCase(batch, batch, reference, profile?.Facts, options, job), row => row, job).ConfigureAwait(false);
    }

    private static async ValueTask<Frame> LoadAsync(FrameSource source, string what, Job job) => (await RepairInput.LoadAsync(source, [], job).ConfigureAwait(false)).Table is { RowCount: > 0 } table
        ? table
        : throw new FrameException(ErrorCodes.EmptyFile, $"{source.Path ?? what} has no rows.", "Tracing needs some; check that this is the right table.");

    private static void Notify(TraceCase trace, ColumnAttribution[] attribution, Job job)
    {
        if (trace.Now?.Predicted?.Count(double.IsNaN) is > 0 and var lacking)
        {
            job.Notice(NoticeCodes.Predictions, $"The prediction is missing or not finite in {Wording.Count(lacking, "row")}, which the error leaves out.");
        }

        if (attribution.Length > 0 && trace.Before?.Error is null)
        {
            job.Notice(NoticeCodes.Predictions, "The reference's own error is not known, so what each column explains is given as a share of the whole error.");
        }
    }
}
