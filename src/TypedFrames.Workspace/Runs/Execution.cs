using System.Text;
using TypedFrames.Foundation;
using TypedFrames.Reports;

namespace TypedFrames.Workspace;

/// <summary>
/// Takes a run from its checkpoint to its end, under its lock. A stage's files are written before the checkpoint that names them, and the record
/// last, so wherever the process dies, doing this again finishes the run. A run that has a result keeps it, and only gets its lost files back.
/// </summary>
internal sealed class Execution(RunFolder folder, Checkpoint checkpoint, Stages stages, Attempt attempt)
{
    private readonly RunResult? recorded = checkpoint.Run.Result;
    private readonly List<string> written = [];
    private Checkpoint done = checkpoint;

    public static TracedStage Traced(string stage, TimeProvider clock, (DateTime Time, long Stamp) start, string? error) => new(stage, start.Time, Math.Round(clock.GetElapsedTime(start.Stamp).TotalSeconds, 4), error);

    public static (DateTime Time, long Stamp) Now(TimeProvider clock) => (clock.GetUtcNow().UtcDateTime, clock.GetTimestamp());

    /// <exception cref="FrameException">The run could not be finished, which its record now says.</exception>
    public async ValueTask<ScanRun> FinishAsync(bool isReused = false)
    {
        try
        {
            Folders.Sweep(folder.Path);
            done = recorded is null ? done with { Run = done.Run with { Outcome = ScanOutcome.Running, FinishedAt = null, Error = null } } : done;
            await SaveAsync().ConfigureAwait(false);
            await RestoreCopiesAsync().ConfigureAwait(false);
            FrameException? unmended = await RunStagesAsync().ConfigureAwait(false);
            Checkpoint concluded = recorded is null ? done with { Run = RunReport.Concluded(done) } : done;
            await RunAsync(Stages.Report, () => ReportAsync(concluded)).ConfigureAwait(false);
            done = recorded is null ? done with { Run = concluded.Run with { FinishedAt = Now(attempt.Clock).Time } } : done;
            await SaveAsync().ConfigureAwait(false);
            if (unmended is not null)
            {
                throw unmended;
            }
        }
        catch (Exception failure) when (recorded is null)
        {
            await FailAsync(failure).ConfigureAwait(false);
            throw;
        }

        if (done.Run is { IdempotencyKey: not null, Options.OnExisting: KeyReuse.Overwrite })
        {
            await new RunStore(folder.Baseline).RemoveOverwrittenAsync(done.Run, attempt.Bookkeeping).ConfigureAwait(false);
        }

        return new ScanRun(folder, done.Run, RunFolder.NoticesOf(done)) { IsReused = isReused, Written = [.. written.Distinct()] };
    }

    /// <summary>Records a failure. Unless it is a cancellation or a fault of ours, it is thrown again with the run's name.</summary>
    public async ValueTask FailAsync(Exception failure)
    {
        RunError error = attempt.Describe(failure);
        bool isCancelled = error.Code == WorkspaceCodes.Cancelled;
        done = done with { Run = done.Run with { Outcome = isCancelled ? ScanOutcome.Interrupted : ScanOutcome.Error, FinishedAt = Now(attempt.Clock).Time, Result = null, Error = error } };
        try
        {
            await SaveAsync().ConfigureAwait(false);
            foreach (string name in isCancelled ? [] : RunFolder.ReportFiles)
            {
                await ReportFile.SaveAsync(RunReport.Of(done), folder.PathOf(name), attempt.Bookkeeping).ConfigureAwait(false);
            }
        }
        catch (FrameException)
        {
            // The disk is at fault, and the first failure says more than this one.
            return;
        }

        if (!isCancelled && error.Code != WorkspaceCodes.Internal)
        {
            throw (error with { Hint = $"{error.Hint} This is recorded as run {folder.Id}." }).ToException(failure);
        }
    }

    private async ValueTask RestoreCopiesAsync()
    {
        foreach ((string copy, HashedFile original) in done.Run.Options.Redact ? [] : RunFolder.CopiesOf(done.Run))
        {
            if (await folder.FindPinnedAsync(copy, original, attempt.Bookkeeping).ConfigureAwait(false) is { } text)
            {
                await WriteAsync(copy, Encoding.UTF8.GetBytes(text)).ConfigureAwait(false);
            }
        }
    }

