using static TypedFrames.Tests.Samples;

namespace TypedFrames.Tests.Repair;

public class DecimalMarkTests
{
    private static readonly FrameRepairOptions Full = new() { Level = RepairLevel.Full, Fill = null };

    [Theory]
    [InlineData("float64", "a;b|12,5;1.234|7;2.500", "a,b|12.5,1234.0|7.0,2500.0")]
    [InlineData("int64", "a;b|12,5;1.234|7;17", "a,b|12.5,1234|7.0,17")]
    [InlineData("float64", "a;b|12,5;1,234|7;17", "a,b|12.5,1.234|7.0,17.0")]
    [InlineData("float64", "a;b|12,5;1.234|7;1.5", "a,b|12.5,1.234|7.0,1.5")]
    [InlineData("float64", "a,b|12.5,1.234|7,17", "a,b|12.5,1.234|7.0,17.0")]
    public void Under_a_contract_the_other_columns_settle_the_mark(string type, string before, string after)
    {
        FrameContract contract = FrameContract.Parse($"formatVersion: 1\ncolumns: {{a: {{type: float64}}, b: {{type: {type}}}}}");

        Assert.Equal(Lines(after), Csv(Lines(before)).Repair(new() { Contract = contract }).Frame.Written());
    }

    [Fact]
    public void With_no_contract_another_column_of_text_settles_it() =>
        Assert.Equal(Lines("a,b|12.5,1234|,|8.0,2500"), Csv(Lines("a;b|12,5;1.234|missing;missing|8;2.500")).Repair().Frame.Written());

    [Theory]
    [InlineData("a;b|1;4.823 €|2;485 €", "a,b|1,4.823 €|2,485 €")]
    [InlineData("a;b|1,5 m;4.823 kg|2 m;485 kg", "a,b|1.5,4.823 kg|2.0,485 kg")]
    [InlineData("a;b|1,5 m;4,823 kg|2 m;5 kg", "a,b|1.5,\"4,823 kg\"|2.0,5 kg")]
    [InlineData("a,b|1,4.823 €|2,4.5 €", "a,b|1,4.823|2,4.5")]
    [InlineData("a,b|1,\"$4,823\"|2,$485", "a,b|1,4823|2,485")]
    public void An_amount_that_may_be_a_thousand_times_more_or_less_keeps_its_unit(string before, string after) =>
        Assert.Equal(Lines(after), Csv(Lines(before)).Repair(Full).Frame.Written());

    [Fact]
    public void Detection_suggests_no_number_for_such_an_amount() => Assert.Empty(Csv(Lines("a;b|1,5;4,823 kg|2;5 kg")).Detect().Cells);

    private static string Lines(string text) => text.Replace('|', '\n') + "\n";
}
