using Apache.Arrow;
using TypedFrames.Data;

namespace TypedFrames.Parquet;

/// <summary>A morsel of some columns, and the owner of their memory.</summary>
internal sealed record DecodedRows(ArrayData[] Columns, IDisposable Memory);

/// <summary>Some columns of one row group. They can only be decoded in order, while threads ask for their morsels in any.</summary>
internal abstract class GroupCursor(ParquetFile file, int group, int[] columns) : IDisposable
{
    private readonly Lock turn = new();
    private readonly Dictionary<long, DecodedRows> ready = [];
    private FrameException? failure;
    private long morselsRead;
    private long rowsRead;

    public int[] Columns => columns;

    /// <summary>Whether every morsel has been taken.</summary>
    public bool IsDone { get; private set; }

    protected ParquetFile File => file;

    protected int Group => group;

    /// <summary>Each morsel is taken once, and its memory is the taker's to dispose of. Null if another thread is at work here, and the taker does not wait.</summary>
    public DecodedRows? Take(long morsel, bool waits)
    {
        if (!turn.TryEnter(waits ? Timeout.Infinite : 0))
        {
            return null;
        }

        try
        {
            while (morselsRead <= morsel)
            {
                // A reader must not be asked again once it has failed.
                ready[morselsRead] = failure is null ? file.Guarded(group, ReadNext) : throw failure;
                morselsRead++;
            }

            ready.Remove(morsel, out DecodedRows? rows);
            IsDone = rowsRead == file.GroupRows[group] && ready.Count == 0;
            return rows;
        }
        catch (FrameException error)
        {
            failure = error;
            throw;
        }
        finally
        {
            turn.Exit();
        }
    }

    public void Dispose()
    {
        lock (turn)
        {
            foreach (DecodedRows rows in ready.Values)
            {
                rows.Memory.Dispose();
            }

            ready.Clear();
            Close();
        }
    }

    protected static InvalidDataException WrongRows() => new("it does not have the rows that the footer promises");

    protected abstract DecodedRows Decode(int rows);

    /// <summary>Whether it is known to have more than has been asked for.</summary>
    protected virtual bool HasRowsLeft() => false;

    protected abstract void Close();

    private DecodedRows ReadNext()
    {
        int length = (int)Math.Min(ChunkLayout.MorselRows, file.GroupRows[group] - rowsRead);
        DecodedRows rows = Decode(length);
        if ((rowsRead += length) == file.GroupRows[group])
        {
            _ = HasRowsLeft() ? throw WrongRows() : 0;
            Close();
        }

        return rows;
    }
}