    /// <summary>Gives what kept a finished run's file from being made again, so that the reports, which need no input, can be made all the same.</summary>
    private async ValueTask<FrameException?> RunStagesAsync()
    {
        FrameException? unmended = null;
        foreach (string stage in stages.Names)
        {
            try
            {
                await RunAsync(stage, () => stages.RunAsync(stage, done)).ConfigureAwait(false);
            }
            catch (FrameException error) when (recorded is not null && done[stage] is { } lost)
            {
                unmended ??= new FrameException(error.Code, $"{string.Join(", ", lost.Files.Keys)} cannot be made again. {error.Problem}", error.Hint, error, error.Retryable);
            }
        }

        return unmended;
    }

    private async ValueTask RunAsync(string stage, Func<ValueTask<StageOutput>> work)
    {
        bool isWhole = done[stage] is not null;
        foreach ((string name, string sha256) in done[stage]?.Files ?? [])
        {
            isWhole &= await folder.HasAsync(name, sha256, attempt.Bookkeeping).ConfigureAwait(false);
        }

        if (isWhole)
        {
            return;
        }

        (DateTime, long) start = Now(attempt.Clock);
        try
        {
            (StageResult result, (string Name, byte[] Bytes)[] files) = await work().ConfigureAwait(false);
            if (recorded?.Digests.GetValueOrDefault(stage) is { } digest && digest != result.Digest)
            {
                throw new FrameException(WorkspaceCodes.ResultChanged, $"The stage {stage} no longer finds what run {folder.Id} recorded.", $"Replay the run to see how they differ. It was made by version {done.Run.Version}.");
            }

            foreach ((string name, byte[] bytes) in files)
            {
                await WriteAsync(name, bytes).ConfigureAwait(false);
            }

            done = done.With(result with { Files = files.ToDictionary(file => file.Name, file => HashedFile.HashOf(file.Bytes)) }) with { Trace = [.. done.Trace, Traced(stage, attempt.Clock, start, null)] };
        }
        catch (Exception failure)
        {
            done = done with { Trace = [.. done.Trace, Traced(stage, attempt.Clock, start, attempt.Describe(failure).Code)] };
            throw;
        }

        await SaveAsync().ConfigureAwait(false);
    }

    /// <summary>The trend is kept, so that a report that is made again is the same report.</summary>
    private async ValueTask<StageOutput> ReportAsync(Checkpoint concluded)
    {
        IEnumerable<RunRecord> earlier = (await new RunStore(folder.Baseline).ListAsync(attempt.NewJob()).ConfigureAwait(false)).Select(run => run.Record)
            .Where(run => run.Id != folder.Id && run.StartedAt <= concluded.Run.StartedAt && (run.IdempotencyKey is null || run.IdempotencyKey != concluded.Run.IdempotencyKey));
        StageResult result = concluded[Stages.Report] ?? new(Stages.Report, null, [new Section("Trend", "") { Trend = RunReport.Trend(earlier.Append(concluded.Run)) }], [], []);
        Document document = RunReport.Of(concluded.With(result));
        return new StageOutput(result, Array.ConvertAll(RunFolder.ReportFiles, name => (name, ReportFile.WriterFor(name)(document))));
    }

    private async ValueTask SaveAsync()
    {
        foreach ((string name, string text) in RunFolder.Texts(done))
        {
            // The record of a finished run is never touched while it can be read, not even to add a later release's fields.
            if (name != RunFolder.RecordFile || recorded is null || !await folder.HasRecordAsync(attempt.Bookkeeping).ConfigureAwait(false))
            {
                await WriteAsync(name, Encoding.UTF8.GetBytes(text)).ConfigureAwait(false);
            }
        }
    }

    private async ValueTask WriteAsync(string name, byte[] bytes)
    {
        if (!await folder.HasAsync(name, HashedFile.HashOf(bytes), attempt.Bookkeeping).ConfigureAwait(false))
        {
            await TextFile.WriteAsync(folder.PathOf(name), bytes, attempt.Bookkeeping).ConfigureAwait(false);
            written.Add(name);
        }
    }
}
