using System.Numerics;
using System.Runtime.CompilerServices;
using TypedFrames.Foundation;

namespace TypedFrames.Kernels;

/// <summary>A stable sort of rows by 64-bit words, highest digit first, so that only its first pass leaves the cache.</summary>
/// <param name="words">What the rows are sorted by. They move with their rows.</param>
/// <param name="rows">The rows.</param>
/// <param name="spareWords">Scratch space of the same length.</param>
/// <param name="spareRows">The same for the rows.</param>
internal sealed class RadixSort(ulong[] words, int[] rows, ulong[] spareWords, int[] spareRows)
{
    private const int MostBits = 11;
    private const int ShortestSplit = 48;

    public RadixSort(ulong[] words, int[] rows)
        : this(words, rows, GC.AllocateUninitializedArray<ulong>(words.Length), GC.AllocateUninitializedArray<int>(words.Length))
    {
    }

    /// <summary>Sorts a stretch. Threads may sort stretches that do not overlap.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Sort(int start, int length)
    {
        if (length < ShortestSplit)
        {
            Insert(words.AsSpan(start, length), rows.AsSpan(start, length));
            return;
        }

        Span<int> ends = stackalloc int[1 << Math.Min(MostBits, BitOperations.Log2((uint)length))];
        int from = 0;
        bool hasShort = false;
        foreach (int end in ends[..Split(start, length, ends)])
        {
            if (end - from >= ShortestSplit)
            {
                Sort(start + from, end - from);
            }
            else
            {
                hasShort = true;
            }

            from = end;
        }

        // No word has far to go, so one pass finishes all the short buckets.
        if (hasShort)
        {
            Insert(words.AsSpan(start, length), rows.AsSpan(start, length));
        }
    }

    /// <summary>Deals a stretch into buckets of ascending words, each still to be sorted. There are none if all its words are equal.</summary>
    public (int Start, int Length)[] Split(int start, int length)
    {
        int[] ends = new int[1 << MostBits];
        int count = Split(start, length, ends);
        return [.. ends.Take(count).Select((end, at) => at == 0 ? (start, end) : (start + ends[at - 1], end - ends[at - 1]))];
    }

    [MethodImpl(Jit.Kernel)]
    private static void Insert(Span<ulong> words, Span<int> rows)
    {
        for (int at = 1; at < words.Length; at++)
        {
            (ulong word, int row, int place) = (words[at], rows[at], at);
            for (; place > 0 && words[place - 1] > word; place--)
            {
                (words[place], rows[place]) = (words[place - 1], rows[place - 1]);
            }

            (words[place], rows[place]) = (word, row);
        }
    }

    [MethodImpl(Jit.Kernel)]
    private int Split(int start, int length, Span<int> ends)
    {
        Span<ulong> some = words.AsSpan(start, length), dealt = spareWords.AsSpan(start, length);
        Span<int> theirs = rows.AsSpan(start, length), dealtRows = spareRows.AsSpan(start, length);
        (ulong least, ulong greatest) = (ulong.MaxValue, 0);
        foreach (ulong word in some)
        {
            (least, greatest) = (Math.Min(least, word), Math.Max(greatest, word));
        }

        if (least == greatest)
        {
            return 0;
        }

        int shift = Math.Max(0, BitOperations.Log2(greatest - least) + 1 - BitOperations.Log2((uint)ends.Length));
        ends = ends[..((int)((greatest - least) >> shift) + 1)];
        ends.Clear();
        foreach (ulong word in some)
        {
            ends[(int)((word - least) >> shift)]++;
        }

        int total = 0;
        foreach (ref int count in ends)
        {
            (count, total) = (total, total + count);
        }

        for (int at = 0; at < some.Length; at++)
        {
            int place = ends[(int)((some[at] - least) >> shift)]++;
            (dealt[place], dealtRows[place]) = (some[at], theirs[at]);
        }

        dealt.CopyTo(some);
        dealtRows.CopyTo(theirs);
        return ends.Length;
    }
}
