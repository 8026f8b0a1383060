using TypedFrames.Foundation;

namespace TypedFrames;

/// <summary>A batch failed in a pipeline that is to throw. The message names columns and checks; the values are in <see cref="Result"/>.</summary>
public sealed class FramePipelineException : FrameException, IObservedFailure
{
    internal FramePipelineException(PipelineResult result)
        : base(ErrorCodes.BatchFailed, result.Verdict, "The result has the reports; set OnFailure to go on regardless.") => Result = result;

    /// <summary>The repaired batch and its reports.</summary>
    public PipelineResult Result { get; }

    Observation IObservedFailure.Observation => Result.Observation;
}
