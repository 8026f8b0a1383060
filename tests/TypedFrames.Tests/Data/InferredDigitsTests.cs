using static TypedFrames.Tests.Operations.Tables;

namespace TypedFrames.Tests.Data;

public class InferredDigitsTests
{
    [Fact]
    public void A_decimal_that_nothing_declares_gets_the_digits_that_its_values_need()
    {
        var rows = Enumerable.Range(0, 70_000).Select(id => new { Late = id < 69_999 ? 1m : 1m / 3, Plain = 2.500000000000m, Inner = new { Large = (decimal?)decimal.MaxValue } }).ToArray();
        var frame = Frame.From(rows);

        AssertRows(rows, frame);
        Assert.Equal([ColumnType.Decimal(38, 28), ColumnType.Decimal()], [frame["Late"].Type, frame["Plain"].Type]);
        Assert.Equal([1m / 3], Frame.From([1m / 3]).Rows);
        Assert.Equal([1m / 3], Frame.From([new { Parts = new[] { new { X = 1m / 3 } } }]).Rows.Single().Parts.Select(part => part.X));
    }

    [Fact]
    public void Decimals_that_no_column_holds_together_are_refused_with_their_digits()
    {
        FrameException error = AssertFails("wrong-type", () => Frame.From([new { Share = 1m / 3 }, new { Share = 50_000_000_000m }]));

        Assert.Contains("'Share' needs 11 digits before the point and 28 after", error.Message);
        Assert.DoesNotContain("[Digits]", error.Hint);
    }
}
