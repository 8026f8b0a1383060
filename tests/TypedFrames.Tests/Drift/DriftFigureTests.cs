using System.Numerics;
using TypedFrames.Statistics;

namespace TypedFrames.Tests.Drift;

public class DriftFigureTests
{
    [Fact]
    public void Figures_of_numbers_are_those_of_plain_loops()
    {
        var random = new Random(7);
        for (int trial = 0; trial < 200; trial++)
        {
            int spread = random.Pick(3, 15, 40, 100_000);
            double[] Sample() => [.. Enumerable.Range(0, random.Next(1, 150)).Select(_ => random.Next(-spread, spread + trial) / 4.0).Order()];
            (double[] old, double[] now) = (Sample(), Sample());
            double[] all = [.. old.Concat(now).Distinct().Order()];
            double Gap(double x) => Math.Abs(old.Count(value => value <= x) / (double)old.Length - now.Count(value => value <= x) / (double)now.Length);
            double Decile(double place) => old[(int)place] + (old[(int)Math.Ceiling(place)] - old[(int)place]) * (place - (int)place);
            double[] edges = all.Length <= 20 ? all[..^1] : [.. Enumerable.Range(1, 9).Select(tenth => Decile(tenth / 10.0 * (old.Length - 1))).Distinct()];
            double[] Shares(double[] sample) => [.. Enumerable.Range(0, edges.Length + 1).Select(bin => (sample.Count(x => edges.Count(edge => edge < x) == bin) + 0.5) / (sample.Length + 0.5 * (edges.Length + 1)))];
            static double Entropy(IEnumerable<double> shares) => -shares.Sum(share => share * Math.Log2(share));
            (double[] p, double[] q) = (Shares(old), Shares(now));

            ColumnDrift column = Frame.From<double?>([null, .. now.Reverse(), double.NaN]).DriftFrom(Frame.From(old)).Columns.Single();

            Assert.Equal(all.Max(Gap), column.Ks.Value, 1e-12);
            Assert.Equal(all.Zip(all.Skip(1), (x, next) => Gap(x) * (next - x)).Sum(), column.Wasserstein.Value, 1e-7);
            Assert.Equal(p.Zip(q, (was, @is) => (@is - was) * Math.Log(@is / was)).Sum(), column.Psi.Value, 1e-12);
            Assert.Equal(Entropy(p.Zip(q, (was, @is) => (was + @is) / 2)) - (Entropy(p) + Entropy(q)) / 2, column.Jsd.Value, 1e-12);
        }
    }

    [Theory]
    [InlineData(1, 5)]
    [InlineData(4, 4)]
    [InlineData(7, 3)]
    [InlineData(4, 6)]
    public void A_small_samples_p_value_is_the_share_of_all_orders_with_as_wide_a_gap(int m, int n)
    {
        KolmogorovSmirnov[] orders = [.. Enumerable.Range(0, 1 << (m + n)).Where(bits => BitOperations.PopCount((uint)bits) == m).Select(bits => KolmogorovSmirnov.Of(
            Of(Enumerable.Range(0, m + n).Where(place => (bits >> place & 1) == 1)), Of(Enumerable.Range(0, m + n).Where(place => (bits >> place & 1) == 0))))];

        Assert.All(orders, order => Assert.Equal(orders.Count(other => other.Statistic >= order.Statistic) / (double)orders.Length, order.PValue, 1e-12));
    }

    // The expected figures are SciPy's, from ks_2samp.
    [Theory]
    [InlineData(20_000, 20_000, 100, 0.962878)]
    [InlineData(20_000, 20_000, 250, 0.087134)]
    [InlineData(20_000, 20_000, 400, 0.000661685)]
    [InlineData(12_000, 11_500, 600, 3.38101e-13)]
    [InlineData(30_000, 30_000, 3000, 4.94877e-131)]
    public void A_large_samples_p_value_is_asymptotic(int m, int n, int shift, double expected) =>
        Assert.Equal(1, KolmogorovSmirnov.Of(Of(Enumerable.Range(0, m)), Of(Enumerable.Range(shift, n))).PValue / expected, 1e-3);

    [Fact]
    public void Tests_of_counts_give_the_textbook_figures()
    {
        // Fisher's tea taster, and a table whose last two rows are pooled into (3, 3).
        Assert.Equal(34 / 70.0, Bins.OfShares(3, 4, 1, 4).Value, 1e-9);
        (double statistic, double pValue, _) = new Bins([(30, 10), (10, 30), (1, 2), (2, 1)]).ChiSquare().Value;
        Assert.Equal(20, statistic, 1e-9);
        Assert.Equal(Math.Exp(-10), pValue, 1e-12);
    }

    private static Distribution Of(IEnumerable<int> values) => values.Select(value => Distribution.WordOf(value)).ToArray() is var words ? Distribution.OfWords(words, words.Length) : null;
}
