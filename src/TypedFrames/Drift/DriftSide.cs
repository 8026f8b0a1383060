using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Profiling;

namespace TypedFrames.Drift;

/// <summary>One of the two tables: all of it, or its profile.</summary>
internal sealed record DriftSide(IReadOnlyList<string> Names, long Rows, Func<int, ColumnValues> Column)
{
    // Sorting a column takes several times its size.
    private const int ShareOfMemory = 8;

    public DriftSide(Frame table)
        : this(table.ColumnNames, table.RowCount, at => new ColumnValues(table.FrameColumns[at].Data))
    {
    }

    public DriftSide(TableFacts profile)
        : this(profile.Names, profile.Rows, at => new ColumnValues(profile.Columns[at]))
    {
    }

    /// <summary>Holds a table's batches until they pass the budget, and then profiles those and the rest.</summary>
    public static async ValueTask<DriftSide> OpenAsync(FrameSource source, FrameDriftOptions options, Job job)
    {
        if (source.Engine is IProfilingTable table)
        {
            return new DriftSide((await table.TallyAsync(new FrameProfileOptions { Contract = options.Contract }, findsKeys: false, job).ConfigureAwait(false)).Reduced());
        }

        long budget = options.MemoryBudget ?? (source.Frame is null ? GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / ShareOfMemory : long.MaxValue);
        return await ProfileFile.TryLoadAsync(source, job).ConfigureAwait(false) is { } saved ? new DriftSide(saved.Facts) : await TableSource.UseAsync(source, options.Contract, job, async (reader, fields, batches) =>
        {
            var held = new Queue<Batch>();
            IAsyncEnumerator<Batch> rest = batches.GetAsyncEnumerator();
            await using (rest.ConfigureAwait(false))
            {
                for (long size = 0; size <= budget; size += rest.Current.Columns.Sum(chunk => chunk.Size))
                {
                    if (!await rest.MoveNextAsync().ConfigureAwait(false))
                    {
                        return new DriftSide(new Frame(fields, held));
                    }

                    held.Enqueue(rest.Current);
                }

                job.Notice(NoticeCodes.Approximate, $"{reader.Name}: it is over the memory budget, so its profile stands in for it, and the figures are approximate. Set MemoryBudget, or pass --memory-budget, to allow more.");
                return new DriftSide(await Profiler.TallyAsync(fields, ResumeAsync(held, rest), reader, correlates: false, job).ConfigureAwait(false));
            }
        }).ConfigureAwait(false);
    }

    private static async IAsyncEnumerable<Batch> ResumeAsync(Queue<Batch> held, IAsyncEnumerator<Batch> rest)
    {
        while (held.Count > 0 || await rest.MoveNextAsync().ConfigureAwait(false))
        {
            yield return held.TryDequeue(out Batch? batch) ? batch : rest.Current;
        }
    }
}
