using System.Text.Json;
using TypedFrames.Foundation;

namespace TypedFrames.Workspace;

/// <summary>Starts a run, or takes one up again.</summary>
internal static class Scanning
{
    public static async ValueTask<ScanRun> ScanAsync(Baseline baseline, string path, FrameScanOptions options, Job job)
    {
        var store = new RunStore(baseline);
        using IDisposable? turn = options.IdempotencyKey is { } key ? await store.LockKeyAsync(key, job).ConfigureAwait(false) : null;
        BaselineFiles files = await baseline.ReadAsync(job).ConfigureAwait(false);
        var pinned = new Dictionary<string, string> { [RunFolder.ContractFile] = options.Contract is null ? files.Contract : await ContractText.ReadFileAsync(options.Contract, job).ConfigureAwait(false) };
        pinned[options.Candidate is null ? RunFolder.ReferenceFile : RunFolder.CandidateFile] =
            options.Candidate is null ? files.Profile : await ContractText.ReadFileAsync(options.Candidate, job).ConfigureAwait(false);

        RunSettings settings = Settings(options, files.Record);
        using var attempt = new Attempt(settings.Limits, options, job);
        (DateTime Time, long) start = Execution.Now(attempt.Clock);
        (HashedInput? input, Exception? failure) = await HashAsync(path, baseline.Workspace.Folder, settings.Limits, attempt, job).ConfigureAwait(false);
        string Stored(string file) => Folders.From(baseline.Workspace.Folder, Path.GetFullPath(file));
        HashedFile? Pin(string copy, string? original) => pinned.TryGetValue(copy, out string? text) ? HashedFile.OfText(Stored(original!), text) : null;
        var run = new RunRecord(
            RunStore.NewId(start.Time), baseline.Name, ScanOutcome.Running, start.Time, FinishedAt: null, RunRecord.ThisVersion, options.IdempotencyKey, new RunInput(Stored(path), input?.Files ?? []),
            Pin(RunFolder.ContractFile, options.Contract ?? baseline.ContractPath)!, Pin(RunFolder.ReferenceFile, baseline.ProfilePath), Pin(RunFolder.CandidateFile, options.Candidate), settings, Result: null, Error: null);
        var checkpoint = new Checkpoint(run, [], [Execution.Traced(Stages.Hash, attempt.Clock, start, failure is null ? null : attempt.Describe(failure).Code)]);
        if (input is not null && await FindReusableAsync(store, run, job).ConfigureAwait(false) is { } earlier)
        {
            return await ResumeAsync(earlier.Files, path, options, job, isReused: true).ConfigureAwait(false);
        }

        var folder = new RunFolder(baseline, run.Id);
        using IDisposable held = await store.CreateAsync(folder, [.. RunFolder.Texts(checkpoint), .. pinned.Where(_ => !settings.Redact).Select(copy => (copy.Key, copy.Value))], job).ConfigureAwait(false);
        var execution = new Execution(folder, checkpoint, new Stages(folder, run, attempt) { Input = input, Pinned = pinned }, attempt);
        if (failure is not null)
        {
            await execution.FailAsync(failure).ConfigureAwait(false);
            throw failure;
        }

        return await execution.FinishAsync().ConfigureAwait(false);
    }

    /// <param name="folder">The run.</param>
    /// <param name="movedTo">Where its input is now, if it has moved.</param>
    /// <param name="options">Gives the threads, the progress and the clock. The rest is in the record.</param>
    /// <param name="job">Whose way of waiting is used.</param>
    /// <param name="isReused">Whether a scan with its key is asking.</param>
    public static async ValueTask<ScanRun> ResumeAsync(RunFolder folder, string? movedTo, FrameScanOptions options, Job job, bool isReused = false)
    {
        using IDisposable held = await new RunStore(folder.Baseline).ClaimAsync(folder, job).ConfigureAwait(false);
        RunRecord run = (await folder.ReadAsync(job).ConfigureAwait(false)).Record;
        if (run.Input.Files.Length == 0)
        {
            throw new FrameException(WorkspaceCodes.NoRun, $"Run {run.Id} never read its input, so there is nothing to resume.", "Scan the file again.");
        }

        Checkpoint checkpoint = (await folder.TryReadCheckpointAsync(job).ConfigureAwait(false) ?? new(run, [], [])) with { Run = run };
        using var attempt = new Attempt(run.Options.Limits with { Seconds = options.MaxTime?.TotalSeconds }, options, job);
        return await new Execution(folder, checkpoint, new Stages(folder, run, attempt) { MovedTo = movedTo }, attempt).FinishAsync(isReused).ConfigureAwait(false);
    }

    private static RunSettings Settings(FrameScanOptions options, BaselineRecord baseline) => new(
        baseline.Read.With(options.Read),
        options.Redact || baseline.Redacted,
        options.FailOn,
        options.FailOnDrift ?? baseline.FailOnDrift,
        [.. baseline.Ignore.Union(options.Ignore)],
        options.MaxExamples,
        options.FailOnRegression,
        options.OnExisting,
        new RunLimits(options.MaxBytes, options.MaxRows, options.MaxChecks, options.MaxTime?.TotalSeconds));

    /// <summary>A failure is given back, so that it can be recorded.</summary>
    private static async ValueTask<(HashedInput?, Exception?)> HashAsync(string path, string root, RunLimits limits, Attempt attempt, Job job)
    {
        try
        {
            return (await HashedInput.TakeAsync(path, root, limits.Bytes, attempt.NewJob()).ConfigureAwait(false), null);
        }
        catch (Exception failure) when (failure is FrameException or OperationCanceledException && !job.Cancellation.IsCancellationRequested)
        {
            return (null, failure);
        }
    }

    /// <summary>A run that could not run has not used its key up.</summary>
    private static async ValueTask<ScanRun?> FindReusableAsync(RunStore store, RunRecord asked, Job job)
    {
        if (asked is not { IdempotencyKey: { } key, Options.OnExisting: not KeyReuse.Overwrite }
            || (await store.ListAsync(job.Quiet()).ConfigureAwait(false)).FindLast(run => run.Record.IdempotencyKey == key && run.Outcome != ScanOutcome.Error) is not { Record: var earlier } found)
        {
            return null;
        }

        static string Spelt(RunSettings settings) => JsonSerializer.Serialize(settings with { OnExisting = default }, StoredJson.Default.RunSettings);
        string? conflict = asked.Options.OnExisting == KeyReuse.Fail ? ""
            : !HashedInput.AreSame(asked.Input.Files, earlier.Input.Files) ? ", for other data"
            : (asked.Contract.Sha256, asked.Reference?.Sha256, asked.Candidate?.Sha256) != (earlier.Contract.Sha256, earlier.Reference?.Sha256, earlier.Candidate?.Sha256) ? ", with another contract or profile"
            : Spelt(asked.Options) != Spelt(earlier.Options) ? ", with other options"
            : null;
        return conflict is null ? found
            : throw new FrameException(WorkspaceCodes.KeyConflict, $"Run {earlier.Id} has the key {Wording.Quote(key)} already{conflict}.", "Give another key, or pass --on-existing overwrite to replace that run.");
    }
}
