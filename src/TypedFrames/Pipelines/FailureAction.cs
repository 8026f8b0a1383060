namespace TypedFrames;

/// <summary>What a pipeline does about a batch that fails.</summary>
public enum FailureAction
{
    /// <summary>Adds a notice to the result, and gives it to <see cref="FrameRunOptions.OnNotice"/>.</summary>
    Warn,

    /// <summary>Throws <see cref="FramePipelineException"/>, which has the result.</summary>
    Throw,

    /// <summary>Only says so in the result.</summary>
    Report,
}
