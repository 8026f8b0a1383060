using TypedFrames.Foundation;
using TypedFrames.Validation;

namespace TypedFrames;

/// <summary>Runs a contract on data.</summary>
public static class ContractValidationExtensions
{
    /// <summary>Runs every check, streaming the source. Bad data never throws.</summary>
    /// <exception cref="FrameException">The source cannot be read.</exception>
    public static ValidationReport Validate(
        this FrameContract contract, FrameSource source, FrameValidationOptions? options = null, CancellationToken cancellationToken = default) =>
        Job.Run(options, job => Verbs.ValidateAsync(contract, source, options, job), cancellationToken);

    /// <summary>Runs every check, streaming the source. Bad data never throws. It does not block.</summary>
    /// <exception cref="FrameException">The source cannot be read.</exception>
    public static Task<ValidationReport> ValidateAsync(
        this FrameContract contract, FrameSource source, FrameValidationOptions? options = null, CancellationToken cancellationToken = default) =>
        Job.RunAsync(options, job => Verbs.ValidateAsync(contract, source, options, job), cancellationToken);

    /// <summary>Reads the source in the contract's types, and runs every check.</summary>
    /// <exception cref="FrameValidationException">The data does not pass.</exception>
    /// <exception cref="FrameException">The source cannot be read.</exception>
    public static Frame Read(
        this FrameContract contract, FrameSource source, FrameValidationOptions? options = null, CancellationToken cancellationToken = default) =>
        Job.Run(options, job => Verbs.ReadAsync(contract, Verbs.Untyped, source, options, job), cancellationToken);

    /// <summary>Reads the source in the contract's types, and runs every check. It does not block.</summary>
    /// <exception cref="FrameValidationException">The data does not pass.</exception>
    /// <exception cref="FrameException">The source cannot be read.</exception>
    public static Task<Frame> ReadAsync(
        this FrameContract contract, FrameSource source, FrameValidationOptions? options = null, CancellationToken cancellationToken = default) =>
        Job.RunAsync(options, job => Verbs.ReadAsync(contract, Verbs.Untyped, source, options, job), cancellationToken);

    /// <summary>Reads the source in the contract's types, and runs every check.</summary>
    /// <exception cref="FrameValidationException">The data does not pass.</exception>
    /// <exception cref="FrameException">The source cannot be read.</exception>
    public static Frame<T> Read<T>(
        this FrameContract<T> contract, FrameSource source, FrameValidationOptions? options = null, CancellationToken cancellationToken = default) =>
        Job.Run(options, job => Verbs.ReadAsync(contract, Verbs.Typed(contract), source, options, job), cancellationToken);

    /// <summary>Reads the source in the contract's types, and runs every check. It does not block.</summary>
    /// <exception cref="FrameValidationException">The data does not pass.</exception>
    /// <exception cref="FrameException">The source cannot be read.</exception>
    public static Task<Frame<T>> ReadAsync<T>(
        this FrameContract<T> contract, FrameSource source, FrameValidationOptions? options = null, CancellationToken cancellationToken = default) =>
        Job.RunAsync(options, job => Verbs.ReadAsync(contract, Verbs.Typed(contract), source, options, job), cancellationToken);

    /// <summary>Parts the rows into valid and invalid. A row is invalid if it fails any check of error severity, whatever the tolerance.</summary>
    /// <exception cref="FrameValidationException">A column is missing.</exception>
    /// <exception cref="FrameException">The source cannot be read.</exception>
    public static SplitResult<Frame> Split(
        this FrameContract contract, FrameSource source, FrameValidationOptions? options = null, CancellationToken cancellationToken = default) =>
        Job.Run(options, job => Verbs.SplitAsync(contract, Verbs.Untyped, source, options, job), cancellationToken);

    /// <summary>Parts the rows into valid and invalid. A row is invalid if it fails any check of error severity, whatever the tolerance. It does not block.</summary>
    /// <exception cref="FrameValidationException">A column is missing.</exception>
    /// <exception cref="FrameException">The source cannot be read.</exception>
    public static Task<SplitResult<Frame>> SplitAsync(
        this FrameContract contract, FrameSource source, FrameValidationOptions? options = null, CancellationToken cancellationToken = default) =>
        Job.RunAsync(options, job => Verbs.SplitAsync(contract, Verbs.Untyped, source, options, job), cancellationToken);

    /// <summary>Parts the rows into valid and invalid. A row is invalid if it fails any check of error severity, whatever the tolerance.</summary>
    /// <exception cref="FrameValidationException">A column is missing.</exception>
    /// <exception cref="FrameException">The source cannot be read.</exception>
    public static SplitResult<Frame<T>> Split<T>(
        this FrameContract<T> contract, FrameSource source, FrameValidationOptions? options = null, CancellationToken cancellationToken = default) =>
        Job.Run(options, job => Verbs.SplitAsync(contract, Verbs.Typed(contract), source, options, job), cancellationToken);

    /// <summary>Parts the rows into valid and invalid. A row is invalid if it fails any check of error severity, whatever the tolerance. It does not block.</summary>
    /// <exception cref="FrameValidationException">A column is missing.</exception>
    /// <exception cref="FrameException">The source cannot be read.</exception>
    public static Task<SplitResult<Frame<T>>> SplitAsync<T>(
        this FrameContract<T> contract, FrameSource source, FrameValidationOptions? options = null, CancellationToken cancellationToken = default) =>
        Job.RunAsync(options, job => Verbs.SplitAsync(contract, Verbs.Typed(contract), source, options, job), cancellationToken);
}
