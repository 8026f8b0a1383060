using TypedFrames.Drift;
using TypedFrames.Foundation;

namespace TypedFrames;

/// <summary>Compares a table with an earlier one.</summary>
public static class DriftExtensions
{
    /// <summary>Finds the columns whose change from a reference is both significant and large. A path may be that of a saved profile.</summary>
    /// <exception cref="FrameException">The reference cannot be read, or an option names a column that neither table has.</exception>
    public static DriftReport DriftFrom(this Frame current, FrameSource reference, FrameDriftOptions? options = null, CancellationToken cancellationToken = default) =>
        FrameSource.From(current).DriftFrom(reference, options, cancellationToken);

    /// <inheritdoc cref="DriftFrom(Frame, FrameSource, FrameDriftOptions?, CancellationToken)"/>
    public static DriftReport DriftFrom(this FrameSource current, FrameSource reference, FrameDriftOptions? options = null, CancellationToken cancellationToken = default) =>
        Job.Run(options, Comparing(current, reference, options), cancellationToken);

    /// <summary>Finds the columns whose change from a reference is both significant and large, without blocking.</summary>
    /// <exception cref="FrameException">The reference cannot be read, or an option names a column that neither table has.</exception>
    public static Task<DriftReport> DriftFromAsync(this Frame current, FrameSource reference, FrameDriftOptions? options = null, CancellationToken cancellationToken = default) =>
        FrameSource.From(current).DriftFromAsync(reference, options, cancellationToken);

    /// <inheritdoc cref="DriftFromAsync(Frame, FrameSource, FrameDriftOptions?, CancellationToken)"/>
    public static Task<DriftReport> DriftFromAsync(this FrameSource current, FrameSource reference, FrameDriftOptions? options = null, CancellationToken cancellationToken = default) =>
        Job.RunAsync(options, Comparing(current, reference, options), cancellationToken);

    /// <summary>Finds the columns that have drifted from a profile, so that the old table need not be kept.</summary>
    /// <exception cref="FrameException">The table cannot be read, or an option names a column that neither has.</exception>
    public static DriftReport DriftFrom(this Frame current, ProfileReport reference, FrameDriftOptions? options = null, CancellationToken cancellationToken = default) =>
        FrameSource.From(current).DriftFrom(reference, options, cancellationToken);

    /// <inheritdoc cref="DriftFrom(Frame, ProfileReport, FrameDriftOptions?, CancellationToken)"/>
    public static DriftReport DriftFrom(this FrameSource current, ProfileReport reference, FrameDriftOptions? options = null, CancellationToken cancellationToken = default) =>
        Job.Run(options, Comparing(current, reference, options), cancellationToken);

    /// <inheritdoc cref="DriftFrom(Frame, ProfileReport, FrameDriftOptions?, CancellationToken)"/>
    public static Task<DriftReport> DriftFromAsync(this FrameSource current, ProfileReport reference, FrameDriftOptions? options = null, CancellationToken cancellationToken = default) =>
        Job.RunAsync(options, Comparing(current, reference, options), cancellationToken);

    /// <summary>Finds the columns that have drifted between two profiles.</summary>
    /// <exception cref="FrameException">An option names a column that neither has.</exception>
    public static DriftReport DriftFrom(this ProfileReport current, ProfileReport reference, FrameDriftOptions? options = null, CancellationToken cancellationToken = default) =>
        Job.Run(options, Observed(job => DriftRun.CompareAsync(new(Arguments.Given(reference).Facts), new(Arguments.Given(current).Facts), options ?? FrameDriftOptions.Default, job)), cancellationToken);

    private static Func<Job, ValueTask<DriftReport>> Comparing(FrameSource current, FrameSource reference, FrameDriftOptions? options)
    {
        ArgumentNullException.ThrowIfNull(reference);
        return Comparing(current, job => DriftSide.OpenAsync(reference, options ?? FrameDriftOptions.Default, job), options);
    }

    private static Func<Job, ValueTask<DriftReport>> Comparing(FrameSource current, ProfileReport reference, FrameDriftOptions? options)
    {
        ArgumentNullException.ThrowIfNull(reference);
        return Comparing(current, _ => new(new DriftSide(reference.Facts)), options);
    }

    private static Func<Job, ValueTask<DriftReport>> Comparing(FrameSource current, Func<Job, ValueTask<DriftSide>> reference, FrameDriftOptions? options)
    {
        ArgumentNullException.ThrowIfNull(current);
        options ??= FrameDriftOptions.Default;
        return Observed(async job => await DriftRun.CompareAsync(await reference(job).ConfigureAwait(false), await DriftSide.OpenAsync(current, options, job).ConfigureAwait(false), options, job).ConfigureAwait(false));
    }

    private static Func<Job, ValueTask<DriftReport>> Observed(Func<Job, ValueTask<DriftReport>> compare) =>
        job => job.ObserveAsync("drift", () => compare(job), report => new(report.RowCount, report.Columns.Count(column => column.Drifted), !report.Drifted));
}
