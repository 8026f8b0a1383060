using Apache.Arrow;
using Apache.Arrow.Ipc;
using TypedFrames.Data;
using TypedFrames.Foundation;

namespace TypedFrames.Parquet;

/// <summary>Some columns of one row group. They can only be decoded in order, while threads ask for their morsels in any.</summary>
internal sealed class GroupCursor(ParquetFile file, int group, int[] columns) : IDisposable
{
    private readonly Lock turn = new();
    private readonly Dictionary<long, RecordBatch> ready = [];
    private IArrowArrayStream? batches;
    private FrameException? failure;
    private long morselsRead;
    private long rowsRead;

    public int[] Columns => columns;

    /// <summary>Each morsel is taken once, and is the taker's to dispose of.</summary>
    public RecordBatch Take(long morsel)
    {
        lock (turn)
        {
            try
            {
                while (morselsRead <= morsel)
                {
                    // The native reader must not be asked again once it has failed.
                    ready[morselsRead] = failure is null ? file.Guarded(group, ReadNext) : throw failure;
                    morselsRead++;
                }
            }
            catch (FrameException error)
            {
                failure = error;
                throw;
            }

            ready.Remove(morsel, out RecordBatch? batch);
            return batch!;
        }
    }

    public void Dispose()
    {
        lock (turn)
        {
            foreach (RecordBatch batch in ready.Values)
            {
                batch.Dispose();
            }

            ready.Clear();
            Close();
        }
    }

    private RecordBatch ReadNext()
    {
        // The native reader has no asynchronous form, so this is complete when it returns.
        RecordBatch? batch = Job.Completed((batches ??= file.ReadGroup(group, columns)).ReadNextRecordBatchAsync());
        if (batch is null || batch.ColumnCount != columns.Length || batch.Length != Math.Min(ChunkLayout.MorselRows, file.GroupRows[group] - rowsRead))
        {
            batch?.Dispose();
            throw new InvalidDataException("it does not have the rows that the footer promises");
        }

        if ((rowsRead += batch.Length) == file.GroupRows[group])
        {
            Close();
        }

        return batch;
    }

    private void Close()
    {
        batches?.Dispose();
        batches = null;
    }
}
