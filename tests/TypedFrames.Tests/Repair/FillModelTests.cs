using TypedFrames.Repair.Models;

namespace TypedFrames.Tests.Repair;

public class FillModelTests
{
    private const double Missing = double.NaN;

    [Fact]
    public void Donors_come_one_from_each_stretch_and_repeat()
    {
        double[][] donors = NeighbourFill.Donors(10_000, at => [at], most: 100);
        Assert.Equal(Enumerable.Range(0, 100), donors.Select(donor => (int)donor[0] / 100));
        Assert.Equal(donors, NeighbourFill.Donors(10_000, at => [at], most: 100));
        Assert.Equal([0, 1, 2], NeighbourFill.Donors(3, at => [at]).Select(donor => donor[0]));
    }

    [Fact]
    public void Neighbours_are_those_that_a_sort_finds_whatever_the_units()
    {
        var random = new Random(1);
        double[][] donors = [.. Enumerable.Range(0, 200).Select(at => new[] { random.NextDouble(), 1e6 * random.NextDouble(), at % 5 == 0 ? Missing : random.NextDouble() })];
        double Variance(int column) => donors.Average(donor => donor[column] * donor[column]) - Math.Pow(donors.Average(donor => donor[column]), 2);
        (var fill, double first, double second) = (new NeighbourFill(donors, 5), Variance(0), Variance(1));
        Assert.All(donors, row => Assert.Equal(
            donors.Where(donor => !double.IsNaN(donor[2])).OrderBy(donor => Math.Pow(donor[0] - row[0], 2) / first + Math.Pow(donor[1] - row[1], 2) / second).Take(5).Average(donor => donor[2]),
            fill.Estimate(row, 2).Value,
            1e-12));
    }

    [Fact]
    public void With_nothing_to_go_by_there_is_no_estimate()
    {
        Assert.Null(new NeighbourFill([], 3).Estimate([1, Missing], 1));
        Assert.Null(new NeighbourFill([[1, Missing]], 3).Estimate([1, Missing], 1));
        Assert.Null(new NeighbourFill([[1, 2]], 3).Estimate([Missing, Missing], 1));
    }

    [Fact]
    public void Regression_recovers_a_linear_law_from_rows_with_gaps()
    {
        var random = new Random(2);
        double[][] whole = [.. Enumerable.Range(0, 500).Select(_ => (X: random.NextDouble(), Y: 1000 * random.NextDouble())).Select(at => new[] { at.X, at.Y, 7 + 30 * at.X - 0.02 * at.Y })];
        var fitted = ChainedRegression.Fit([.. whole.Select(row => row.Select(value => random.Next(10) == 0 ? Missing : value).ToArray())]);
        var saved = new ChainedRegression(fitted.Means, fitted.Weights);
        Assert.All(whole, row =>
        {
            double[] filled = [row[0], row[1], Missing];
            saved.Fill(filled);
            Assert.Equal(row[..2], filled[..2]);
            Assert.Equal(row[2], filled[2], 0.2);
        });
    }

    [Fact]
    public void Constant_collinear_and_empty_columns_do_no_harm()
    {
        var model = ChainedRegression.Fit([.. Enumerable.Range(0, 101).Select(at => new[] { at, 2.0 * at, -at, 0.1, Missing })]);
        double[] row = [10, Missing, Missing, Missing, Missing], blank = [Missing, Missing, double.PositiveInfinity, Missing, 3];
        model.Fill(row);
        model.Fill(blank);
        Assert.Equal([10, 20, -10, 0.1, Missing], row.Select(value => Math.Round(value, value > 1 || value < 0 ? 0 : 9)));
        Assert.Equal([50, 100, double.PositiveInfinity, 0.1, 3], blank.Select(value => Math.Round(value, 9)));
        Assert.Empty(ChainedRegression.Fit([]).Means);
    }
}
