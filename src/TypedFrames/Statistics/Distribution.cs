using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using TypedFrames.Foundation;
using TypedFrames.Kernels;

namespace TypedFrames.Statistics;

/// <summary>Numbers as their distinct values in order, each with how many are at most it.</summary>
internal sealed class Distribution
{
    private const ulong Sign = 1UL << 63;
    private readonly double[] values;
    private readonly long[] ranks;

    public Distribution(double[] values, long[] ranks) => (this.values, this.ranks) = (values, ranks);

    /// <summary>Whether every value is there with its true count, and none stands for others.</summary>
    public bool IsExact { get; init; } = true;

    public ReadOnlySpan<double> Values => values;

    public ReadOnlySpan<long> Ranks => ranks;

    public long Count => ranks.Length == 0 ? 0 : ranks[^1];

    /// <summary>A word that sorts as the number does. Both zeros get the same.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong WordOf(double value)
    {
        long bits = BitConverter.DoubleToInt64Bits(value + 0.0);
        return (ulong)(bits ^ (bits >> 63 | long.MinValue));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double ValueOf(ulong word) => BitConverter.UInt64BitsToDouble(BitsOf(word));

    public static double Between(double low, double high, double share) => double.IsFinite(high - low) ? low + (high - low) * share : low;

    /// <summary>Sorts the first of some words from <see cref="WordOf"/>, in place.</summary>
    [MethodImpl(Jit.Kernel)]
    public static Distribution OfWords(ulong[] words, int count)
    {
        new RadixSort(words, GC.AllocateUninitializedArray<int>(words.Length)).Sort(0, count);
        int distinct = DistinctCount(words.AsSpan(0, count));
        (double[] values, long[] ranks) = (GC.AllocateUninitializedArray<double>(distinct), GC.AllocateUninitializedArray<long>(distinct));
        Span<ulong> bits = MemoryMarshal.Cast<double, ulong>(values.AsSpan());
        for (int at = 0, place = 0; at < count; at++)
        {
            place += at > 0 && words[at] != words[at - 1] ? 1 : 0;
            (bits[place], ranks[place]) = (BitsOf(words[at]), at + 1);
        }

        return new Distribution(values, ranks);
    }

    /// <summary>Sorts words from <see cref="WordOf"/>, each of which stands for some values.</summary>
    [MethodImpl(Jit.Kernel)]
    public static Distribution OfWeighted(ReadOnlySpan<ulong> given, ReadOnlySpan<long> weights, bool isExact)
    {
        (ulong[] words, ulong[] spareWords) = (ArrayPool<ulong>.Shared.Rent(given.Length), ArrayPool<ulong>.Shared.Rent(given.Length));
        (int[] places, int[] sparePlaces) = (ArrayPool<int>.Shared.Rent(given.Length), ArrayPool<int>.Shared.Rent(given.Length));
        for (int at = 0; at < given.Length; at++)
        {
            (words[at], places[at]) = (given[at], at);
        }

        new RadixSort(words, places, spareWords, sparePlaces).Sort(0, given.Length);
        int distinct = DistinctCount(words.AsSpan(0, given.Length));
        (double[] values, long[] ranks, long rank) = (GC.AllocateUninitializedArray<double>(distinct), GC.AllocateUninitializedArray<long>(distinct), 0);
        for (int at = 0, place = 0; at < given.Length; at++)
        {
            place += at > 0 && words[at] != words[at - 1] ? 1 : 0;
            (values[place], ranks[place]) = (ValueOf(words[at]), rank += weights[places[at]]);
        }

        Array.ForEach([words, spareWords], array => ArrayPool<ulong>.Shared.Return(array));
        Array.ForEach([places, sparePlaces], array => ArrayPool<int>.Shared.Return(array));
        return new Distribution(values, ranks) { IsExact = isExact };
    }

    [MethodImpl(Jit.Kernel)]
    public static Distribution Union(IReadOnlyList<Distribution> parts)
    {
        ulong[] words = new ulong[parts.Sum(part => part.values.Length)];
        (long[] weights, int count) = (new long[words.Length], 0);
        foreach (Distribution part in parts)
        {
            for (int at = 0; at < part.values.Length; at++, count++)
            {
                (words[count], weights[count]) = (WordOf(part.values[at]), part.WeightAt(at));
            }
        }

        return OfWeighted(words, weights, parts.All(part => part.IsExact));
    }

    /// <summary>How often one of <see cref="Values"/> occurs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long WeightAt(int place) => ranks[place] - (place == 0 ? 0 : ranks[place - 1]);

    public long CountAtMost(double edge) => Array.BinarySearch(values, edge) is var at && (at < 0 ? ~at - 1 : at) is >= 0 and var last ? ranks[last] : 0;

    public long CountBelow(double edge) => double.IsNegativeInfinity(edge) ? 0 : CountAtMost(Math.BitDecrement(edge));

    /// <summary>Interpolates between the two nearest values, or takes the lower if one is infinite.</summary>
    public double Quantile(double fraction)
    {
        double place = fraction * (Count - 1), low = At((long)place), high = At((long)Math.Ceiling(place));
        return Between(low, high, place - (long)place);
    }

    /// <summary>The mean and the deviation of a sample.</summary>
    public (double Mean, double Deviation) Moments()
    {
        double Total(Func<double, double> of) => values.Select((value, at) => of(value) * WeightAt(at)).Sum();
        double mean = Total(value => value) / Count;
        return (mean, Math.Sqrt(Total(value => (value - mean) * (value - mean)) / Math.Max(Count - 1, 1)));
    }

    /// <summary>The value at a place, from 0, among them all in order.</summary>
    public double At(long place) => values[Array.BinarySearch(ranks, place + 1) is var at && at < 0 ? ~at : at];

    [MethodImpl(Jit.Kernel)]
    private static int DistinctCount(ReadOnlySpan<ulong> sorted)
    {
        int distinct = Math.Min(sorted.Length, 1);
        for (int at = 1; at < sorted.Length; at++)
        {
            distinct += sorted[at] == sorted[at - 1] ? 0 : 1;
        }

        return distinct;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong BitsOf(ulong word) => word ^ ((ulong)((long)~word >> 63) | Sign);
}
