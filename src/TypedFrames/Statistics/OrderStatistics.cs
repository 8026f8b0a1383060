using System.Numerics;
using System.Runtime.CompilerServices;
using TypedFrames.Foundation;

namespace TypedFrames.Statistics;

/// <summary>Finds a few quantiles exactly without sorting, by counting values into buckets and looking only into those that matter.</summary>
internal static class OrderStatistics
{
    private const int Bits = 12;

    /// <summary>As <see cref="Distribution.Quantile"/> gives them.</summary>
    /// <param name="words">At least one, from <see cref="Distribution.WordOf"/>.</param>
    /// <param name="fractions">From 0 to 1.</param>
    public static double[] Quantiles(ReadOnlySpan<ulong> words, params double[] fractions)
    {
        int last = words.Length - 1;
        int[] places = [.. fractions.SelectMany(fraction => new[] { (int)(fraction * last), (int)Math.Ceiling(fraction * last) })];
        ulong[] found = At(words, places);
        return [.. fractions.Select((fraction, at) => Distribution.Between(Distribution.ValueOf(found[2 * at]), Distribution.ValueOf(found[2 * at + 1]), fraction * last - places[2 * at]))];
    }

    [MethodImpl(Jit.Kernel)]
    private static ulong[] At(ReadOnlySpan<ulong> words, int[] places)
    {
        (ulong least, ulong greatest) = (ulong.MaxValue, 0);
        foreach (ulong word in words)
        {
            (least, greatest) = (Math.Min(least, word), Math.Max(greatest, word));
        }

        ulong[] found = new ulong[places.Length];
        Array.Fill(found, least);
        int shift = Math.Max(0, BitOperations.Log2(greatest - least) + 1 - Bits);
        int[] counts = new int[1 << Bits];
        foreach (ulong word in least == greatest ? [] : words)
        {
            counts[(word - least) >> shift]++;
        }

        for (int bucket = 0, before = 0; bucket < counts.Length; before += counts[bucket++])
        {
            int[] wanted = counts[bucket] == 0 ? [] : Within(places, before, counts[bucket]);
            ulong[] inner = wanted.Length == 0 ? [] : At(Bucket(words, least + ((ulong)bucket << shift), shift, counts[bucket]), Shifted(places, wanted, before));
            for (int at = 0; at < wanted.Length; at++)
            {
                found[wanted[at]] = inner[at];
            }
        }

        return found;
    }

    private static int[] Within(int[] places, int start, int count) => [.. Enumerable.Range(0, places.Length).Where(at => places[at] >= start && places[at] < start + count)];

    private static int[] Shifted(int[] places, int[] wanted, int start) => Array.ConvertAll(wanted, at => places[at] - start);

    [MethodImpl(Jit.Kernel)]
    private static ReadOnlySpan<ulong> Bucket(ReadOnlySpan<ulong> words, ulong start, int shift, int count)
    {
        (ulong[] some, int taken) = (GC.AllocateUninitializedArray<ulong>(count + 1), 0);
        foreach (ulong word in words)
        {
            some[taken] = word;
            taken += (word - start) >> shift == 0 ? 1 : 0;
        }

        return some.AsSpan(0, count);
    }
}
