using static TypedFrames.Tests.Samples;

namespace TypedFrames.Tests.Repair;

public class MeaningfulStrayTests
{
    [Theory]
    [InlineData("", "(1,175.50)", "-1175.5")]
    [InlineData("$", "($175.50)", "-175.5")]
    [InlineData("", "231.94-", "-231.94")]
    public void The_negatives_of_a_ledger_keep_their_amounts(string sign, string stray, string after)
    {
        FrameSource Ledger() => Table("amount", row => $"{sign}{100 + 7 * row}.25", stray);
        RepairResult repaired = Repair(Ledger());

        Assert.Equal(after, Last(repaired.Frame));
        Assert.Equal(after, Last(RepairPlan.Parse(repaired.Plan.ToYaml()).Apply(Ledger()).Frame));
    }

    [Theory]
    [InlineData("amount", "<0.5")]
    [InlineData("amount", "5+")]
    [InlineData("amount", "10-20")]
    [InlineData("amount", "3k")]
    [InlineData("amount", "(1)")]
    [InlineData("amount", "2-")]
    [InlineData("invoice_no", "C536379")]
    [InlineData("zip", "90210-1234")]
    public void A_value_that_means_something_is_not_lost_to_a_cast(string name, string stray) =>
        Assert.Equal(stray, Last(Repair(Table(name, row => $"{100 + 7 * row}", stray)).Frame));

    [Fact]
    public void A_third_answer_is_not_made_one_of_the_two() =>
        Assert.Equal("maybe", Last(Repair(Table("answer", row => row % 8 == 0 ? "maybe" : row % 3 == 0 ? "no" : "yes", "maybe")).Frame));

    [Fact]
    public void Other_text_among_numbers_is_still_filled() => Assert.Equal("236", Last(Repair(Table("amount", row => $"{100 + 7 * row}", "oops")).Frame));

    private static FrameSource Table(string name, Func<int, string> usual, string last) =>
        Csv($"n,{name}\n" + string.Concat(Enumerable.Range(0, 40).Select(usual).Append(last).Select((text, row) => $"{row},\"{text}\"\n")));

    private static RepairResult Repair(FrameSource table) => table.Repair(new() { Level = RepairLevel.Full });

    private static string Last(Frame frame) => frame.Written().TrimEnd().Split('\n')[^1].Split(',', 2)[1];
}
