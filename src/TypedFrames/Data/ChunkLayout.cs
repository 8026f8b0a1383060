using System.Numerics;
using System.Runtime.CompilerServices;
using TypedFrames.Foundation;

namespace TypedFrames.Data;

/// <summary>Where a frame's chunks start. All its columns are cut at the same rows, and no chunk is empty.</summary>
internal sealed class ChunkLayout
{
    /// <summary>The rows of a chunk that is cut in memory: few enough for their intermediate results to stay in cache.</summary>
    public const int MorselRows = 16_384;

    private readonly long[] starts;

    // The chunk at every 2^blockBits-th row. A block is a quarter of the average chunk, so a search from there is short.
    private readonly int[] chunkAtBlock;
    private readonly int blockBits;

    public ChunkLayout(IReadOnlyList<int> lengths)
    {
        starts = new long[lengths.Count + 1];
        for (int chunk = 0; chunk < lengths.Count; chunk++)
        {
            starts[chunk + 1] = starts[chunk] + lengths[chunk];
        }

        blockBits = BitOperations.Log2((ulong)(RowCount / (4L * lengths.Count + 1)));
        chunkAtBlock = new int[(RowCount + (1L << blockBits) - 1) >> blockBits];
        for (int block = 1; block < chunkAtBlock.Length; block++)
        {
            chunkAtBlock[block] = Advance(chunkAtBlock[block - 1], (long)block << blockBits);
        }
    }

    public int ChunkCount => starts.Length - 1;

    public long RowCount => starts[^1];

    /// <summary>The number of rows, for an operation that gives each a number.</summary>
    public int NumberedRows => RequireNumberable(RowCount);

    public static ChunkLayout InMorsels(long rows) =>
        new([.. Enumerable.Range(0, checked((int)((rows + MorselRows - 1) / MorselRows))).Select(morsel => (int)Math.Min(MorselRows, rows - (long)morsel * MorselRows))]);

    public static int RequireNumberable(long rows) => rows < Array.MaxLength ? (int)rows : throw new FrameException(
        ErrorCodes.Limit,
        $"The operation takes in or makes {Wording.Count(rows, "row")}, and its limit is {Wording.Number(Array.MaxLength - 1)}.",
        "If it is a join, look for a key that repeats on both sides. Otherwise work in batches, or in a database.");

    public long StartOf(int chunk) => starts[chunk];

    public int LengthOf(int chunk) => (int)(starts[chunk + 1] - starts[chunk]);

    public (int Chunk, int Row) Locate(long row)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(row);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(row, RowCount);
        return Find(row);
    }

    /// <summary>As <see cref="Locate"/>, for a row that is known to be there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int Chunk, int Row) Find(long row)
    {
        int chunk = Advance(chunkAtBlock[row >> blockBits], row);
        return (chunk, (int)(row - starts[chunk]));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Advance(int chunk, long row)
    {
        while (starts[chunk + 1] <= row)
        {
            chunk++;
        }

        return chunk;
    }
}
