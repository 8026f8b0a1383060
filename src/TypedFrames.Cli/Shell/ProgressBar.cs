using System.Diagnostics;

namespace TypedFrames.Cli;

/// <summary>A bar on standard error, which appears only once the work has proved to be slow.</summary>
internal sealed class ProgressBar(TextWriter error, Screen screen, TimeSpan patience) : IProgress<FrameProgress>
{
    private readonly long start = Stopwatch.GetTimestamp();
    private readonly Lock turn = new();
    private (TaskCompletionSource Stop, Task Drawn)? shown;
    private FrameProgress? latest;

    public void Report(FrameProgress value)
    {
        lock (turn)
        {
            latest = value;
            if (shown is null && Stopwatch.GetElapsedTime(start) >= patience)
            {
                var stop = new TaskCompletionSource();
                shown = (stop, Task.Factory.StartNew(() => Drawing.Progress(error, screen, () => latest, stop.Task), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default));
            }
        }
    }

    /// <summary>Comes before anything else is printed.</summary>
    public void Clear()
    {
        lock (turn)
        {
            shown?.Stop.SetResult();
            shown?.Drawn.Wait();
            shown = null;
        }
    }
}
