using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.IO;

namespace TypedFrames.Profiling;

/// <summary>What a table holds, and how it was saved.</summary>
internal sealed record TableProfile(long Rows, SourceDialect Dialect, ColumnTally[] Columns)
{
    public static ValueTask<TableProfile> MakeAsync(FrameSource source, FrameContract? contract, Job job) => TableSource.UseAsync(source, contract, job, TallyAsync);

    private static async ValueTask<TableProfile> TallyAsync(TableReader reader, Field[] fields, IAsyncEnumerable<Batch> batches)
    {
        ColumnTally[] columns = Array.ConvertAll(fields, field => new ColumnTally(field));
        long rows = 0;
        try
        {
            await foreach (Batch batch in batches.Where(batch => batch.RowCount > 0).ConfigureAwait(false))
            {
                rows += batch.RowCount;
                Array.ForEach([.. columns.Zip(batch.Columns)], column => column.First.Add(column.Second));
            }
        }
        finally
        {
            Array.ForEach(columns, column => column.Dispose());
        }

        return new TableProfile(rows, reader.Dialect, columns);
    }
}
