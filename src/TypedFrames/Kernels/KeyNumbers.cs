using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using TypedFrames.Foundation;

namespace TypedFrames.Kernels;

/// <summary>Numbers the distinct keys of a whole table in the order in which they are added. Threads may look keys up at once, as long as none adds.</summary>
internal sealed class KeyNumbers(long expectedKeys) : IDisposable
{
    public const int Absent = -1;

    private readonly SlotTables<Entry> tables = new(expectedKeys, Move);
    private readonly KeyPages pages = new();
    private readonly List<KeyPlace> places = [];

    public int Count { get; private set; }

    /// <summary>Gives the number of each of some rows' keys, adding those that are new.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Add(HashedKeys keys, ReadOnlySpan<int> rows, Span<int> numbers)
    {
        for (int at = 0; at < rows.Length; at++)
        {
            Prefetch(keys.Hashes[rows[Math.Min(at + Cache.KeysAhead, rows.Length - 1)]]);
            ref Entry entry = ref Probe(keys, rows[at]);
            if (entry.NumberPlusOne != 0)
            {
                numbers[at] = entry.NumberPlusOne - 1;
                continue;
            }

            if (keys.HasBytes)
            {
                places.Add(pages.Store(keys.Bytes[rows[at]]));
            }

            numbers[at] = Count;
            entry = new Entry(keys.Hashes[rows[at]], ++Count);
            tables.Added(1);
        }
    }

    /// <summary>Gives the number of every row's key, or <see cref="Absent"/>.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Find(HashedKeys keys, Span<int> numbers)
    {
        for (int row = 0; row < numbers.Length; row++)
        {
            Prefetch(keys.Hashes[Math.Min(row + Cache.KeysAhead, numbers.Length - 1)]);
            numbers[row] = Probe(keys, row).NumberPlusOne - 1;
        }
    }

    public void Dispose() => tables.Dispose();

    [MethodImpl(Jit.Kernel)]
    private static void Move(ReadOnlySpan<Entry> from, SlotTables<Entry>.Shards larger)
    {
        foreach (Entry entry in from)
        {
            if (entry.NumberPlusOne != 0)
            {
                Span<Entry> to = larger[entry.Hash];
                int slot = KeyHashing.Slot(entry.Hash, to.Length);
                while (to[slot].NumberPlusOne != 0)
                {
                    slot = slot + 1 == to.Length ? 0 : slot + 1;
                }

                to[slot] = entry;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Prefetch(ulong hash)
    {
        Span<Entry> table = tables.View[hash];
        Cache.Prefetch(ref table[KeyHashing.Slot(hash, table.Length)]);
    }

    /// <summary>The key's entry, or the free one where it belongs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Entry Probe(scoped in HashedKeys keys, int row)
    {
        ulong hash = keys.Hashes[row];
        Span<Entry> table = tables.View[hash];
        int slot = KeyHashing.Slot(hash, table.Length);
        while (table[slot].NumberPlusOne != 0
            && (table[slot].Hash != hash || (keys.HasBytes && !pages[places[table[slot].NumberPlusOne - 1]].SequenceEqual(keys.Bytes[row]))))
        {
            slot = slot + 1 == table.Length ? 0 : slot + 1;
        }

        return ref table[slot];
    }

    [StructLayout(LayoutKind.Sequential, Pack = 4)]
    private readonly record struct Entry(ulong Hash, int NumberPlusOne);
}
