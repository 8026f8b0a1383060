using TypedFrames.Foundation;

namespace TypedFrames.Data;

/// <summary>Every verb pays something for each chunk, so a table that comes in crumbs is better kept in fewer.</summary>
internal static class SmallBatches
{
    private const int Rows = 1024;
    private const int Bytes = 64 * 1024;

    /// <summary>The same rows, with each run of small batches joined, up to a morsel.</summary>
    public static IEnumerable<Batch> Joined(IEnumerable<Batch> batches)
    {
        (List<Batch> run, int rows) = ([], 0);
        foreach (Batch batch in batches.Where(batch => batch.RowCount > 0))
        {
            // A dictionary would have to be laid out in full.
            bool isSmall = batch.RowCount <= Rows && Array.TrueForAll(batch.Columns, column => column is not DictionaryChunk && column.Size <= Bytes);
            if (run.Count > 0 && (!isSmall || rows + batch.RowCount > ChunkLayout.MorselRows))
            {
                yield return Join(run, rows);
                (run, rows) = ([], 0);
            }

            if (!isSmall)
            {
                yield return batch;
                continue;
            }

            run.Add(batch);
            rows += batch.RowCount;
        }

        if (run.Count > 0)
        {
            yield return Join(run, rows);
        }
    }

    private static Batch Join(List<Batch> run, int rows) =>
        run is [var only] ? only : new Batch(rows, [.. run[0].Columns.Select((_, column) => Chunk.Concat(run.ConvertAll(batch => batch.Columns[column]), Allocator.Heap))]);
}
