using TypedFrames.Foundation;
using TypedFrames.Profiling;

namespace TypedFrames;

/// <summary>Learns a contract from data.</summary>
public static class LearningExtensions
{
    extension(FrameContract)
    {
        /// <summary>Proposes a contract that this table passes, and more data like it. Saved as YAML, it gives each rule's evidence in a comment.</summary>
        /// <exception cref="FrameException">The source cannot be read, or has no rows.</exception>
        public static FrameContract Learn(FrameSource source, FrameLearnOptions? options = null, CancellationToken cancellationToken = default) =>
            Job.Run(options, job => ObservedAsync([Arguments.Given(source)], options, job), cancellationToken);

        /// <summary>Proposes a contract that each of these tables passes, and more data like them. A column that some lack is optional.</summary>
        /// <exception cref="FrameException">A source cannot be read, or has no rows.</exception>
        public static FrameContract Learn(IReadOnlyList<FrameSource> sources, FrameLearnOptions? options = null, CancellationToken cancellationToken = default) =>
            Job.Run(options, job => ObservedAsync(Listed(sources), options, job), cancellationToken);

        /// <summary>Proposes a contract that each of these tables passes, without blocking.</summary>
        /// <exception cref="FrameException">A source cannot be read, or has no rows.</exception>
        public static Task<FrameContract> LearnAsync(IReadOnlyList<FrameSource> sources, FrameLearnOptions? options = null, CancellationToken cancellationToken = default) =>
            Job.RunAsync(options, job => ObservedAsync(Listed(sources), options, job), cancellationToken);

        /// <summary>Proposes a contract that this table passes, and more data like it, without blocking.</summary>
        /// <exception cref="FrameException">The source cannot be read, or has no rows.</exception>
        public static Task<FrameContract> LearnAsync(FrameSource source, FrameLearnOptions? options = null, CancellationToken cancellationToken = default) =>
            Job.RunAsync(options, job => ObservedAsync([Arguments.Given(source)], options, job), cancellationToken);
    }

    private static ValueTask<FrameContract> ObservedAsync(FrameSource[] sources, FrameLearnOptions? options, Job job) =>
        job.ObserveAsync("learn", () => Learner.LearnAsync(sources, options ?? new(), job), contract => new(Rows: null, Contract: contract.Name));

    private static FrameSource[] Listed(IReadOnlyList<FrameSource> sources) =>
        Arguments.Given(sources).Count > 0 && !sources.Contains(null) ? [.. sources] : throw new ArgumentException("At least one source is needed, and none may be null.", nameof(sources));
}
