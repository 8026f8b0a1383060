using Apache.Arrow;
using Apache.Arrow.Ipc;
using TypedFrames.Foundation;

namespace TypedFrames.Parquet;

/// <summary>Has the native library decode columns of any type, encoding and codec.</summary>
internal sealed class NativeCursor(ParquetFile file, int group, int[] columns) : GroupCursor(file, group, columns)
{
    private IArrowArrayStream? batches;

    protected override DecodedRows Decode(int rows)
    {
        // The native reader has no asynchronous form, so this is complete when it returns.
        RecordBatch? batch = Job.Completed((batches ??= File.ReadGroup(Group, Columns)).ReadNextRecordBatchAsync());
        if (batch is null || batch.ColumnCount != Columns.Length || batch.Length != rows)
        {
            batch?.Dispose();
            throw WrongRows();
        }

        return new DecodedRows([.. batch.Arrays.Select(column => column.Data)], batch);
    }

    protected override void Close()
    {
        batches?.Dispose();
        batches = null;
    }
}
