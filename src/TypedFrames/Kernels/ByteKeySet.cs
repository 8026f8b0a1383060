using System.Buffers.Binary;

namespace TypedFrames.Kernels;

/// <summary>The keys of any length that have been seen. It keeps their bytes, so it is exact.</summary>
internal sealed class ByteKeySet(long expectedKeys) : IDisposable
{
    private const int Lookahead = 16;
    private const int FirstPageSize = 16 * 1024;
    private const int LargestPageSize = 4 * 1024 * 1024;
    private readonly SlotTables<Entry> tables = new(expectedKeys);

    // Page 0 stays empty, so that it can mark a free slot.
    private readonly List<byte[]> pages = [[]];
    private int used;

    /// <summary>As <see cref="NumberKeySet.Add"/>, with each key's <see cref="KeyHashing.Hash"/>.</summary>
    public void Add(TextView keys, ReadOnlySpan<ulong> hashes, ReadOnlySpan<ulong> present, Span<ulong> repeats)
    {
        for (int row = 0; row < hashes.Length; row++)
        {
            if (row + Lookahead < hashes.Length)
            {
                ulong coming = hashes[row + Lookahead];
                Span<Entry> table = tables[coming];
                KeyHashing.Prefetch(ref table[KeyHashing.Slot(coming, table.Length)]);
            }

            if ((present.IsEmpty || (present[row >> 6] >> row & 1) != 0) && !TryAdd(keys[row], hashes[row]))
            {
                repeats[row >> 6] |= 1UL << row;
            }
        }
    }

    public bool Contains(ReadOnlySpan<byte> key, ulong hash) => Probe(key, hash).Page != 0;

    public void Dispose() => tables.Dispose();

    private static void Move(ReadOnlySpan<Entry> from, Span<Entry> to)
    {
        foreach (Entry entry in from)
        {
            if (entry.Page != 0)
            {
                int slot = KeyHashing.Slot(entry.Hash, to.Length);
                while (to[slot].Page != 0)
                {
                    slot = slot + 1 == to.Length ? 0 : slot + 1;
                }

                to[slot] = entry;
            }
        }
    }

    /// <summary>The key's entry, or the free one where it belongs.</summary>
    private ref Entry Probe(ReadOnlySpan<byte> key, ulong hash)
    {
        Span<Entry> table = tables[hash];
        int slot = KeyHashing.Slot(hash, table.Length);
        while (table[slot].Page != 0 && !(table[slot].Hash == hash && KeyOf(table[slot]).SequenceEqual(key)))
        {
            slot = slot + 1 == table.Length ? 0 : slot + 1;
        }

        return ref table[slot];
    }

    private bool TryAdd(ReadOnlySpan<byte> key, ulong hash)
    {
        ref Entry entry = ref Probe(key, hash);
        if (entry.Page != 0)
        {
            return false;
        }

        entry = Store(key, hash);
        tables.Added(hash, Move);
        return true;
    }

    private ReadOnlySpan<byte> KeyOf(Entry entry)
    {
        ReadOnlySpan<byte> stored = pages[entry.Page].AsSpan(entry.Offset);
        return stored.Slice(sizeof(int), BinaryPrimitives.ReadInt32LittleEndian(stored));
    }

    private Entry Store(ReadOnlySpan<byte> key, ulong hash)
    {
        int size = sizeof(int) + key.Length;
        if (size > pages[^1].Length - used)
        {
            pages.Add(GC.AllocateUninitializedArray<byte>(Math.Max(size, (int)Math.Clamp(pages[^1].Length * 2L, FirstPageSize, LargestPageSize))));
            used = 0;
        }

        Span<byte> target = pages[^1].AsSpan(used);
        BinaryPrimitives.WriteInt32LittleEndian(target, key.Length);
        key.CopyTo(target[sizeof(int)..]);
        used += size;
        return new Entry(hash, pages.Count - 1, used - size);
    }

    private readonly record struct Entry(ulong Hash, int Page, int Offset);
}
