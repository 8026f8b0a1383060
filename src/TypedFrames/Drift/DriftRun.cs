using TypedFrames.Foundation;
using TypedFrames.Profiling;

namespace TypedFrames.Drift;

/// <summary>Compares each pair of columns, and judges all their tests together.</summary>
internal static class DriftRun
{
    public static async ValueTask<DriftReport> CompareAsync(DriftSide before, DriftSide after, FrameDriftOptions options, Job job)
    {
        Workers.KeepTo(job);
        (int? Before, int? After)[] pairs = ColumnChoice.Of(before.Names, after.Names, options.Columns, options.Ignore);
        DriftPlugin[] plugins = FramePlugins.Chosen<DriftPlugin>(options.Plugins);
        List<ColumnComparison> columns = await job.MapAsync(
            pairs.Where(pair => pair is (not null, not null)).ToAsyncEnumerable(),
            pair => new ColumnComparison(before.Column(pair.Before!.Value), after.Column(pair.After!.Value), options, plugins)).ToListAsync().ConfigureAwait(false);

        // Holm's method: each p-value, from the least up, must beat the level shared among those that are left.
        Finding[] findings = [.. columns.SelectMany(column => column.Findings).OrderBy(finding => finding.PValue)];
        HashSet<Finding> significant = [.. findings.TakeWhile((finding, rank) => finding.PValue * (findings.Length - rank) <= options.Significance)];
        ColumnDrift[] results = [.. columns.Select(column => column.Conclude(significant))];
        return new DriftReport
        {
            ReferenceRowCount = before.Rows,
            RowCount = after.Rows,
            Added = [.. pairs.Where(pair => pair.Before is null).Select(pair => after.Names[pair.After!.Value])],
            Removed = [.. pairs.Where(pair => pair.After is null).Select(pair => before.Names[pair.Before!.Value])],
            Retyped = [.. results.Where((_, at) => columns[at].IsRetyped).Select(column => column.Name)],
            IsApproximate = columns.Exists(column => column.IsApproximate),
            Columns = results,
            Notices = job.Notices,
        };
    }
}
