using System.Diagnostics.CodeAnalysis;
using TypedFrames.Foundation;
using TypedFrames.Tracking;

namespace TypedFrames;

/// <summary>Somewhere that keeps the figures of reports. It is safe to share between threads, and logs one report at a time.</summary>
[SuppressMessage("Design", "CA1001", Justification = "A semaphore whose wait handle is never asked for holds nothing to free.")]
public abstract class FrameTracker
{
    private readonly SemaphoreSlim turn = new(1);

    private protected FrameTracker()
    {
    }

    /// <summary>Logs a report of any kind.</summary>
    /// <exception cref="FrameException">The tracker cannot be reached, or refuses it.</exception>
    public void Log(TrackedReport report, FrameTrackOptions? options = null, CancellationToken cancellationToken = default) => Job.Run(null, Logging(report, options), cancellationToken);

    /// <summary>Logs a report of any kind, without blocking.</summary>
    /// <exception cref="FrameException">The tracker cannot be reached, or refuses it.</exception>
    public Task LogAsync(TrackedReport report, FrameTrackOptions? options = null, CancellationToken cancellationToken = default) => Job.RunAsync(null, Logging(report, options), cancellationToken);

    private protected abstract ValueTask WriteAsync(Entry entry, Job job);

    private Func<Job, ValueTask<bool>> Logging(TrackedReport report, FrameTrackOptions? options)
    {
        FigureSet figures = Arguments.Given(report).Figures;
        return async job =>
        {
            job.OnNotice = options?.OnNotice;
            var entry = new Entry(options?.Name ?? figures.Kind, options?.Step, figures, options?.AttachReport == true ? figures.ToJson() : null);
            await job.Either(() => turn.Wait(job.Cancellation), () => turn.WaitAsync(job.Cancellation)).ConfigureAwait(false);
            try
            {
                await WriteAsync(entry, job).ConfigureAwait(false);
                return true;
            }
            finally
            {
                turn.Release();
            }
        };
    }
}
