using TypedFrames.Foundation;
using TypedFrames.Profiling;

namespace TypedFrames;

/// <summary>The options of <c>Profile</c>.</summary>
public sealed record FrameProfileOptions : RunOptions
{
    /// <summary>Gives the table its types. What does not convert counts as null, and none of its checks run.</summary>
    public FrameContract? Contract { get; init; }

    /// <summary>Whether to correlate every pair of columns of numbers.</summary>
    public bool Correlations { get; init; }
}

/// <summary>Describes a table.</summary>
public static class FrameProfiling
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
