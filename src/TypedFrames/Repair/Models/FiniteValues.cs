using TypedFrames.Statistics;

namespace TypedFrames.Repair.Models;

/// <summary>A distribution without its infinities, which would swamp any measure of spread.</summary>
internal sealed class FiniteValues
{
    private readonly Distribution all;
    private readonly int start;
    private readonly int end;
    private readonly long skipped;

    public FiniteValues(Distribution all)
    {
        (this.all, end) = (all, all.Values.Length);
        while (start < end && !double.IsFinite(all.Values[start]))
        {
            skipped = all.Ranks[start++];
        }

        while (start < end && !double.IsFinite(all.Values[end - 1]))
        {
            end--;
        }

        Count = start < end ? all.Ranks[end - 1] - skipped : 0;
    }

    public long Count { get; }

    /// <summary>The value at a place in sorted order, repeats counted.</summary>
    public double At(long place) => all.Values[all.Ranks.BinarySearch(skipped + place + 1) is var at && at < 0 ? ~at : at];

    public double Quantile(double fraction)
    {
        double place = fraction * (Count - 1), low = At((long)place);
        return low + (At((long)Math.Ceiling(place)) - low) * (place - (long)place);
    }

    /// <summary>The mean and the deviation of a sample.</summary>
    public (double Mean, double Deviation) Moments()
    {
        double least = At(0), mean = least + Total(value => value - least) / Count;
        return (mean, Math.Sqrt(Total(value => (value - mean) * (value - mean)) / Math.Max(Count - 1, 1)));
    }

    /// <summary>As <see cref="Quantiles.Robust"/>, but with no sorting: the deviations come in order by walking outwards from the median.</summary>
    public (double Median, double Spread) Robust()
    {
        (double median, double lower, double upper) = (Quantile(0.5), 0, 0);
        int right = all.Values[start..end].BinarySearch(median) is var at && at < 0 ? start + ~at : start + at, left = right - 1;
        for (long seen = 0; seen <= Count / 2;)
        {
            int next = right == end || (left >= start && median - all.Values[left] <= all.Values[right] - median) ? left-- : right++;
            upper = Math.Abs(all.Values[next] - median);
            lower = seen <= (Count - 1) / 2 ? upper : lower;
            seen += CountOf(next);
        }

        return (median, upper > 0 ? (lower + upper) / 2 / 0.6745 : 1.253314 * Total(value => Math.Abs(value - median)) / Count);
    }

    private long CountOf(int at) => all.Ranks[at] - (at == 0 ? 0 : all.Ranks[at - 1]);

    private double Total(Func<double, double> of)
    {
        double total = 0;
        for (int at = start; at < end; at++)
        {
            total += of(all.Values[at]) * CountOf(at);
        }

        return total;
    }
}
