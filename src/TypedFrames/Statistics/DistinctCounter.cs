using System.Numerics;
using System.Runtime.CompilerServices;
using TypedFrames.Foundation;
using TypedFrames.Kernels;

namespace TypedFrames.Statistics;

/// <summary>Counts distinct hashes exactly up to a capacity. Beyond it, only those under a ceiling are kept, and stand for the rest.</summary>
/// <param name="capacity">How many are counted exactly.</param>
/// <param name="expected">How many are likely, which spares growing the table step by step.</param>
internal sealed class DistinctCounter(int capacity, long expected = 0) : IDisposable
{
    private const int Block = 4096;

    private NumberKeySet held = new(Math.Min(expected, capacity));
    private int halvings;
    private long added;
    private double repeats;

    public bool HasRepeats => repeats > 0;

    private ulong Ceiling => ulong.MaxValue >> halvings;

    /// <param name="hashes">From <see cref="StableHash"/>. Zeros are skipped.</param>
    /// <param name="values">How many values they stand for.</param>
    /// <param name="knownRepeats">How many of those were left out, as repeats.</param>
    [SkipLocalsInit]
    [MethodImpl(Jit.Kernel)]
    public void Add(ReadOnlySpan<ulong> hashes, long values, long knownRepeats = 0)
    {
        (added, repeats) = (added + values, repeats + knownRepeats);
        Span<ulong> chosen = stackalloc ulong[Block], bits = stackalloc ulong[Block / 64];
        for (int start = 0; start < hashes.Length; start += Block)
        {
            ReadOnlySpan<ulong> some = hashes.Slice(start, Math.Min(Block, hashes.Length - start));
            MaskLoop.Run(some, new InRange<ulong>(1, Ceiling), bits);
            Span<ulong> keys = chosen[..Pick(some, bits, chosen)];
            KeyHashing.Scramble(keys);
            long before = held.Count;
            held.Add(keys, [], bits);
            repeats += Math.ScaleB(keys.Length - (held.Count - before), halvings);
            while (held.Count > capacity)
            {
                Halve();
            }
        }
    }

    /// <param name="kept">How many of the least hashes to keep for merging.</param>
    public DistinctSample Finish(int kept)
    {
        double scaled = Math.ScaleB(held.Count, halvings);

        // Counting the repeats is far closer where they are few, but can overlook one value that repeats very often.
        double count = halvings == 0 || Math.Abs(added - repeats - scaled) > 3 * scaled / Math.Sqrt(held.Count) || repeats * 2 > added ? scaled : added - repeats;
        List<ulong> least = [];
        held.Visit(slots => Collect(slots, held.Count <= 2 * kept ? Ceiling : Ceiling / (ulong)held.Count * 2 * (ulong)kept, least));
        return new DistinctSample(
            Math.Min((long)Math.Round(count), added - (HasRepeats ? 1 : 0)), IsExact: halvings == 0, [.. least.Select(hash => hash >> (64 - DistinctSample.Bits)).Distinct().Order().Take(kept)]);
    }

    public void Dispose() => held.Dispose();

    [MethodImpl(Jit.Kernel)]
    private static int Pick(ReadOnlySpan<ulong> hashes, ReadOnlySpan<ulong> bits, Span<ulong> chosen)
    {
        int count = 0;
        for (int first = 0; first < hashes.Length; first += 64)
        {
            if (bits[first >> 6] == ulong.MaxValue)
            {
                hashes.Slice(first, 64).CopyTo(chosen[count..]);
                count += 64;
                continue;
            }

            for (ulong rest = bits[first >> 6]; rest != 0; rest &= rest - 1)
            {
                chosen[count++] = hashes[first + BitOperations.TrailingZeroCount(rest)];
            }
        }

        return count;
    }

    [MethodImpl(Jit.Kernel)]
    private static void Collect(ReadOnlySpan<ulong> slots, ulong limit, List<ulong> hashes)
    {
        foreach (ulong key in slots)
        {
            if (KeyHashing.Unscramble(key) <= limit & key != 0)
            {
                hashes.Add(KeyHashing.Unscramble(key));
            }
        }
    }

    [SkipLocalsInit]
    [MethodImpl(Jit.Kernel)]
    private static void Keep(ReadOnlySpan<ulong> slots, ulong ceiling, NumberKeySet kept)
    {
        Span<ulong> keys = stackalloc ulong[Block], unused = stackalloc ulong[Block / 64];
        for (int start = 0; start < slots.Length; start += Block)
        {
            int count = 0;
            foreach (ulong key in slots.Slice(start, Math.Min(Block, slots.Length - start)))
            {
                keys[count] = key;
                count += Unsafe.BitCast<bool, byte>(KeyHashing.Unscramble(key) <= ceiling & key != 0);
            }

            kept.Add(keys[..count], [], unused);
        }
    }

    private void Halve()
    {
        using NumberKeySet all = held;
        (held, halvings) = (new NumberKeySet(capacity), halvings + 1);
        all.Visit(slots => Keep(slots, Ceiling, held));
    }
}
