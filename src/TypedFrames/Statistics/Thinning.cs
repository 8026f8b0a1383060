using System.Runtime.CompilerServices;
using TypedFrames.Foundation;

namespace TypedFrames.Statistics;

/// <summary>Makes a distribution smaller by letting one value stand for a run of rare neighbours.</summary>
internal static class Thinning
{
    /// <param name="most">How many values may be left. It must be well over twice those that are pinned.</param>
    /// <param name="whole">What to thin.</param>
    /// <param name="pinned">Values that keep their exact ranks, as the extremes and the common values do anyway.</param>
    public static Distribution To(int most, Distribution whole, ReadOnlySpan<double> pinned)
    {
        if (whole.Values.Length <= most)
        {
            return whole;
        }

        bool[] isPinned = new bool[whole.Values.Length];
        isPinned[0] = isPinned[^1] = true;
        foreach (double value in pinned)
        {
            isPinned[whole.Values.BinarySearch(value)] = true;
        }

        (double[] values, long[] ranks) = (new double[most], new long[most]);
        for (long width = whole.Count / most + 1; ; width += width / 8 + 1)
        {
            if (Try(whole, isPinned, width, values, ranks) is var count && count <= most)
            {
                return new Distribution(values[..count], ranks[..count]) { IsExact = false };
            }
        }
    }

    /// <summary>Gives how many runs there are, or one more than there is room for.</summary>
    [MethodImpl(Jit.Kernel)]
    private static int Try(Distribution whole, bool[] isPinned, long width, Span<double> values, Span<long> ranks)
    {
        ReadOnlySpan<long> all = whole.Ranks;
        int count = 0;
        for (int first = 0, last; first < all.Length; first = last + 1, count++)
        {
            if (count == values.Length)
            {
                return count + 1;
            }

            long before = first == 0 ? 0 : all[first - 1];
            for (last = first; !isPinned[first] && !isPinned[last + 1] && all[last + 1] - before <= width;)
            {
                last++;
            }

            // The middle value stands for the run, so ranks are as often too high as too low.
            int middle = first;
            while (2 * (all[middle] - before) < all[last] - before + (count & 1))
            {
                middle++;
            }

            (values[count], ranks[count]) = (whole.Values[middle], all[last]);
        }

        return count;
    }
}
