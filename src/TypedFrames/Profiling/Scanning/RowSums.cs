using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Kernels;
using TypedFrames.Statistics;

namespace TypedFrames.Profiling;

/// <summary>The hashes of some batches' rows, as <see cref="RowHashes.Combine"/> gives them, made of columns that come from any thread.</summary>
internal sealed class RowSums : IDisposable
{
    private readonly Arena arena = new();
    private readonly (Lock Turn, ByteBuffer Sums)[] batches;

    public RowSums(List<Batch> stretch) => batches = [.. stretch.Select(batch => (new Lock(), FixedChunk.Zeros(ColumnType.UInt64, batch.RowCount, arena).Values))];

    public void Add(int batch, Field column, ByteBuffer hashes)
    {
        lock (batches[batch].Turn)
        {
            RowHashes.AddColumn(batches[batch].Sums.As<ulong>(), column, hashes);
        }
    }

    public void CountInto(DistinctCounter distinct)
    {
        foreach ((_, ByteBuffer sums) in batches)
        {
            Span<ulong> hashes = sums.As<ulong>();
            StableHash.Replace(hashes);
            distinct.Add(hashes, hashes.Length);
        }
    }

    public void Dispose() => arena.Dispose();
}
