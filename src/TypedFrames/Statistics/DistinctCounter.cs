using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using TypedFrames.Foundation;
using TypedFrames.Kernels;

namespace TypedFrames.Statistics;

/// <summary>Counts distinct hashes exactly up to a capacity. Beyond it, only those under a ceiling are kept, and stand for the rest.</summary>
/// <param name="capacity">How many are counted exactly.</param>
/// <param name="expected">How many are likely, which spares growing the table step by step.</param>
internal sealed class DistinctCounter(int capacity, long expected = 0)
{
    private const int Block = 512;

    // Drawn afresh, so that no choice of values can crowd the table. No result depends on it.
    private readonly ulong spread = (ulong)Random.Shared.NextInt64() << 1 | 1;
    private ulong[] slots = Rent(6);
    private int slotBits = 6, halvings, held;
    private long added;
    private double repeats;

    public bool HasRepeats => repeats > 0;

    private ulong Ceiling => ulong.MaxValue >> halvings;

    /// <param name="hashes">From <see cref="StableHash"/>. Zeros are skipped.</param>
    /// <param name="values">How many values they stand for.</param>
    /// <param name="knownRepeats">How many of those were left out, as repeats.</param>
    [MethodImpl(Jit.Kernel)]
    public void Add(ReadOnlySpan<ulong> hashes, long values, long knownRepeats = 0)
    {
        (added, repeats) = (added + values, repeats + knownRepeats);
        Span<ulong> chosen = stackalloc ulong[Block];
        for (int start = 0; start < hashes.Length; start += Block)
        {
            (int count, ulong ceiling) = (0, Ceiling);
            foreach (ulong hash in hashes.Slice(start, Math.Min(Block, hashes.Length - start)))
            {
                chosen[count] = hash;
                count += hash - 1 < ceiling ? 1 : 0;
            }

            while ((held + count) * 8L > slots.Length * 5L)
            {
                Rebuild(Math.Max(slotBits + (slotBits < 20 ? 2 : 1), BitOperations.Log2((ulong)Math.Min(expected, capacity) * 8 / 5) + 1));
            }

            repeats += Math.ScaleB(count - Insert(chosen[..count]), halvings);
            while (held > capacity)
            {
                halvings++;
                Rebuild(slotBits);
            }
        }
    }

    /// <summary>Ends the counting.</summary>
    /// <param name="kept">How many of the least hashes to keep for merging.</param>
    public DistinctSample Finish(int kept)
    {
        double scaled = Math.ScaleB(held, halvings);

        // Counting the repeats is far closer where they are few, but can overlook one value that repeats very often.
        double count = halvings == 0 || Math.Abs(added - repeats - scaled) > 3 * scaled / Math.Sqrt(held) || repeats * 2 > added ? scaled : added - repeats;
        var sample = new DistinctSample(Math.Min((long)Math.Round(count), added - (HasRepeats ? 1 : 0)), IsExact: halvings == 0, Least(kept));
        ArrayPool<ulong>.Shared.Return(slots);
        slots = [];
        return sample;
    }

    // Touching fresh pages would cost as much as all the counting. The pool's arrays are powers of two.
    private static ulong[] Rent(int bits)
    {
        ulong[] table = ArrayPool<ulong>.Shared.Rent(1 << bits);
        Array.Clear(table);
        return table;
    }

    [MethodImpl(Jit.Kernel)]
    private ulong[] Least(int count)
    {
        ulong limit = held <= 2 * count ? Ceiling : Ceiling / (ulong)held * 2 * (ulong)count;
        List<ulong> least = [];
        foreach (ulong hash in slots)
        {
            if (hash - 1 < limit)
            {
                least.Add(hash >> (64 - DistinctSample.Bits));
            }
        }

        return [.. least.Distinct().Order().Take(count)];
    }

    private void Rebuild(int bits)
    {
        ulong[] old = slots;
        (slots, slotBits, held) = (Rent(bits), bits, 0);
        Insert(old.AsSpan(0, Compact(old, Ceiling)));
        ArrayPool<ulong>.Shared.Return(old);
    }

    [MethodImpl(Jit.Kernel)]
    private static int Compact(Span<ulong> hashes, ulong ceiling)
    {
        int count = 0;
        foreach (ulong hash in hashes)
        {
            hashes[count] = hash;
            count += hash - 1 < ceiling ? 1 : 0;
        }

        return count;
    }

    /// <summary>Gives how many were new.</summary>
    [MethodImpl(Jit.Kernel)]
    private int Insert(ReadOnlySpan<ulong> hashes)
    {
        (ulong[] table, int shift, int fresh) = (slots, 64 - slotBits, 0);
        for (int at = 0; at < hashes.Length; at++)
        {
            Cache.Prefetch(ref table[hashes[Math.Min(at + Cache.KeysAhead, hashes.Length - 1)] * spread >> shift]);
            ulong hash = hashes[at];
            int slot = (int)(hash * spread >> shift);
            while (table[slot] != hash && table[slot] != 0)
            {
                slot = (slot + 1) & (table.Length - 1);
            }

            fresh += table[slot] == 0 ? 1 : 0;
            table[slot] = hash;
        }

        held += fresh;
        return fresh;
    }
}
