namespace TypedFrames.Kernels;

/// <summary>The keys of any length that have been seen. It keeps their bytes, so it is exact.</summary>
internal sealed class ByteKeySet(long expectedKeys) : IDisposable
{
    private readonly SlotTables<Entry> tables = new(expectedKeys, Move);
    private readonly KeyPages pages = new();

    public long Bytes => tables.Bytes + pages.Bytes;

    /// <summary>As <see cref="NumberKeySet.Add"/>, with each key's <see cref="KeyHashing.Hash"/>.</summary>
    public void Add(TextView keys, ReadOnlySpan<ulong> hashes, ReadOnlySpan<ulong> present, Span<ulong> repeats)
    {
        for (int row = 0; row < hashes.Length; row++)
        {
            Prefetch(hashes, row + Cache.KeysAhead);
            if ((present.IsEmpty || (present[row >> 6] >> row & 1) != 0) && !TryAdd(keys[row], hashes[row]))
            {
                repeats[row >> 6] |= 1UL << row;
            }
        }
    }

    /// <summary>As <see cref="NumberKeySet.FindLacking"/>.</summary>
    public void FindLacking(TextView keys, ReadOnlySpan<ulong> hashes, Span<ulong> lacking)
    {
        for (int row = 0; row < hashes.Length; row++)
        {
            Prefetch(hashes, row + Cache.KeysAhead);
            lacking[row >> 6] |= (Probe(keys[row], hashes[row]).Place.Page == 0 ? 1UL : 0) << row;
        }
    }

    public void Dispose() => tables.Dispose();

    private static void Move(ReadOnlySpan<Entry> from, SlotTables<Entry>.Shards larger)
    {
        foreach (Entry entry in from)
        {
            if (entry.Place.Page != 0)
            {
                Span<Entry> to = larger[entry.Hash];
                int slot = KeyHashing.Slot(entry.Hash, to.Length);
                while (to[slot].Place.Page != 0)
                {
                    slot = slot + 1 == to.Length ? 0 : slot + 1;
                }

                to[slot] = entry;
            }
        }
    }

    private void Prefetch(ReadOnlySpan<ulong> hashes, int row)
    {
        if (row < hashes.Length)
        {
            Span<Entry> table = tables.View[hashes[row]];
            Cache.Prefetch(ref table[KeyHashing.Slot(hashes[row], table.Length)]);
        }
    }

    /// <summary>The key's entry, or the free one where it belongs.</summary>
    private ref Entry Probe(ReadOnlySpan<byte> key, ulong hash)
    {
        Span<Entry> table = tables.View[hash];
        int slot = KeyHashing.Slot(hash, table.Length);
        while (table[slot].Place.Page != 0 && !(table[slot].Hash == hash && pages[table[slot].Place].SequenceEqual(key)))
        {
            slot = slot + 1 == table.Length ? 0 : slot + 1;
        }

        return ref table[slot];
    }

    private bool TryAdd(ReadOnlySpan<byte> key, ulong hash)
    {
        ref Entry entry = ref Probe(key, hash);
        if (entry.Place.Page != 0)
        {
            return false;
        }

        entry = new Entry(hash, pages.Store(key));
        tables.Added(1);
        return true;
    }

    private readonly record struct Entry(ulong Hash, KeyPlace Place);
}
