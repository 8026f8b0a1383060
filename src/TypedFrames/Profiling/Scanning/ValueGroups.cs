using System.Numerics;
using System.Runtime.CompilerServices;
using TypedFrames.Foundation;
using TypedFrames.Kernels;

namespace TypedFrames.Profiling;

/// <summary>The values of a batch, each as a row that has it and the number of rows that it stands for.</summary>
internal sealed class ValueGroups(int count, int stride, Allocator allocator)
{
    private const int SlotBits = 13;
    private const int WidestRange = 4096;

    private readonly ByteBuffer places = allocator.Allocate<int>(count), weights = allocator.Allocate<long>(count);

    /// <summary>A row for each value.</summary>
    public Span<int> Rows
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => places.As<int>();
    }

    /// <summary>They add up to the number of values, also in a sample.</summary>
    public Span<long> Weights
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => weights.As<long>();
    }

    /// <summary>One value in so many was looked at.</summary>
    public int Stride => stride;

    /// <summary>Whether they are all the batch's distinct values, and far fewer than its rows may be.</summary>
    public bool IsFew { get; private init; }

    /// <summary>Few distinct values are always counted exactly. Many are sampled once the table has shown itself to be long.</summary>
    /// <param name="hashes">A hash for every row of the batch.</param>
    /// <param name="rows">The rows that count.</param>
    /// <param name="place">Where the batch stands in its table.</param>
    /// <param name="mayRepeat">Whether a value may come more than once, which spares looking for it.</param>
    /// <param name="allocator">Where scratch space comes from.</param>
    public static ValueGroups Of(ReadOnlySpan<ulong> hashes, ReadOnlySpan<int> rows, ScanPlace place, bool mayRepeat, Allocator allocator)
    {
        if (CountFew(hashes, rows, allocator) is { } few)
        {
            return few;
        }

        ValueGroups sample = Sample(rows, place.FirstRow, place.Stride, allocator);
        return mayRepeat ? sample : sample.WithoutRepeats(hashes, allocator);
    }

    /// <summary>Counts whole numbers that lie close together, as days and small counts do. Null if they do not.</summary>
    [MethodImpl(Jit.Kernel)]
    public static ValueGroups? OfNarrowRange(ReadOnlySpan<double> reals, ReadOnlySpan<int> rows, int[] extremeRows, Allocator allocator)
    {
        (double least, double greatest) = (reals[extremeRows[0]], reals[extremeRows[1]]);
        if (greatest - least >= WidestRange || Math.Max(-least, greatest) >= 1L << 53)
        {
            return null;
        }

        Span<(int Row, int Count)> values = allocator.Allocate<(int, int)>((int)(greatest - least) + 1).As<(int, int)>();
        values.Clear();
        foreach (int row in rows)
        {
            ref (int Row, int Count) value = ref values[double.ConvertToIntegerNative<int>(reals[row] - least)];
            value = (row, value.Count + 1);
        }

        int count = 0;
        foreach ((int Row, int Count) value in values)
        {
            values[count] = value;
            count += value.Count > 0 ? 1 : 0;
        }

        var groups = new ValueGroups(count, 1, allocator) { IsFew = true };
        for (int at = 0; at < count; at++)
        {
            (groups.Rows[at], groups.Weights[at]) = values[at];
        }

        return groups;
    }

    [SkipLocalsInit]
    [MethodImpl(Jit.Kernel)]
    private static ValueGroups? CountFew(ReadOnlySpan<ulong> hashes, ReadOnlySpan<int> rows, Allocator allocator)
    {
        // A slot holds a value's number plus one. No value's hash is zero, which the entry for none has.
        Span<short> slots = stackalloc short[1 << SlotBits];
        Span<(ulong Hash, int Row, int Count)> values = stackalloc (ulong, int, int)[FewKeys.Most + 1];
        slots.Clear();
        values[0] = default;
        int count = 0;
        foreach (int row in rows)
        {
            ulong hash = hashes[row];
            int slot = (int)(hash >> (64 - SlotBits)), held;
            while (values[held = slots[slot]].Hash != hash)
            {
                if (held != 0)
                {
                    slot = (slot + 1) & (slots.Length - 1);
                }
                else if (count < FewKeys.Most)
                {
                    values[slots[slot] = (short)++count] = (hash, row, 0);
                }
                else
                {
                    return null;
                }
            }

            values[held].Count++;
        }

        var groups = new ValueGroups(count, 1, allocator) { IsFew = true };
        for (int at = 0; at < count; at++)
        {
            (groups.Rows[at], groups.Weights[at]) = (values[at + 1].Row, values[at + 1].Count);
        }

        return groups;
    }

    [MethodImpl(Jit.Kernel)]
    private static ValueGroups Sample(ReadOnlySpan<int> rows, long firstRow, int stride, Allocator allocator)
    {
        var sample = new ValueGroups((rows.Length + stride - 1) / stride, stride, allocator);
        Span<int> sampled = sample.Rows;
        Span<long> shares = sample.Weights;
        for (int at = 0; at < sampled.Length; at++)
        {
            // The place within each stretch varies, so that no cycle in the data can fall in step with the sample.
            shares[at] = Math.Min(stride, rows.Length - at * stride);
            sampled[at] = rows[at * stride + (int)((StableHash.Of((ulong)(firstRow + at)) >> 32) * (ulong)shares[at] >> 32)];
        }

        return sample;
    }

    [MethodImpl(Jit.Kernel)]
    private ValueGroups WithoutRepeats(ReadOnlySpan<ulong> hashes, Allocator allocator)
    {
        Span<int> rows = Rows, numbers = allocator.Allocate<int>(rows.Length).As<int>(), firsts = allocator.Allocate<int>(rows.Length).As<int>();
        Span<ulong> own = allocator.Allocate<ulong>(rows.Length).As<ulong>();
        for (int at = 0; at < rows.Length; at++)
        {
            own[at] = hashes[rows[at]];
        }

        int distinct = new HashedKeys(own, default).Number(allocator.Allocate<int>((long)BitOperations.RoundUpToPowerOf2(4UL * (uint)rows.Length)).As<int>(), numbers, firsts);
        var groups = new ValueGroups(distinct, Stride, allocator);
        groups.Weights.Clear();
        for (int at = 0; at < rows.Length; at++)
        {
            groups.Rows[numbers[at]] = rows[at];
            groups.Weights[numbers[at]] += Weights[at];
        }

        return groups;
    }
}
