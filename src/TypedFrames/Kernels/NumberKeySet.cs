using System.Runtime.CompilerServices;

namespace TypedFrames.Kernels;

/// <summary>The keys of up to 64 bits that have been seen, in 11 to 22 bytes a key.</summary>
internal sealed class NumberKeySet(long expectedKeys) : IDisposable
{
    private const int Lookahead = 24;
    private readonly SlotTables<ulong>.Mover mover = Move;
    private readonly SlotTables<ulong> tables = new(expectedKeys);

    // Zero marks a free slot.
    private bool hasZero;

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
                Span<ulong> table = tables[coming];
                KeyHashing.Prefetch(ref table[KeyHashing.Slot(coming, table.Length)]);
            }

            if ((present.IsEmpty || (present[row >> 6] >> row & 1) != 0) && !TryAdd(keys[row]))
            {
                repeats[row >> 6] |= 1UL << row;
            }
        }
    }

    public bool Contains(ulong key) => key == 0 ? hasZero : Probe(tables[key], key) == key;

    public void Dispose() => tables.Dispose();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref ulong Probe(Span<ulong> table, ulong key)
    {
        int slot = KeyHashing.Slot(key, table.Length);
        while (table[slot] != 0 && table[slot] != key)
        {
            slot = slot + 1 == table.Length ? 0 : slot + 1;
        }

        return ref table[slot];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Move(ReadOnlySpan<ulong> from, Span<ulong> to)
    {
        foreach (ulong key in from)
        {
            if (key != 0)
            {
                Probe(to, key) = key;
            }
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
