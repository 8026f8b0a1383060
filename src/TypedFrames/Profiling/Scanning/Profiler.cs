using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Shared;
using TypedFrames.Statistics;

namespace TypedFrames.Profiling;

/// <summary>Profiles a table in one pass and in bounded memory. Batches are scanned on any thread, and tallied in order.</summary>
internal static class Profiler
{
    private const int ExactRows = 5 << 20, ExactValues = 1 << 17, ExactValuesInAll = 1 << 23;

    public static ValueTask<ProfileReport> ProfileAsync(FrameSource source, FrameProfileOptions? options, Job job) => TableSource.UseAsync(source, options?.Contract, job, async (reader, fields, batches) =>
        new ProfileReport(await TallyAsync(fields, batches, reader.ExpectedRows, options?.Correlations == true, job).ConfigureAwait(false) with { Dialect = reader.Dialect }, job.Notices));

    /// <summary>The profile in a file, if the source is one that was saved.</summary>
    public static async ValueTask<ProfileReport> LoadOrProfileAsync(FrameSource source, FrameProfileOptions? options, Job job) =>
        await ProfileFile.TryLoadAsync(source, job).ConfigureAwait(false) ?? await ProfileAsync(source, options, job).ConfigureAwait(false);

    public static async ValueTask<TableFacts> TallyAsync(Field[] fields, IAsyncEnumerable<Batch> batches, long expectedRows, bool correlates, Job job)
    {
        int exactUpTo = Math.Clamp(ExactValuesInAll / Math.Max(fields.Length, 1), 2 * ColumnFacts.HashesKept, ExactValues);
        ColumnTally[] columns = Array.ConvertAll(fields, field => new ColumnTally(field, exactUpTo));
        int[] numeric = correlates ? [.. Enumerable.Range(0, fields.Length).Where(at => fields[at].Type.Is(TypeFamilies.Number))] : [];
        Covariation[] pairs = [.. numeric.SelectMany((first, place) => numeric.Skip(place + 1).Select(second => new Covariation(first, second, default)))];
        (DistinctCounter distinctRows, KeySearch keys, long rows) = (new(ExactRows, expectedRows), new(fields, exactUpTo), 0);

        (Arena, ColumnScan[], ByteBuffer, PairMoments[]) Scan((Batch Batch, long FirstRow) next)
        {
            var arena = new Arena();
            ColumnScan[] scans = Array.ConvertAll(next.Batch.Columns, chunk => new ColumnScan(chunk, next.FirstRow, arena));
            return (arena, scans, RowHashes.Combine(fields.Zip(scans.Select(scan => scan.Hashes)), next.Batch.RowCount, arena), Array.ConvertAll(pairs, pair => PairMoments.Of(scans[pair.First].Reals.As<double>(), scans[pair.Second].Reals.As<double>())));
        }

        IAsyncEnumerable<(Batch, long)> numbered = batches.Where(batch => batch.RowCount > 0).Select(batch => (batch, (rows += batch.RowCount) - batch.RowCount));
        var moments = new PairMoments[pairs.Length];
        await foreach ((Arena arena, ColumnScan[] scans, ByteBuffer hashes, PairMoments[] more) in job.MapAsync(numbered, Scan).ConfigureAwait(false))
        {
            using (arena)
            {
                int length = hashes.Length / sizeof(ulong);
                Array.ForEach([.. columns.Zip(scans)], column => column.First.Add(column.Second));
                distinctRows.Add(hashes.As<ulong>(), length);
                keys.Add(scans, columns, length);
                moments = [.. moments.Zip(more, (all, batch) => all.Merge(batch))];
            }
        }

        ColumnFacts[] finished = await job.MapAsync(columns.ToAsyncEnumerable(), column => column.Finish(rows)).ToArrayAsync().ConfigureAwait(false);
        return new TableFacts(rows, finished, distinctRows.Finish(TableFacts.RowHashesKept))
        {
            PairKeys = keys.Finish(),
            Covariations = [.. pairs.Zip(moments, (pair, all) => pair with { Moments = all })],
        };
    }
}
