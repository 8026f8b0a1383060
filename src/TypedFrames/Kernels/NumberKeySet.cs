using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace TypedFrames.Kernels;

/// <summary>
/// The keys of up to 64 bits that have been seen, in 11 to 22 bytes a key. A bucket is a cache line, which is
/// searched in one step, so that the processor seldom guesses wrong and many lines are fetched at once.
/// </summary>
internal sealed class NumberKeySet(long expectedKeys) : IDisposable
{
    private const int Lookahead = 32;
    private const int Bucket = SlotTables<ulong>.Bucket;

    private readonly SlotTables<ulong>.Mover mover = Move;
    private readonly SlotTables<ulong> tables = new(expectedKeys, plannedFill: 0.7);

    // Zero marks a free slot.
    private bool hasZero;

    public long Bytes => tables.Bytes;

    /// <summary>Adds scrambled keys in order, and sets the bit of each that was already there.</summary>
    /// <param name="keys">From <see cref="KeyHashing.Scramble"/>.</param>
    /// <param name="present">The rows that have a key; empty if all have.</param>
    /// <param name="repeats">Must be clear.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public void Add(ReadOnlySpan<ulong> keys, ReadOnlySpan<ulong> present, Span<ulong> repeats)
    {
        for (int row = 0; row < keys.Length; row++)
        {
            Prefetch(keys, row + Lookahead);
            if ((present.IsEmpty || (present[row >> 6] >> row & 1) != 0) && !TryAdd(keys[row]))
            {
                repeats[row >> 6] |= 1UL << row;
            }
        }
    }

    /// <summary>Sets the bit of each key that is not there. The bits must be clear.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public void FindLacking(ReadOnlySpan<ulong> keys, Span<ulong> lacking)
    {
        for (int row = 0; row < keys.Length; row++)
        {
            Prefetch(keys, row + Lookahead);
            ulong key = keys[row];
            lacking[row >> 6] |= (ulong)Unsafe.BitCast<bool, byte>(key == 0 ? !hasZero : Probe(tables[key], key) != key) << row;
        }
    }

    public void Dispose() => tables.Dispose();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int BucketOf(ulong key, int slots) => KeyHashing.Slot(key, slots) & -Bucket;

    /// <summary>The key's slot, or the free one where it belongs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref ulong Probe(Span<ulong> table, ulong key)
    {
        for (int first = BucketOf(key, table.Length); ; first = first + Bucket == table.Length ? 0 : first + Bucket)
        {
            ref ulong bucket = ref table[first];
            ulong found = Vector512.IsHardwareAccelerated ? Find<Simd512<ulong>, Vector512<ulong>>(ref bucket, key)
                : Vector256.IsHardwareAccelerated ? Find<Simd256<ulong>, Vector256<ulong>>(ref bucket, key)
                : Find<Simd128<ulong>, Vector128<ulong>>(ref bucket, key);
            if (found != 0)
            {
                return ref Unsafe.Add(ref bucket, BitOperations.TrailingZeroCount(found));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Find<TSimd, TVector>(ref ulong bucket, ulong key)
        where TSimd : ISimd<TVector, ulong>
    {
        ulong found = 0;
        for (int i = 0; i < Bucket; i += TSimd.Count)
        {
            TVector held = TSimd.Load(ref bucket, i);
            found |= TSimd.Bits(TSimd.Or(TSimd.Equal(held, TSimd.Create(key)), TSimd.Equal(held, TSimd.Create(0)))) << i;
        }

        return found;
    }

    // Neighbours go to the same bucket, and a vector cannot be loaded until what was just stored in it has settled.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Move(ReadOnlySpan<ulong> from, Span<ulong> to)
    {
        const int Stretch = 64 * Bucket;
        for (int first = 0; first < from.Length; first += Stretch)
        {
            ReadOnlySpan<ulong> keys = from.Slice(first, Math.Min(Stretch, from.Length - first));
            for (int place = 0; place < Bucket; place++)
            {
                for (int at = place; at < keys.Length; at += Bucket)
                {
                    if (keys[at] != 0)
                    {
                        Probe(to, keys[at]) = keys[at];
                    }
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Prefetch(ReadOnlySpan<ulong> keys, int row)
    {
        if ((uint)row < (uint)keys.Length)
        {
            Span<ulong> table = tables[keys[row]];
            KeyHashing.Prefetch(ref Unsafe.Add(ref MemoryMarshal.GetReference(table), BucketOf(keys[row], table.Length)));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryAdd(ulong key)
    {
        if (key == 0)
        {
            return !hasZero && (hasZero = true);
        }

        ref ulong slot = ref Probe(tables[key], key);
        if (slot == key)
        {
            return false;
        }

        slot = key;
        tables.Added(key, mover);
        return true;
    }
}
