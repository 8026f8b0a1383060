using TypedFrames.Data;
using TypedFrames.Foundation;

namespace TypedFrames.Operations;

/// <summary>The chunks of a column's selected rows. Each is gathered when it is first used, and the source is let go once all are.</summary>
internal sealed class PickedChunks(ColumnData source, Selection selection) : LazyChunks(selection.Layout.ChunkCount)
{
    private readonly Chunk?[] gathered = new Chunk?[selection.Layout.ChunkCount];
    private int missing = selection.Layout.ChunkCount;
    private volatile Tuple<ColumnData, Selection>? origin = Tuple.Create(source, selection);

    /// <summary>Null once every chunk is gathered.</summary>
    public Tuple<ColumnData, Selection>? Origin => origin;

    public override Chunk this[int index]
    {
        get
        {
            // Two threads may gather the same chunk; only the first to finish counts.
            if (origin is var (from, rows) && Volatile.Read(ref gathered[index]) is null
                && Interlocked.CompareExchange(ref gathered[index], rows.Gather(from, index, Allocator.Heap), null) is null && Interlocked.Decrement(ref missing) == 0)
            {
                origin = null;
            }

            return Volatile.Read(ref gathered[index])!;
        }
    }

    public override Chunk Borrow(int index, Allocator allocator) =>
        origin is var (from, rows) && Volatile.Read(ref gathered[index]) is null && rows.IsWithinChunk(index) ? rows.Gather(from, index, allocator) : this[index];
}
