using System.Collections.Concurrent;
using TypedFrames.Foundation;

namespace TypedFrames.AspNetCore;

/// <summary>The frames of one schema record, for code that has only their <see cref="Type"/>.</summary>
internal abstract class FrameType
{
    private static readonly ConcurrentDictionary<Type, FrameType?> Known = [];

    public abstract FrameContract Contract { get; }

    public abstract Type ClrType { get; }

    public static bool IsFrame(Type? type) => typeof(Frame).IsAssignableFrom(type);

    /// <summary>The type of a frame's rows, if it has one.</summary>
    public static Type? RowOf(Type type) => IsFrame(type) && type.IsGenericType ? type.GenericTypeArguments[0] : null;

    public static FrameType? Find(Type type) => Known.GetOrAdd(type, frame =>
        RowOf(frame) is { } row && frame.GetGenericTypeDefinition() == typeof(Frame<>)
        && row.GetInterfaces().Any(face => face.IsGenericType && face.GetGenericTypeDefinition() == typeof(IFrameSchema<>) && face.GenericTypeArguments[0] == row)
            ? (FrameType?)Activator.CreateInstance(typeof(Of<>).MakeGenericType(row))
            : null);

    /// <param name="type">A type of frame.</param>
    /// <param name="what">What has that type, for the message.</param>
    public static FrameType Require(Type type, string what) => Find(type) ?? throw new FrameException(
        ErrorCodes.Usage, $"{what} is a frame with no contract, so a request cannot be checked against it.", "Declare it as Frame<T>, where T is a [FrameSchema] record.");

    public abstract Frame Read(FrameSource source, FrameValidationOptions? options);

    public abstract Task<Frame> ReadAsync(FrameSource source, FrameValidationOptions? options, CancellationToken cancellation);

    private sealed class Of<T> : FrameType
        where T : IFrameSchema<T>
    {
        public override FrameContract Contract => FrameContract.Of<T>();

        public override Type ClrType => typeof(Frame<T>);

        public override Frame Read(FrameSource source, FrameValidationOptions? options) => Frame.Read<T>(source, options);

        public override async Task<Frame> ReadAsync(FrameSource source, FrameValidationOptions? options, CancellationToken cancellation) =>
            await Frame.ReadAsync<T>(source, options, cancellation).ConfigureAwait(false);
    }
}
