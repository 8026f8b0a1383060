using TypedFrames.Data;
using TypedFrames.Drift;
using TypedFrames.Foundation;
using TypedFrames.Profiling;
using TypedFrames.Shared;

namespace TypedFrames;

/// <summary>Compares a table with an earlier one.</summary>
public static class FrameDrift
{
    /// <summary>Finds the columns whose change from a reference is both significant and large.</summary>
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

    private static Func<Job, ValueTask<DriftReport>> Comparing(FrameSource current, FrameSource reference, FrameDriftOptions? options)
    {
        ArgumentNullException.ThrowIfNull(current);
        ArgumentNullException.ThrowIfNull(reference);
        return async job =>
        {
            Frame before = await TableSource.LoadAsync(reference, options?.Contract, job).ConfigureAwait(false);

            // Each source's notices go to its own listener.
            job.OnNotice = null;
            return await CompareAsync(before, await TableSource.LoadAsync(current, options?.Contract, job).ConfigureAwait(false), options ?? FrameDriftOptions.Default, job).ConfigureAwait(false);
        };
    }

    private static async ValueTask<DriftReport> CompareAsync(Frame before, Frame after, FrameDriftOptions options, Job job)
    {
        (ColumnData? Before, ColumnData? After)[] pairs = Choose(Pair(before, after), options);
        List<ColumnComparison> columns = await job.MapAsync(
            pairs.Where(pair => pair is (not null, not null)).ToAsyncEnumerable(),
            pair => new ColumnComparison(new ColumnValues(pair.Before!), new ColumnValues(pair.After!), options)).ToListAsync().ConfigureAwait(false);

        // Holm's method: each p-value, from the least up, must beat the level shared among those that are left.
        Finding[] findings = [.. columns.SelectMany(column => column.Findings).OrderBy(finding => finding.PValue)];
        HashSet<Finding> significant = [.. findings.TakeWhile((finding, rank) => finding.PValue * (findings.Length - rank) <= options.Significance)];
        ColumnDrift[] results = [.. columns.Select(column => column.Conclude(significant))];
        return new DriftReport
        {
            ReferenceRowCount = before.RowCount,
            RowCount = after.RowCount,
            Added = [.. pairs.Where(pair => pair.Before is null).Select(pair => pair.After!.Name)],
            Removed = [.. pairs.Where(pair => pair.After is null).Select(pair => pair.Before!.Name)],
            Retyped = [.. results.Where((_, at) => columns[at].IsRetyped).Select(column => column.Name)],
            Columns = results,
            Notices = job.Notices,
        };
    }

    private static (ColumnData? Before, ColumnData? After)[] Pair(Frame before, Frame after)
    {
        Dictionary<string, ColumnData> unpaired = after.GetColumns().ToDictionary(column => column.Name);
        List<string> renamed = [.. after.ColumnNames.Except(before.ColumnNames)];
        ColumnData? Take(string name) => unpaired.Remove(name, out ColumnData? found) || (NameMatching.Find(name, renamed) is >= 0 and var loose && unpaired.Remove(renamed[loose], out found)) ? found : null;
        (ColumnData?, ColumnData?)[] old = [.. before.GetColumns().Select(column => ((ColumnData?)column, Take(column.Name)))];
        return [.. old, .. after.GetColumns().Where(column => unpaired.ContainsKey(column.Name)).Select(column => ((ColumnData?)null, (ColumnData?)column))];
    }

    private static (ColumnData? Before, ColumnData? After)[] Choose((ColumnData? Before, ColumnData? After)[] pairs, FrameDriftOptions options)
    {
        string[] names = Array.ConvertAll(pairs, pair => (pair.Before ?? pair.After)!.Name);
        int PlaceOf(string name) => NameMatching.Find(name, names) is >= 0 and var place
            ? place
            : throw new FrameException(ErrorCodes.UnknownColumn, $"Neither table has a column {Wording.Quote(name)}.", NameMatching.Suggest(name, names, "columns"));
        return [.. (options.Columns?.Select(PlaceOf) ?? Enumerable.Range(0, pairs.Length)).Except(options.Ignore.Select(PlaceOf)).Order().Select(place => pairs[place])];
    }
}
