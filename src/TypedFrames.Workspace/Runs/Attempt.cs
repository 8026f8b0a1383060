using TypedFrames.Foundation;

namespace TypedFrames.Workspace;

/// <summary>One go at a run, within its limits of time and rows. It gives each stage a job of its own, so that each has its own notices.</summary>
internal sealed class Attempt : IProgress<FrameProgress>, IDisposable
{
    private readonly RunLimits limits;
    private readonly FrameScanOptions options;
    private readonly Job caller;
    private readonly CancellationTokenSource deadline, either;

    public Attempt(RunLimits limits, FrameScanOptions options, Job caller)
    {
        (this.limits, this.options, this.caller) = (limits, options, caller);
        deadline = new CancellationTokenSource(limits.Seconds is { } seconds ? TimeSpan.FromSeconds(seconds) : Timeout.InfiniteTimeSpan, Clock);
        either = CancellationTokenSource.CreateLinkedTokenSource(deadline.Token, caller.Cancellation);
    }

    public TimeProvider Clock => options.TimeProvider ?? TimeProvider.System;

    /// <summary>For writing down how the run ended, which must not itself be cancelled.</summary>
    public Job Bookkeeping => new(null, caller.IsAsync, CancellationToken.None);

    public Job NewJob()
    {
        either.Token.ThrowIfCancellationRequested();
        return new(options with { Progress = this }, caller.IsAsync, either.Token);
    }

    public void Report(FrameProgress value)
    {
        RequireRows(value.RowCount);
        options.Progress?.Report(value);
    }

    public void RequireRows(long rows)
    {
        if (rows > limits.Rows)
        {
            throw new FrameException(ErrorCodes.Limit, $"The table has more than the limit of {Wording.Count(limits.Rows.Value, "row")}.", "If it is meant to, scan it again with a higher MaxRows, or --max-rows.");
        }
    }

    public RunError Describe(Exception failure) => failure switch
    {
        FrameException known => new(known.Code, known.Problem, known.Hint, known.Retryable),
        OperationCanceledException when deadline.IsCancellationRequested && !caller.Cancellation.IsCancellationRequested =>
            new(ErrorCodes.Limit, $"The run took longer than the limit of {Wording.Rounded(limits.Seconds!.Value)} s.", "Resume it, or raise MaxTime, or --max-seconds.", Retryable: true),
        OperationCanceledException => new(WorkspaceCodes.Cancelled, "The run was cancelled.", "Resume it to finish it.", Retryable: true),

        // Its message could quote the data.
        _ => new(WorkspaceCodes.Internal, $"The run ended with an unexpected {failure.GetType().Name}.", "This is a fault in TypedFrames; please report it.", Retryable: false),
    };

    public void Dispose()
    {
        either.Dispose();
        deadline.Dispose();
    }
}
