using TypedFrames.Repair.Detection;

namespace TypedFrames.Tests.Repair;

public class DetectPartTests
{
    [Fact]
    public void Edit_distance_is_that_of_the_whole_matrix()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 20_000; trial++)
        {
            (string one, string other, int most) = (random.Text(9, "a", "b", "c"), random.Text(9, "a", "b", "c"), random.Next(11));
            int[,] cost = new int[one.Length + 1, other.Length + 1];
            for (int i = 0; i <= one.Length; i++)
            {
                for (int j = 0; j <= other.Length; j++)
                {
                    cost[i, j] = i == 0 || j == 0 ? i + j : Math.Min(Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1, cost[i - 1, j - 1] + (one[i - 1] == other[j - 1] ? 0 : 1));
                    cost[i, j] = i > 1 && j > 1 && one[i - 1] == other[j - 2] && one[i - 2] == other[j - 1] ? Math.Min(cost[i, j], cost[i - 2, j - 2] + 1) : cost[i, j];
                }
            }

            Assert.Equal(Math.Min(most + 1, cost[one.Length, other.Length]), EditDistance.AtMost(one, other, most));
        }
    }

    [Theory]
    [InlineData("12.0 oz.", "oz", "12.0")]
    [InlineData("1.5 kg", "g", "1500")]
    [InlineData("1,5kg", "g", "1500")]
    [InlineData("2 lb", "oz", "32")]
    [InlineData("20 min", "h", "0.333333333333")]
    [InlineData("$1,200", "$", "1200")]
    [InlineData("-$1,200.50", "", "-1200.50")]
    [InlineData("1.200,50 €", "€", "1200.50")]
    [InlineData("7%", "", "7")]
    [InlineData("42", "kg", "42")]
    [InlineData("1e3", "kg", "1e3")]
    [InlineData("5 mW", "MW", "0.000000005")]
    [InlineData("5 km", "kg", "refused")]
    [InlineData("€5", "$", "refused")]
    [InlineData("$5 million", "$", "refused")]
    [InlineData("1 hr 30 min", "min", "refused")]
    [InlineData("5 km per hour", "km", "refused")]
    [InlineData("1990s", "s", "refused")]
    [InlineData("99999999999999999999999999999 kg", "g", "refused")]
    public void A_quantity_converts_only_within_its_dimension(string text, string unit, string expected) =>
        Assert.Equal(expected, Quantities.TryConvert(text, unit, out string number) ? number : "refused");

    [Fact]
    public void A_coded_column_spells_every_row_across_chunks()
    {
        var random = new Random(4);
        int?[] cells = [.. Enumerable.Range(0, 40_000).Select(row => random.Next(9) == 0 ? (int?)null : random.Next(row / 10 + 1))];
        string[] texts = Array.ConvertAll(cells, cell => cell is null ? null : $"{cell}");

        CodedColumn column = CodedColumn.Of(Frame.From(cells).GetColumns()[0]);

        Assert.Equal(texts.Distinct(), column.Values);
        Assert.Equal(texts, column.Codes.Select(code => column.Values[code]));
        Assert.Equal(texts.GroupBy(text => text).Select(same => same.Count()), column.Counts);
    }
}
