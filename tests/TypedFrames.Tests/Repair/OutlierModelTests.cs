using TypedFrames.Repair.Models;
using TypedFrames.Statistics;

namespace TypedFrames.Tests.Repair;

public class OutlierModelTests
{
    private static readonly double[][] Waves = [.. Enumerable.Range(0, 200).Select(at => new[] { Math.Sin(at * 1.3) + Math.Sin(at * 0.37), 10 * Math.Cos(at * 0.7) * Math.Sin(at * 0.11) })];

    [Theory]
    [InlineData(0, 0, 0.95536522)]
    [InlineData(1.5, -6, 1.07079481)]
    [InlineData(4, 20, 4.2367944)]
    public void The_factor_is_that_of_scikit_learn_on_standardised_columns(double x, double y, double expected) => Assert.Equal(expected, LocalOutlierFactor.Fit(Waves).Score([x, y]), 1e-6);

    [Theory]
    [InlineData(0, 0, 0.416)]
    [InlineData(1.5, -6, 0.548)]
    public void Within_the_data_the_forest_scores_as_scikit_learn_does(double x, double y, double expected) => Assert.Equal(expected, IsolationForest.Fit(Waves).Score([x, y]), 0.04);

    [Fact]
    public void Beyond_the_data_the_forest_scores_higher_the_further_out()
    {
        var forest = IsolationForest.Fit(Waves);
        Assert.InRange(forest.Score([4, 20]), 0.68, forest.Score([40, 200]) - 0.01);
        Assert.InRange(forest.Score([double.PositiveInfinity, double.NegativeInfinity]), 0.9, 1);
    }

    [Fact]
    public void Ties_and_gaps_give_ordinary_scores()
    {
        double[][] tied = [.. Enumerable.Range(0, 300).Select(at => new[] { at % 3, at % 7 == 0 ? double.NaN : 1 })];
        foreach (double[][] rows in (double[][][])[tied, [[1, 1], [1, 1], [1, 1]], [[1, 1]], []])
        {
            Assert.All((double[][])[[1, 1], [1, double.NaN], [double.NaN, double.NaN]], row =>
            {
                Assert.InRange(LocalOutlierFactor.Fit(rows).Score(row), 0.5, 1.5);
                Assert.InRange(IsolationForest.Fit(rows).Score(row), 0.3, 0.6);
            });
        }
    }

    [Fact]
    public void The_classic_rules_agree_with_plain_loops()
    {
        var random = new Random(1);
        for (int count = 2; count < 200; count++)
        {
            double[] values = [.. Enumerable.Range(0, count).Select(_ => Math.Floor(Math.Pow(random.NextDouble(), 3) * (2 + count % 20))).Order()];
            (double median, double spread) = Quantiles.Robust([.. values]);
            (double lower, double upper, double mean) = (Quantiles.Of(values, 0.25), Quantiles.Of(values, 0.75), values.Average());
            double[] withInfinities = [.. values, double.NegativeInfinity, double.PositiveInfinity, double.PositiveInfinity];
            Assert.Equal(median + 3.5 * spread, Bounds(OutlierRule.Mad, withInfinities).High, 1e-9);
            Assert.Equal(lower - 1.5 * (upper - lower), Bounds(OutlierRule.Iqr, withInfinities).Low, 1e-9);
            Assert.Equal(mean + 3 * Math.Sqrt(values.Sum(value => (value - mean) * (value - mean)) / (count - 1)), Bounds(OutlierRule.ZScore, withInfinities).High, 1e-9);
        }
    }

    [Theory]
    [InlineData(200)]
    [InlineData(20_000)]
    public void Every_rule_spares_normal_data_and_catches_a_gross_error(int count)
    {
        var random = new Random(2);
        double[] values = [.. Enumerable.Range(0, count).Select(_ => 50 + Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(Math.Tau * random.NextDouble()))];
        foreach (OutlierRule rule in Enum.GetValues<OutlierRule>())
        {
            (double low, double high) = Bounds(rule, values);
            Assert.True(values.Count(value => value < low || value > high) <= count * (rule == OutlierRule.Iqr ? 0.02 : 0.005), $"{rule}: {low} to {high}");
            Assert.InRange(Bounds(rule, [.. values, 500]).High, 52, 499);
        }
    }

    [Fact]
    public void The_vote_is_a_majority()
    {
        double[] values = [.. Enumerable.Range(0, 300).Select(at => Math.Exp(at / 50.0))];
        double[] highs = [.. Enum.GetValues<OutlierRule>().Select(rule => Bounds(rule, values).High)];
        Assert.All(values, value => Assert.Equal(highs[..^1].Count(high => value > high) >= 3, value > highs[^1]));
    }

    [Fact]
    public void A_constant_or_empty_column_has_no_outliers() => Assert.All(Enum.GetValues<OutlierRule>(), rule =>
    {
        Assert.True(Bounds(rule, [0.1, 0.1, 0.1]) is ( <= 0.1, >= 0.1));
        Assert.Equal((double.NegativeInfinity, double.PositiveInfinity), Bounds(rule, []));
        Assert.Equal((double.NegativeInfinity, double.PositiveInfinity), Bounds(rule, [double.PositiveInfinity]));
    });

    private static (double Low, double High) Bounds(OutlierRule rule, double[] values) => OutlierBounds.Of(rule, Distribution.OfWords([.. values.Select(Distribution.WordOf)], values.Length));
}
