using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.IO;

namespace TypedFrames.Profiling;

/// <summary>Profiles a table in one pass and in bounded memory.</summary>
internal static class Profiler
{
    private const int StretchRows = 1 << 18, StretchBytes = 32 << 20;

    public static ValueTask<ProfileReport> ProfileAsync(FrameSource source, FrameProfileOptions? options, Job job) => job.ObserveAsync("profile", async () => source.Engine is IProfilingTable table
        ? new ProfileReport((await table.TallyAsync(options ?? new(), findsKeys: true, job).ConfigureAwait(false)).Reduced(), job.Notices)
        : await TableSource.UseAsync(source, options?.Contract, job, async (reader, fields, batches) => new ProfileReport(
            await TallyAsync(fields, batches, reader, options?.Correlations == true, job).ConfigureAwait(false) with { Dialect = reader.Dialect }, job.Notices)).ConfigureAwait(false),
        report => new(report.RowCount));

    /// <summary>The profile in a file, if the source is one that was saved.</summary>
    public static async ValueTask<ProfileReport> LoadOrProfileAsync(FrameSource source, FrameProfileOptions? options, Job job) =>
        await ProfileFile.TryLoadAsync(source, job).ConfigureAwait(false) ?? await ProfileAsync(source, options, job).ConfigureAwait(false);

    public static async ValueTask<TableFacts> TallyAsync(Field[] fields, IAsyncEnumerable<Batch> batches, TableReader source, bool correlates, Job job)
    {
        using var table = new TableTally(fields, source, correlates, job);
        (List<Batch> stretch, long rows, long bytes) = ([], 0, 0);
        await foreach (Batch batch in batches.Where(batch => batch.RowCount > 0).ConfigureAwait(false))
        {
            stretch.Add(batch);
            if ((rows += batch.RowCount) >= StretchRows | (bytes += batch.Columns.Sum(column => column.Size)) >= StretchBytes)
            {
                await table.AddAsync(stretch).ConfigureAwait(false);
                (stretch, rows, bytes) = ([], 0, 0);
            }
        }

        await table.AddAsync(stretch).ConfigureAwait(false);
        return await table.FinishAsync().ConfigureAwait(false);
    }
}
