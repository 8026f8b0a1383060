using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using TypedFrames.Foundation;
using Shards = TypedFrames.Kernels.SlotTables<ulong>.Shards;

namespace TypedFrames.Kernels;

/// <summary>
/// The keys of up to 64 bits that have been seen, in 10 to 22 bytes a key. A bucket is a cache line, which is
/// searched in one step, so that the processor seldom guesses wrong and many lines are fetched at once.
/// </summary>
internal sealed class NumberKeySet(long expectedKeys) : IDisposable
{
    private const int Bucket = SlotTables<ulong>.Bucket;

    private readonly SlotTables<ulong> tables = new(expectedKeys, Move, plannedFill: 0.7);

    // Zero marks a free slot.
    private bool hasZero;

    public long Count => tables.Count + (hasZero ? 1 : 0);

    public long Bytes => tables.Bytes;

    /// <summary>Adds scrambled keys in order, and sets the bit of each that was already there.</summary>
    /// <param name="keys">From <see cref="KeyHashing.Scramble"/>.</param>
    /// <param name="present">The rows that have a key; empty if all have.</param>
    /// <param name="repeats">No bit of it is cleared.</param>
    [MethodImpl(Jit.Kernel)]
    public void Add(ReadOnlySpan<ulong> keys, ReadOnlySpan<ulong> present, Span<ulong> repeats)
    {
        for (int first = 0, count; first < keys.Length; first += count)
        {
            count = (int)Math.Min(Math.Min(64 - (first & 63), keys.Length - first), tables.Room);
            ulong rows = (present.IsEmpty ? ulong.MaxValue : present[first >> 6] >> first) & ulong.MaxValue >> (64 - count);
            ulong known = Insert(tables.View, ref Unsafe.AsRef(in keys[first]), rows, ahead: first + count + Cache.KeysAhead <= keys.Length ? Cache.KeysAhead : 0);
            tables.Added(BitOperations.PopCount(rows & ~known));

            // The first zero has found a free slot that seemed to hold it.
            for (ulong rest = known; rest != 0 && !hasZero; rest &= rest - 1)
            {
                int row = BitOperations.TrailingZeroCount(rest);
                if (keys[first + row] == 0)
                {
                    hasZero = true;
                    known &= ~(1UL << row);
                }
            }

            repeats[first >> 6] |= known << first;
        }
    }

    /// <summary>Sets the bit of each key that is not there. The bits must be clear.</summary>
    [MethodImpl(Jit.Kernel)]
    public void FindLacking(ReadOnlySpan<ulong> keys, Span<ulong> lacking)
    {
        Shards shards = tables.View;
        for (int row = 0; row < keys.Length; row++)
        {
            Prefetch(shards, keys[Math.Min(row + Cache.KeysAhead, keys.Length - 1)]);
            ulong key = keys[row];
            lacking[row >> 6] |= (ulong)Unsafe.BitCast<bool, byte>(key == 0 ? !hasZero : Probe(shards, key) != key) << row;
        }
    }

    /// <summary>Shows all its slots, in which zero is no key.</summary>
    public void Visit(Action<ReadOnlySpan<ulong>> look) => tables.Visit(look);

    public void Dispose() => tables.Dispose();

    /// <summary>Puts in some of up to 64 keys, and gives those that were there.</summary>
    [MethodImpl(Jit.Kernel)]
    private static ulong Insert(Shards shards, ref ulong keys, ulong rows, nint ahead)
    {
        ulong known = 0;
        for (; rows != 0; rows &= rows - 1)
        {
            nint row = (nint)ulong.TrailingZeroCount(rows);
            Prefetch(shards, Unsafe.Add(ref keys, row + ahead));
            ulong key = Unsafe.Add(ref keys, row);
            ref ulong slot = ref Probe(shards, key);
            if (slot == key)
            {
                known |= 1UL << (int)row;
                continue;
            }

            slot = key;
        }

        return known;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int BucketOf(ulong key, int slots) => KeyHashing.Slot(key, slots) & -Bucket;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Prefetch(Shards shards, ulong key) => Cache.Prefetch(ref Unsafe.Add(ref MemoryMarshal.GetReference(shards[key]), (uint)BucketOf(key, shards[key].Length)));

    /// <summary>The key's slot, or the free one where it belongs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref ulong Probe(Shards shards, ulong key)
    {
        Span<ulong> table = shards[key];
        int first = BucketOf(key, table.Length);
        ulong found;
        while ((found = Find(ref table[first], key)) == 0)
        {
            first = first + Bucket == table.Length ? 0 : first + Bucket;
        }

        return ref Unsafe.Add(ref table[first], (nuint)ulong.TrailingZeroCount(found));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Find(ref ulong bucket, ulong key) =>
        Vector512.IsHardwareAccelerated ? Find<Simd512<ulong>, Vector512<ulong>>(ref bucket, key)
        : Vector256.IsHardwareAccelerated ? Find<Simd256<ulong>, Vector256<ulong>>(ref bucket, key)
        : Find<Simd128<ulong>, Vector128<ulong>>(ref bucket, key);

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
    [MethodImpl(Jit.Kernel)]
    private static void Move(ReadOnlySpan<ulong> from, Shards to)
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
}
