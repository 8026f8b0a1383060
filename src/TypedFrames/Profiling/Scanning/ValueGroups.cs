using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using TypedFrames.Foundation;
using TypedFrames.Kernels;

namespace TypedFrames.Profiling;

/// <summary>The distinct values of a batch, each as a row that has it and the number of rows that it stands for.</summary>
/// <param name="Rows">A row for each value.</param>
/// <param name="Weights">They add up to the number of values, also in a sample.</param>
/// <param name="Stride">One value in so many was looked at.</param>
internal sealed record ValueGroups(int[] Rows, long[] Weights, int Stride)
{
    /// <summary>Few distinct values are always counted exactly. Many are sampled once the table has shown itself to be long.</summary>
    /// <param name="hashes">A hash for every row of the batch.</param>
    /// <param name="rows">The rows that count.</param>
    /// <param name="firstRow">Where the batch starts in its table.</param>
    /// <param name="allocator">Where scratch space comes from.</param>
    [MethodImpl(Jit.Kernel)]
    public static ValueGroups Of(ReadOnlySpan<ulong> hashes, ReadOnlySpan<int> rows, long firstRow, Allocator allocator)
    {
        Span<int> numbers = allocator.Allocate<int>(hashes.Length).As<int>(), firsts = allocator.Allocate<int>(hashes.Length).As<int>();
        var few = new FewKeys(numbers, firsts);
        if (few.TrySplit(MemoryMarshal.AsBytes(hashes), sizeof(ulong)))
        {
            return Counted(numbers, firsts[..few.Count], rows);
        }

        int stride = firstRow switch { < 1 << 18 => 1, < 1 << 20 => 4, < 1 << 21 => 8, _ => 16 };
        int count = (rows.Length + stride - 1) / stride;
        Span<ulong> sample = allocator.Allocate<ulong>(count).As<ulong>();
        Span<int> sampled = allocator.Allocate<int>(count).As<int>();
        for (int at = 0; at < count; at++)
        {
            // The place within each stretch varies, so that no cycle in the data can fall in step with the sample.
            int place = (int)((StableHash.Of((ulong)(firstRow + at)) >> 32) * (uint)Math.Min(stride, rows.Length - at * stride) >> 32);
            sample[at] = hashes[sampled[at] = rows[at * stride + place]];
        }

        int distinct = new HashedKeys(sample, default).Number(allocator.Allocate<int>((long)BitOperations.RoundUpToPowerOf2(4UL * (uint)count)).As<int>(), numbers, firsts);
        var groups = new ValueGroups(new int[distinct], new long[distinct], stride);
        for (int at = 0; at < count; at++)
        {
            groups.Rows[numbers[at]] = sampled[at];
            groups.Weights[numbers[at]] += Math.Min(stride, rows.Length - at * stride);
        }

        return groups;
    }

    [MethodImpl(Jit.Kernel)]
    private static ValueGroups Counted(ReadOnlySpan<int> numbers, Span<int> firsts, ReadOnlySpan<int> rows)
    {
        long[] weights = new long[firsts.Length];
        foreach (int row in rows)
        {
            weights[numbers[row]]++;
        }

        // Nulls and NaN made groups too, of no weight.
        int count = 0;
        for (int group = 0; group < weights.Length; group++)
        {
            (firsts[count], weights[count]) = (firsts[group], weights[group]);
            count += weights[count] > 0 ? 1 : 0;
        }

        return new ValueGroups([.. firsts[..count]], weights[..count], Stride: 1);
    }
}
