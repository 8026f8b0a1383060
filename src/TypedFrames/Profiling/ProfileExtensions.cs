using TypedFrames.Foundation;
using TypedFrames.Profiling;

namespace TypedFrames;

/// <summary>Describes a table.</summary>
public static class ProfileExtensions
{
    /// <summary>Describes each column and the whole, in one pass and in bounded memory.</summary>
    public static ProfileReport Profile(this Frame frame, FrameProfileOptions? options = null, CancellationToken cancellationToken = default) =>
        FrameSource.From(frame).Profile(options, cancellationToken);

    /// <inheritdoc cref="Profile(Frame, FrameProfileOptions?, CancellationToken)"/>
    /// <exception cref="FrameException">The source cannot be read.</exception>
    public static ProfileReport Profile(this FrameSource source, FrameProfileOptions? options = null, CancellationToken cancellationToken = default) =>
        Job.Run(options, job => Profiler.ProfileAsync(Arguments.Given(source), options, job), cancellationToken);

    /// <summary>Describes each column and the whole, without blocking.</summary>
    /// <exception cref="FrameException">The source cannot be read.</exception>
    public static Task<ProfileReport> ProfileAsync(this FrameSource source, FrameProfileOptions? options = null, CancellationToken cancellationToken = default) =>
        Job.RunAsync(options, job => Profiler.ProfileAsync(Arguments.Given(source), options, job), cancellationToken);
}
