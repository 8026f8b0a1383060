using System.Globalization;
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
    [InlineData("a;b|1;4.823 €|2;485 €", "a,b|1,4823|2,485")]
    [InlineData("a;b|1,5 m;4.823 kg|2 m;485 kg", "a,b|1.5,4823|2.0,485")]
    [InlineData("a;b|1,5 m;4,823 kg|2 m;5 kg", "a,b|1.5,4.823|2.0,5.0")]
    [InlineData("a;b|1;9,586 kg|2;1,250 kg", "a,b|1,9.586|2,1.25")]
    [InlineData("a;b|1;2 kg|2;1125 g|3;3 kg", "a,b|1,2.0|2,1.125|3,3.0")]
    [InlineData("a;b|1;2,5 kg|2;1,125|3;3,5 kg", "a,b|1,2.5|2,1.125|3,3.5")]
    [InlineData("a,b|1,4.823 €|2,485 €", "a,b|1,4.823 €|2,485 €")]
    [InlineData("a,b|1,4.823 €|2,4.5 €", "a,b|1,4.823|2,4.5")]
    [InlineData("a,b|1,\"$4,823\"|2,$485", "a,b|1,4823|2,485")]
    public void An_amount_is_read_by_the_decimal_mark_or_keeps_its_unit(string before, string after) =>
        Assert.Equal(Lines(after), Csv(Lines(before)).Repair(Full).Frame.Written());

    [Fact]
    public void Detection_suggests_by_the_same_mark() => Assert.Equal("4.823", Csv(Lines("a;b|1;4,823 kg|2;5 kg")).Detect().Cells[0].Suggestion);

    [Theory]
    [InlineData("id;n|1;1.234|2;2.500", "", 1234)]
    [InlineData("id;n|1;1,234|2;2,500", "", 1.234)]
    [InlineData("id;n|1;1.234|2;2.500", "en-US", 1.234)]
    [InlineData("id;n|1;1,234|2;2,500", "en-US", 1234)]
    [InlineData("id,n|1,1.234|2,2.500", "de-DE", 1234)]
    [InlineData("id,n|1,1.234|2,2.500", "", 1.234)]
    [InlineData("id;n|1.5;1.234|2.5;2.500", "", 1.234)]
    [InlineData("id\tn|12,5\t1.234|7\t2.500", "", 1234)]
    public void The_mark_is_that_of_a_read(string text, string culture, double first)
    {
        var options = new FrameReadOptions { Culture = culture.Length == 0 ? null : new CultureInfo(culture) };
        string gappy = text + "|3" + text[2] + "missing";

        Assert.Equal(first, Csv(Lines(text), options).Repair(new() { Contract = Contract("columns: {n: {type: float64}}") }).Frame["n"][0]);
        Assert.Equal(first, Convert.ToDouble(Csv(Lines(gappy), options).Repair().Frame["n"][0], CultureInfo.InvariantCulture));
    }

    [Fact]
    public void A_guessed_comma_is_a_notice() =>
        Assert.Contains(Csv(Lines("id;n|1;1.234|2;missing")).Repair().Notices, notice => notice.Message.Contains("decimal comma", StringComparison.Ordinal));

    [Fact]
    public void One_stray_comma_makes_no_thousands() =>
        Assert.Equal("1.234", Csv(Lines("id,n|1,1.234|2,2.500|3,3.125|4,\"12,5\"")).Repair(new() { Contract = Contract("columns: {n: {type: float64}}") }).Frame["n"][0]);

    [Fact]
    public void A_fitted_cast_holds_a_mark_that_its_own_values_did_not_need()
    {
        RepairPlan plan = Csv(Lines("id;n|1;5|2;7")).Repair(new() { Contract = Contract("columns: {n: {type: float64}}") }).Plan;

        Assert.Equal(1234.0, plan.Apply(Csv(Lines("id;n|1;1.234"))).Frame["n"][0]);
    }

    [Fact]
    public void A_fitted_unit_holds_the_mark()
    {
        string fitted = Lines("a;b|1;0,5 %|2;2,25 %"), later = Lines("a;b|3;1,125 %");

        Assert.Equal(1.125, Csv(fitted).Repair(Full).Plan.Apply(Csv(later)).Frame["b"][0]);
        Assert.Equal("1.125", RepairPlan.Empty.Unit("%", "b").Apply(Csv(fitted)).Plan.Apply(Csv(later)).Frame["b"][0]);
    }

    [Fact]
    public void A_later_file_with_the_other_mark_is_refused()
    {
        RepairPlan plan = Csv(Lines("a,b|1,0.5 kg|2,2.25 kg")).Repair(Full).Plan;

        Assert.Contains("decimal mark", Assert.Throws<FrameException>(() => plan.Apply(Csv(Lines("a;b|1;1,5 kg|2;1,125 kg")))).Message, StringComparison.Ordinal);
    }

    private static string Lines(string text) => text.Replace('|', '\n') + "\n";
}
