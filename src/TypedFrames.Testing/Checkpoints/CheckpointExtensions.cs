using System.Runtime.CompilerServices;
using TypedFrames.Foundation;

namespace TypedFrames;

/// <summary>Marks places in a pipeline whose tables are to stay the same when it is rewritten. With no <see cref="CheckpointRun"/>, a mark only returns its table.</summary>
public static class CheckpointExtensions
{
    /// <summary>Records the table under a name, or compares it with what an earlier run recorded.</summary>
    /// <param name="frame">The table, which is returned.</param>
    /// <param name="name">The same in both versions of the pipeline. One that is reached several times is numbered.</param>
    /// <param name="options">What counts as equal here, in place of the run's options.</param>
    /// <param name="file">Filled in by the compiler.</param>
    /// <param name="line">Filled in by the compiler.</param>
    public static TFrame Checkpoint<TFrame>(this TFrame frame, string name, FrameCompareOptions? options = null, [CallerFilePath] string file = "", [CallerLineNumber] int line = 0)
        where TFrame : Frame
    {
        if (CheckpointRun.Current is { } run)
        {
            Reach(run, FrameSource.From(frame), name, options, file, line);
        }

        return frame;
    }

    /// <summary>As for a frame. A table in a database is profiled there. Go on with the source that is returned, since a stream can be read only once.</summary>
    public static FrameSource Checkpoint(this FrameSource source, string name, FrameCompareOptions? options = null, [CallerFilePath] string file = "", [CallerLineNumber] int line = 0) =>
        CheckpointRun.Current is { } run ? Reach(run, source, name, options, file, line) : source;

    /// <inheritdoc cref="Checkpoint(FrameSource, string, FrameCompareOptions?, string, int)"/>
    public static ValueTask<FrameSource> CheckpointAsync(
        this FrameSource source, string name, FrameCompareOptions? options = null, [CallerFilePath] string file = "", [CallerLineNumber] int line = 0, CancellationToken cancellationToken = default) =>
        CheckpointRun.Current is { } run ? ReachAsync(run, source, name, options, file, line, cancellationToken) : new(source);

    // These are apart, so that no closure is made while checkpoints are off.
    private static FrameSource Reach(CheckpointRun run, FrameSource source, string name, FrameCompareOptions? options, string file, int line) =>
        Job.Run(options, job => run.ReachAsync(source, name, options, file, line, job), CancellationToken.None);

    private static ValueTask<FrameSource> ReachAsync(CheckpointRun run, FrameSource source, string name, FrameCompareOptions? options, string file, int line, CancellationToken cancellation) =>
        new(Job.RunAsync(options, job => run.ReachAsync(source, name, options, file, line, job), cancellation));
}
