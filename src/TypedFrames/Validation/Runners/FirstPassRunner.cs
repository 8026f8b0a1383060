namespace TypedFrames.Validation;

/// <summary>A check that is shown every batch twice, and fails rows only the second time.</summary>
internal abstract class FirstPassRunner(PlannedCheck check) : Runner(check)
{
    /// <summary>Follows each batch of the first pass.</summary>
    public virtual ValueTask EndBatchAsync() => ValueTask.CompletedTask;

    public abstract ValueTask EndFirstPassAsync();
}
