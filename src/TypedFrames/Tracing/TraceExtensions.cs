using TypedFrames.Foundation;
using TypedFrames.Tracing;

namespace TypedFrames;

/// <summary>Traces a model's results back to its data.</summary>
public static class TraceExtensions
{
    /// <summary>Ranks the columns and rows that are to blame for a model's results. The options must give the model, or name the column of its predictions.</summary>
    /// <exception cref="FrameException">A table cannot be read, an option names a column that it lacks, or the model or a plugin throws.</exception>
    public static TraceReport Trace(this Frame frame, FrameTraceOptions options, CancellationToken cancellationToken = default) => FrameSource.From(frame).Trace(options, cancellationToken);

    /// <inheritdoc cref="Trace(Frame, FrameTraceOptions, CancellationToken)"/>
    public static TraceReport Trace(this FrameSource source, FrameTraceOptions options, CancellationToken cancellationToken = default) =>
        Job.Run(options, job => TraceRun.TraceAsync(Arguments.Given(source), Arguments.Given(options), job), cancellationToken);

    /// <inheritdoc cref="Trace(Frame, FrameTraceOptions, CancellationToken)"/>
    public static Task<TraceReport> TraceAsync(this Frame frame, FrameTraceOptions options, CancellationToken cancellationToken = default) => FrameSource.From(frame).TraceAsync(options, cancellationToken);

    /// <inheritdoc cref="Trace(Frame, FrameTraceOptions, CancellationToken)"/>
    public static Task<TraceReport> TraceAsync(this FrameSource source, FrameTraceOptions options, CancellationToken cancellationToken = default) =>
        Job.RunAsync(options, job => TraceRun.TraceAsync(Arguments.Given(source), Arguments.Given(options), job), cancellationToken);
}
