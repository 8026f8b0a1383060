using System.Runtime.CompilerServices;

namespace TypedFrames.Kernels;

/// <summary>The keys of up to 64 bits that have been seen, in 11 to 22 bytes a key.</summary>
internal sealed class NumberKeySet
{
    private const int Lookahead = 24;
    private readonly ulong[][] tables = new ulong[KeyHashing.Shards][];
    private readonly int[] counts = new int[KeyHashing.Shards];

    // Zero marks a free slot.
    private bool hasZero;

    public NumberKeySet(long expectedKeys)
    {
        for (int shard = 0; shard < tables.Length; shard++)
        {
            tables[shard] = new ulong[KeyHashing.SlotsFor(expectedKeys)];
        }
    }

    /// <summary>Adds scrambled keys in order, and sets the bit of each that was already there.</summary>
    /// <param name="keys">From <see cref="KeyHashing.Scramble"/>.</param>
    /// <param name="present">The rows that have a key; empty if all have.</param>
    /// <param name="repeats">Must be clear.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<ulong> keys, ReadOnlySpan<ulong> present, Span<ulong> repeats)
    {
        for (int row = 0; row < keys.Length; row++)
        {
            if (row + Lookahead < keys.Length)
            {
                ulong coming = keys[row + Lookahead];
                ulong[] table = tables[KeyHashing.Shard(coming)];
                KeyHashing.Prefetch(ref table[KeyHashing.Slot(coming, table.Length)]);
            }

            if ((present.IsEmpty || (present[row >> 6] >> row & 1) != 0) && !TryAdd(keys[row]))
            {
                repeats[row >> 6] |= 1UL << row;
            }
        }
    }

    public bool Contains(ulong key) => key == 0 ? hasZero : Probe(tables[KeyHashing.Shard(key)], key) == key;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref ulong Probe(ulong[] table, ulong key)
    {
        int slot = KeyHashing.Slot(key, table.Length);
        while (table[slot] != 0 && table[slot] != key)
        {
            slot = slot + 1 == table.Length ? 0 : slot + 1;
        }

        return ref table[slot];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryAdd(ulong key)
    {
        if (key == 0)
        {
            return !hasZero && (hasZero = true);
        }

        int shard = KeyHashing.Shard(key);
        ulong[] table = tables[shard];
        ref ulong slot = ref Probe(table, key);
        if (slot == key)
        {
            return false;
        }

        slot = key;
        if (KeyHashing.IsFull(++counts[shard], table.Length))
        {
            Grow(shard);
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Grow(int shard)
    {
        ulong[] larger = new ulong[checked(tables[shard].Length * 2)];
        foreach (ulong key in tables[shard])
        {
            if (key != 0)
            {
                Probe(larger, key) = key;
            }
        }

        tables[shard] = larger;
    }
}
