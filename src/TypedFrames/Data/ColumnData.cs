namespace TypedFrames.Data;

/// <summary>Where a frame's chunks start. All its columns are cut at the same rows, and no chunk is empty.</summary>
internal sealed class ChunkLayout
{
    private readonly long[] starts;

    public ChunkLayout(IReadOnlyList<int> lengths)
    {
        starts = new long[lengths.Count + 1];
        for (int chunk = 0; chunk < lengths.Count; chunk++)
        {
            starts[chunk + 1] = starts[chunk] + lengths[chunk];
        }
    }

    public int ChunkCount => starts.Length - 1;

    public long RowCount => starts[^1];

    public int LengthOf(int chunk) => (int)(starts[chunk + 1] - starts[chunk]);

    public (int Chunk, int Row) Locate(long row)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(row);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(row, RowCount);
        int found = Array.BinarySearch(starts, row);
        int chunk = found < 0 ? ~found - 1 : found;
        return (chunk, (int)(row - starts[chunk]));
    }
}

/// <summary>A whole column of a frame.</summary>
internal sealed record ColumnData(Field Field, ChunkLayout Layout, IReadOnlyList<Chunk> Chunks);
