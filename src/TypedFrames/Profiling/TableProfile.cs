using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.IO;
using TypedFrames.Validation;

namespace TypedFrames.Profiling;

/// <summary>What a table holds, and how it was saved.</summary>
internal sealed record TableProfile(long Rows, SourceDialect Dialect, ColumnTally[] Columns)
{
    /// <summary>With a contract, its columns have its types and what does not convert counts as null. No check runs.</summary>
    public static async ValueTask<TableProfile> MakeAsync(FrameSource source, FrameContract? contract, Job job)
    {
        if (contract is null)
        {
            using TableReader reader = await source.OpenAsync(job).ConfigureAwait(false);
            (Field[] fields, IAsyncEnumerable<Batch> batches) = await UntypedRead.StreamAsync(reader, job).ConfigureAwait(false);
            return await TallyAsync(reader, fields, batches).ConfigureAwait(false);
        }

        using ValidationRun run = await Verbs.StartKeepingAsync(contract, source, new FrameValidationOptions { Depth = ValidationDepth.Shape }, RunMode.Read, job).ConfigureAwait(false);
        return await TallyAsync(run.Reader, run.Fields, Verbs.ValuesAsync(run)).ConfigureAwait(false);
    }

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
