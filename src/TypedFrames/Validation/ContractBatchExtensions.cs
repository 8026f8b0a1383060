using TypedFrames.Foundation;
using TypedFrames.Validation;

namespace TypedFrames;

/// <summary>Runs a contract on data that need not fit in memory. Keys, rows and lines span the batches.</summary>
public static class ContractBatchExtensions
{
    /// <summary>Reads the source in bounded memory. A batch is given only if its rows pass, and there is always at least one.</summary>
    /// <exception cref="FrameValidationException">A row does not pass, or after the last batch the table does not.</exception>
    /// <exception cref="FrameException">The source cannot be read.</exception>
    public static IEnumerable<Frame> ReadBatches(
        this FrameContract contract, FrameSource source, FrameValidationOptions? options = null, CancellationToken cancellationToken = default) =>
        Job.Enumerate(options, job => Verbs.ReadBatchesAsync(contract, Verbs.Untyped, source, options, job), cancellationToken);

    /// <summary>Reads the source in bounded memory. A batch is given only if its rows pass, and there is always at least one. It does not block.</summary>
    /// <exception cref="FrameValidationException">A row does not pass, or after the last batch the table does not.</exception>
    /// <exception cref="FrameException">The source cannot be read.</exception>
    public static IAsyncEnumerable<Frame> ReadBatchesAsync(
        this FrameContract contract, FrameSource source, FrameValidationOptions? options = null, CancellationToken cancellationToken = default) =>
        Job.EnumerateAsync(options, job => Verbs.ReadBatchesAsync(contract, Verbs.Untyped, source, options, job), cancellationToken);

    /// <summary>Reads the source in bounded memory. A batch is given only if its rows pass, and there is always at least one.</summary>
    /// <exception cref="FrameValidationException">A row does not pass, or after the last batch the table does not.</exception>
    /// <exception cref="FrameException">The source cannot be read.</exception>
    public static IEnumerable<Frame<T>> ReadBatches<T>(
        this FrameContract<T> contract, FrameSource source, FrameValidationOptions? options = null, CancellationToken cancellationToken = default) =>
        Job.Enumerate(options, job => Verbs.ReadBatchesAsync(contract, Verbs.Typed(contract), source, options, job), cancellationToken);

    /// <summary>Reads the source in bounded memory. A batch is given only if its rows pass, and there is always at least one. It does not block.</summary>
    /// <exception cref="FrameValidationException">A row does not pass, or after the last batch the table does not.</exception>
    /// <exception cref="FrameException">The source cannot be read.</exception>
    public static IAsyncEnumerable<Frame<T>> ReadBatchesAsync<T>(
        this FrameContract<T> contract, FrameSource source, FrameValidationOptions? options = null, CancellationToken cancellationToken = default) =>
        Job.EnumerateAsync(options, job => Verbs.ReadBatchesAsync(contract, Verbs.Typed(contract), source, options, job), cancellationToken);

    /// <summary>Splits the source in bounded memory. Each batch has the report so far, and the last, of at least one, has the whole.</summary>
    /// <exception cref="FrameValidationException">A column is missing.</exception>
    /// <exception cref="FrameException">The source cannot be read.</exception>
    public static IEnumerable<SplitResult<Frame>> SplitBatches(
        this FrameContract contract, FrameSource source, FrameValidationOptions? options = null, CancellationToken cancellationToken = default) =>
        Job.Enumerate(options, job => Verbs.SplitBatchesAsync(contract, Verbs.Untyped, source, options, job), cancellationToken);

    /// <summary>Splits the source in bounded memory. Each batch has the report so far, and the last, of at least one, has the whole. It does not block.</summary>
    /// <exception cref="FrameValidationException">A column is missing.</exception>
    /// <exception cref="FrameException">The source cannot be read.</exception>
    public static IAsyncEnumerable<SplitResult<Frame>> SplitBatchesAsync(
        this FrameContract contract, FrameSource source, FrameValidationOptions? options = null, CancellationToken cancellationToken = default) =>
        Job.EnumerateAsync(options, job => Verbs.SplitBatchesAsync(contract, Verbs.Untyped, source, options, job), cancellationToken);

    /// <summary>Splits the source in bounded memory. Each batch has the report so far, and the last, of at least one, has the whole.</summary>
    /// <exception cref="FrameValidationException">A column is missing.</exception>
    /// <exception cref="FrameException">The source cannot be read.</exception>
    public static IEnumerable<SplitResult<Frame<T>>> SplitBatches<T>(
        this FrameContract<T> contract, FrameSource source, FrameValidationOptions? options = null, CancellationToken cancellationToken = default) =>
        Job.Enumerate(options, job => Verbs.SplitBatchesAsync(contract, Verbs.Typed(contract), source, options, job), cancellationToken);

    /// <summary>Splits the source in bounded memory. Each batch has the report so far, and the last, of at least one, has the whole. It does not block.</summary>
    /// <exception cref="FrameValidationException">A column is missing.</exception>
    /// <exception cref="FrameException">The source cannot be read.</exception>
    public static IAsyncEnumerable<SplitResult<Frame<T>>> SplitBatchesAsync<T>(
        this FrameContract<T> contract, FrameSource source, FrameValidationOptions? options = null, CancellationToken cancellationToken = default) =>
        Job.EnumerateAsync(options, job => Verbs.SplitBatchesAsync(contract, Verbs.Typed(contract), source, options, job), cancellationToken);
}
