using System.Globalization;
using System.Security.Cryptography;
using TypedFrames.Foundation;

namespace TypedFrames.Workspace;

/// <summary>A baseline's runs. There is no index to damage: each run is a folder, which comes and goes whole under the baseline's lock.</summary>
internal sealed class RunStore(Baseline baseline)
{
    // Enough to outlast someone who is only asking whether it is running.
    private const int TriesForRun = 30;

    private readonly string folder = Path.Combine(baseline.Folder, "runs");

    public IEnumerable<RunFolder> All => Folders.Inside(folder).Select(id => new RunFolder(baseline, id));

    public static string NewId(DateTime time) => string.Create(CultureInfo.InvariantCulture, $"{time:yyyyMMdd-HHmmss}-{RandomNumberGenerator.GetHexString(6, lowercase: true)}");

    /// <summary>Oldest first. One that cannot be read is a notice.</summary>
    public async ValueTask<List<ScanRun>> ListAsync(Job job)
    {
        List<ScanRun> runs = [];
        foreach (RunFolder run in All)
        {
            job.Cancellation.ThrowIfCancellationRequested();
            try
            {
                runs.Add(await run.ReadAsync(job).ConfigureAwait(false));
            }
            catch (FrameException error) when (Directory.Exists(run.Path))
            {
                job.Notice(WorkspaceCodes.BadRecord, $"Run {run.Id} is left out. {error.Message}");
            }
            catch (FrameException)
            {
                // Another process has just overwritten it.
            }
        }

        return [.. runs.OrderBy(run => run.StartedAt)];
    }

    /// <summary>Scans with one key take turns, so that the second finds the first.</summary>
    public ValueTask<IDisposable> LockKeyAsync(string key, Job job)
    {
        Folders.Create(folder);
        return FileLock.TakeAsync(Path.Combine(folder, $".key-{HashedFile.HashOf(key)[..16]}"), job);
    }

    /// <summary>Gives the lock of the new run.</summary>
    public async ValueTask<IDisposable> CreateAsync(RunFolder run, IEnumerable<(string Name, string Text)> files, Job job)
    {
        using IDisposable held = await baseline.LockAsync(job).ConfigureAwait(false);
        Folders.Create(folder);
        await Folders.PublishAsync(run.Path, files, job).ConfigureAwait(false);
        return await FileLock.TakeAsync(run.LockPath, job).ConfigureAwait(false);
    }

    /// <summary>Gives the lock of a run that nobody is at work on.</summary>
    public async ValueTask<IDisposable> ClaimAsync(RunFolder run, Job job)
    {
        // Under the baseline's lock, no run is between being made and being taken by its maker.
        using IDisposable held = await baseline.LockAsync(job).ConfigureAwait(false);
        Folders.Sweep(folder);
        return await FileLock.TakeAsync(run.LockPath, TriesForRun, job).ConfigureAwait(false)
            ?? throw new FrameException(WorkspaceCodes.RunBusy, $"Run {run.Id} is still running.", "Wait for it to end.", retryable: true);
    }

    /// <summary>Removes the earlier runs that have this one's key.</summary>
    public async ValueTask RemoveOverwrittenAsync(RunRecord latest, Job job)
    {
        using IDisposable held = await baseline.LockAsync(job).ConfigureAwait(false);
        (await ListAsync(job.Quiet()).ConfigureAwait(false))
            .FindAll(run => run.Record.IdempotencyKey == latest.IdempotencyKey && run.Id != latest.Id && run.Record.StartedAt <= latest.StartedAt && !FileLock.IsTaken(run.Files.LockPath))
            .ForEach(run => Folders.Remove(run.Folder));
    }
}
