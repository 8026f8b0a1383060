using System.Diagnostics.CodeAnalysis;
using TypedFrames.Data;
using TypedFrames.Shared;

namespace TypedFrames;

/// <summary>Runs a record's contract on data: <c>Order.Validate(path)</c>, <c>Frame.Read&lt;Order&gt;(path)</c>, <c>frame.As&lt;Order&gt;()</c>.</summary>
/// <remarks>These are not generated into the record, where a subclass with no schema of its own would inherit them and run its base's rules.</remarks>
[SuppressMessage("Design", "CA1000", Justification = "The type argument is the record that the member is called on.")]
public static class SchemaExtensions
{
    extension<T>(T)
        where T : IFrameSchema<T>
    {
        /// <summary>Runs every check, streaming the source. Bad data never throws.</summary>
        /// <exception cref="FrameException">The source cannot be read.</exception>
        public static ValidationReport Validate(FrameSource source, FrameValidationOptions? options = null, CancellationToken cancellationToken = default) =>
            FrameContract.Of<T>().Validate(source, options, cancellationToken);

        /// <summary>Runs every check, streaming the source. Bad data never throws. It does not block.</summary>
        /// <exception cref="FrameException">The source cannot be read.</exception>
        public static Task<ValidationReport> ValidateAsync(FrameSource source, FrameValidationOptions? options = null, CancellationToken cancellationToken = default) =>
            FrameContract.Of<T>().ValidateAsync(source, options, cancellationToken);

        /// <summary>Parts the rows into valid and invalid. A row is invalid if it fails any check of error severity, whatever the tolerance.</summary>
        /// <exception cref="FrameValidationException">A column is missing.</exception>
        /// <exception cref="FrameException">The source cannot be read.</exception>
        public static SplitResult<Frame<T>> Split(FrameSource source, FrameValidationOptions? options = null, CancellationToken cancellationToken = default) =>
            FrameContract.Of<T>().Split(source, options, cancellationToken);

        /// <summary>Parts the rows into valid and invalid. A row is invalid if it fails any check of error severity, whatever the tolerance. It does not block.</summary>
        /// <exception cref="FrameValidationException">A column is missing.</exception>
        /// <exception cref="FrameException">The source cannot be read.</exception>
        public static Task<SplitResult<Frame<T>>> SplitAsync(FrameSource source, FrameValidationOptions? options = null, CancellationToken cancellationToken = default) =>
            FrameContract.Of<T>().SplitAsync(source, options, cancellationToken);

        /// <summary>Splits the source in bounded memory. Each batch has the report so far, and the last, of at least one, has the whole.</summary>
        /// <exception cref="FrameValidationException">A column is missing.</exception>
        /// <exception cref="FrameException">The source cannot be read.</exception>
        public static IEnumerable<SplitResult<Frame<T>>> SplitBatches(FrameSource source, FrameValidationOptions? options = null, CancellationToken cancellationToken = default) =>
            FrameContract.Of<T>().SplitBatches(source, options, cancellationToken);

        /// <summary>Splits the source in bounded memory. Each batch has the report so far, and the last, of at least one, has the whole. It does not block.</summary>
        /// <exception cref="FrameValidationException">A column is missing.</exception>
        /// <exception cref="FrameException">The source cannot be read.</exception>
        public static IAsyncEnumerable<SplitResult<Frame<T>>> SplitBatchesAsync(FrameSource source, FrameValidationOptions? options = null, CancellationToken cancellationToken = default) =>
            FrameContract.Of<T>().SplitBatchesAsync(source, options, cancellationToken);
    }

    extension(Frame)
    {
        /// <summary>Reads the source in the contract's types, and runs every check.</summary>
        /// <exception cref="FrameValidationException">The data does not pass.</exception>
        /// <exception cref="FrameException">The source cannot be read.</exception>
        public static Frame<T> Read<T>(FrameSource source, FrameValidationOptions? options = null, CancellationToken cancellationToken = default)
            where T : IFrameSchema<T> =>
            FrameContract.Of<T>().Read(source, options, cancellationToken);

        /// <summary>Reads the source in the contract's types, and runs every check. It does not block.</summary>
        /// <exception cref="FrameValidationException">The data does not pass.</exception>
        /// <exception cref="FrameException">The source cannot be read.</exception>
        public static Task<Frame<T>> ReadAsync<T>(FrameSource source, FrameValidationOptions? options = null, CancellationToken cancellationToken = default)
            where T : IFrameSchema<T> =>
            FrameContract.Of<T>().ReadAsync(source, options, cancellationToken);

        /// <summary>Reads the source in bounded memory. A batch is given only if its rows pass, and there is always at least one.</summary>
        /// <exception cref="FrameValidationException">A row does not pass, or after the last batch the table does not.</exception>
        /// <exception cref="FrameException">The source cannot be read.</exception>
        public static IEnumerable<Frame<T>> ReadBatches<T>(FrameSource source, FrameValidationOptions? options = null, CancellationToken cancellationToken = default)
            where T : IFrameSchema<T> =>
            FrameContract.Of<T>().ReadBatches(source, options, cancellationToken);

        /// <summary>Reads the source in bounded memory. A batch is given only if its rows pass, and there is always at least one. It does not block.</summary>
        /// <exception cref="FrameValidationException">A row does not pass, or after the last batch the table does not.</exception>
        /// <exception cref="FrameException">The source cannot be read.</exception>
        public static IAsyncEnumerable<Frame<T>> ReadBatchesAsync<T>(FrameSource source, FrameValidationOptions? options = null, CancellationToken cancellationToken = default)
            where T : IFrameSchema<T> =>
            FrameContract.Of<T>().ReadBatchesAsync(source, options, cancellationToken);
    }

    /// <summary>Binds the frame's columns to those of <typeparamref name="T"/> by name, converts them without loss, and runs every check.</summary>
    /// <exception cref="FrameValidationException">The data does not pass.</exception>
    [Shaping(ShapeEffect.Validates)]
    public static Frame<T> As<T>(this Frame frame, FrameValidationOptions? options = null, CancellationToken cancellationToken = default)
        where T : IFrameSchema<T> => FrameContract.Of<T>().Read(frame, options, cancellationToken);

    /// <inheritdoc cref="As"/>
    [Shaping(ShapeEffect.Validates)]
    public static Task<Frame<T>> AsAsync<T>(this Frame frame, FrameValidationOptions? options = null, CancellationToken cancellationToken = default)
        where T : IFrameSchema<T> => FrameContract.Of<T>().ReadAsync(frame, options, cancellationToken);

    /// <summary>Binds and converts as <see cref="As"/> does, and runs no check on values.</summary>
    /// <exception cref="FrameValidationException">A column is missing, or has a value or a null that its type cannot hold.</exception>
    [Shaping(ShapeEffect.Assumes)]
    public static Frame<T> Assume<T>(this Frame frame, CancellationToken cancellationToken = default)
        where T : IFrameSchema<T> => frame.As<T>(new FrameValidationOptions { Depth = ValidationDepth.Off }, cancellationToken);

    /// <summary>Runs every check again, as is needed after an operation that computes values or repeats rows.</summary>
    /// <exception cref="FrameValidationException">The data does not pass.</exception>
    [Shaping(ShapeEffect.Validates)]
    public static Frame<T> Validated<T>(this Frame<T> frame, FrameValidationOptions? options = null, CancellationToken cancellationToken = default)
        where T : IFrameSchema<T> => frame.As<T>(options, cancellationToken);
}
