using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.IO;
using TypedFrames.Shared;
using TypedFrames.Statistics;

namespace TypedFrames.Profiling;

/// <summary>
/// A table's figures, a stretch of batches at a time. Threads take columns rather than batches, so a column's sketches
/// stay in one cache and see its batches in order.
/// </summary>
internal sealed class TableTally : IDisposable
{
    private const int ExactRows = 5 << 20, ExactValues = 1 << 17, ExactValuesInAll = 1 << 23;

    private readonly Field[] fields;
    private readonly Job job;
    private readonly long knownRows;
    private readonly ColumnTally[] columns;
    private readonly DistinctCounter distinctRows;
    private readonly KeySearch keys;
    private readonly int[] correlated;
    private readonly Covariation[] pairs;

    // A stretch's rows are hashed once all its columns are, and are counted beside the next one's columns.
    private RowSums? uncounted;
    private long rows;

    public TableTally(Field[] fields, TableReader source, bool correlates, Job job)
    {
        int exactUpTo = Math.Clamp(ExactValuesInAll / Math.Max(fields.Length, 1), 2 * ColumnFacts.HashesKept, ExactValues);
        (this.fields, this.job, knownRows, distinctRows, keys) = (fields, job, source.ExpectedRows, new DistinctCounter(ExactRows, source.LikelyRows), new KeySearch(fields, exactUpTo));
        columns = Array.ConvertAll(fields, field => new ColumnTally(field, exactUpTo));
        correlated = correlates ? [.. Enumerable.Range(0, fields.Length).Where(at => fields[at].Type.Is(TypeFamilies.Number))] : [];
        pairs = [.. correlated.SelectMany((first, place) => correlated.Skip(place + 1).Select(second => new Covariation(first, second, default)))];
    }

    public async ValueTask AddAsync(List<Batch> stretch)
    {
        (RowSums sums, long rowsSeen) = (new RowSums(stretch), rows + stretch.Sum(batch => (long)batch.RowCount));
        await RunAsync([CountRows, () => stretch.ForEach(keys.Follow), .. Enumerable.Range(0, fields.Length).Select(Action (column) => () => Tally(column, stretch, rowsSeen, sums))]).ConfigureAwait(false);
        await foreach (PairMoments[] more in job.MapAsync((pairs.Length == 0 ? [] : stretch).ToAsyncEnumerable(), Covary).ConfigureAwait(false))
        {
            for (int at = 0; at < pairs.Length; at++)
            {
                pairs[at] = pairs[at] with { Moments = pairs[at].Moments.Merge(more[at]) };
            }
        }

        if (rows == 0 && stretch is [var first, .. var others])
        {
            keys.Start(first, columns);
            others.ForEach(keys.Follow);
        }

        (uncounted, rows) = (sums, rowsSeen);
    }

    public async ValueTask<TableFacts> FinishAsync()
    {
        (ColumnFacts[] facts, DistinctSample? distinct) = (new ColumnFacts[columns.Length], null);
        void FinishRows()
        {
            CountRows();
            distinct = distinctRows.Finish(TableFacts.RowHashesKept);
        }

        await RunAsync([FinishRows, .. columns.Select(Action (column, at) => () => facts[at] = column.Finish(rows))]).ConfigureAwait(false);
        return new TableFacts(rows, facts, distinct!) { PairKeys = keys.Finish(), Covariations = pairs };
    }

    public void Dispose()
    {
        Array.ForEach<IDisposable>([.. columns, distinctRows, keys], part => part.Dispose());
        uncounted?.Dispose();
    }

    // Each thread takes the next piece as it comes free, so that a long one holds up no other.
    private async ValueTask RunAsync(Action[] pieces)
    {
        int taken = -1;
        bool Work(int _)
        {
            for (int piece; (piece = Interlocked.Increment(ref taken)) < pieces.Length;)
            {
                job.Cancellation.ThrowIfCancellationRequested();
                pieces[piece]();
            }

            return true;
        }

        await job.MapAsync(AsyncEnumerable.Range(0, job.Scheduler.Threads), Work).CountAsync().ConfigureAwait(false);
    }

    private void Tally(int column, List<Batch> stretch, long rowsSeen, RowSums sums)
    {
        long firstRow = rows;
        foreach ((int at, Batch batch) in stretch.Index())
        {
            using var arena = new Arena();
            var scan = new ColumnScan(batch.Columns[column], new ScanPlace(firstRow, Math.Max(rowsSeen, knownRows)), arena);
            sums.Add(at, fields[column], scan.Hashes);
            columns[column].Add(scan);
            firstRow += batch.RowCount;
        }
    }

    private void CountRows()
    {
        using RowSums? sums = uncounted;
        uncounted = null;
        sums?.CountInto(distinctRows);
    }

    private PairMoments[] Covary(Batch batch)
    {
        using var arena = new Arena();
        Dictionary<int, ByteBuffer> reals = correlated.ToDictionary(column => column, column => OrderedValues.Reals((FixedChunk)batch.Columns[column], arena));
        return Array.ConvertAll(pairs, pair => PairMoments.Of(reals[pair.First].As<double>(), reals[pair.Second].As<double>()));
    }
}
