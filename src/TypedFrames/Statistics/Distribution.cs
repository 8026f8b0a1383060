using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using TypedFrames.Kernels;

namespace TypedFrames.Statistics;

/// <summary>Numbers as their distinct values in order, each with how many are at most it.</summary>
internal sealed class Distribution
{
    private const ulong Sign = 1UL << 63;
    private readonly double[] values;
    private readonly long[] ranks;

    private Distribution(double[] values, long[] ranks) => (this.values, this.ranks) = (values, ranks);

    public ReadOnlySpan<double> Values => values;

    public ReadOnlySpan<long> Ranks => ranks;

    public long Count => ranks.Length == 0 ? 0 : ranks[^1];

    /// <summary>A word that sorts as the number does. Both zeros get the same.</summary>
    public static ulong WordOf(double value) => BitConverter.DoubleToUInt64Bits(value + 0.0) is var bits && bits >= Sign ? ~bits : bits | Sign;

    /// <summary>Sorts the first of some words from <see cref="WordOf"/>, in place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Distribution OfWords(ulong[] words, int count)
    {
        new RadixSort(words, GC.AllocateUninitializedArray<int>(words.Length)).Sort(0, count);
        int distinct = Math.Min(count, 1);
        for (int at = 1; at < count; at++)
        {
            distinct += words[at] == words[at - 1] ? 0 : 1;
        }

        (double[] values, long[] ranks) = (GC.AllocateUninitializedArray<double>(distinct), GC.AllocateUninitializedArray<long>(distinct));
        Span<ulong> bits = MemoryMarshal.Cast<double, ulong>(values.AsSpan());
        for (int at = 0, place = 0; at < count; at++)
        {
            place += at > 0 && words[at] != words[at - 1] ? 1 : 0;
            (bits[place], ranks[place]) = (words[at] >= Sign ? words[at] - Sign : ~words[at], at + 1);
        }

        return new Distribution(values, ranks);
    }

    public long CountAtMost(double edge) => Array.BinarySearch(values, edge) is var at && (at < 0 ? ~at - 1 : at) is >= 0 and var last ? ranks[last] : 0;

    public long CountBelow(double edge) => double.IsNegativeInfinity(edge) ? 0 : CountAtMost(Math.BitDecrement(edge));

    /// <summary>Interpolates between the two nearest values, or takes the lower if one is infinite.</summary>
    public double Quantile(double fraction)
    {
        double place = fraction * (Count - 1), low = At((long)place), high = At((long)Math.Ceiling(place));
        return double.IsFinite(high - low) ? low + (high - low) * (place - (long)place) : low;
    }

    /// <summary>The mean and the deviation of a sample.</summary>
    public (double Mean, double Deviation) Moments()
    {
        double Total(Func<double, double> of) => values.Select((value, at) => of(value) * (ranks[at] - (at == 0 ? 0 : ranks[at - 1]))).Sum();
        double mean = Total(value => value) / Count;
        return (mean, Math.Sqrt(Total(value => (value - mean) * (value - mean)) / Math.Max(Count - 1, 1)));
    }

    private double At(long place) => values[Array.BinarySearch(ranks, place + 1) is var at && at < 0 ? ~at : at];
}
