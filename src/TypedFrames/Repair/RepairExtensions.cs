using TypedFrames.Foundation;
using TypedFrames.Repair;

namespace TypedFrames;

/// <summary>Repairs a table with no rules given, and undoes a repair.</summary>
public static class RepairExtensions
{
    /// <summary>Mends what can be justified, and logs every change. At the safe level, which is the default, every value keeps its meaning.</summary>
    /// <exception cref="FrameException">A protected column is not in the table.</exception>
    public static RepairResult Repair(this Frame frame, FrameRepairOptions? options = null, CancellationToken cancellationToken = default) => FrameSource.From(frame).Repair(options, cancellationToken);

    /// <inheritdoc cref="Repair(Frame, FrameRepairOptions?, CancellationToken)"/>
    public static RepairResult Repair(this FrameSource source, FrameRepairOptions? options = null, CancellationToken cancellationToken = default) =>
        Job.Run(options, job => RepairVerbs.RepairAsync(Arguments.Given(source), options ?? new(), job), cancellationToken);

    /// <inheritdoc cref="Repair(Frame, FrameRepairOptions?, CancellationToken)"/>
    public static Task<RepairResult> RepairAsync(this FrameSource source, FrameRepairOptions? options = null, CancellationToken cancellationToken = default) =>
        Job.RunAsync(options, job => RepairVerbs.RepairAsync(Arguments.Given(source), options ?? new(), job), cancellationToken);

    /// <summary>The table as it was before a repair, with the same rows, columns, types and values.</summary>
    /// <param name="repaired">What the repair gave, unchanged.</param>
    /// <param name="log">Its log: a path, or a stream that is left open.</param>
    /// <param name="options">Threads and progress.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="FrameException">The log is damaged, or is for another table.</exception>
    public static Frame Undo(this FrameSource repaired, string log, FrameLoadOptions? options = null, CancellationToken cancellationToken = default) =>
        Job.Run(options, job => Undoing.UndoAsync(Arguments.Given(repaired), log, job), cancellationToken);

    /// <inheritdoc cref="Undo(FrameSource, string, FrameLoadOptions?, CancellationToken)"/>
    public static Frame Undo(this FrameSource repaired, Stream log, FrameLoadOptions? options = null, CancellationToken cancellationToken = default) =>
        Job.Run(options, job => Undoing.UndoAsync(Arguments.Given(repaired), Arguments.Given(log), "The log", job), cancellationToken);

    /// <inheritdoc cref="Undo(FrameSource, string, FrameLoadOptions?, CancellationToken)"/>
    public static Task<Frame> UndoAsync(this FrameSource repaired, string log, FrameLoadOptions? options = null, CancellationToken cancellationToken = default) =>
        Job.RunAsync(options, job => Undoing.UndoAsync(Arguments.Given(repaired), log, job), cancellationToken);

    /// <inheritdoc cref="Undo(FrameSource, string, FrameLoadOptions?, CancellationToken)"/>
    public static Task<Frame> UndoAsync(this FrameSource repaired, Stream log, FrameLoadOptions? options = null, CancellationToken cancellationToken = default) =>
        Job.RunAsync(options, job => Undoing.UndoAsync(Arguments.Given(repaired), Arguments.Given(log), "The log", job), cancellationToken);
}
