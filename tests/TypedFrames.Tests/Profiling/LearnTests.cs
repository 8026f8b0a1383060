using static TypedFrames.Tests.Samples;

namespace TypedFrames.Tests.Profiling;

public class LearnTests
{
    [Fact]
    public void A_learned_contract_accepts_more_of_the_same()
    {
        for (int seed = 0; seed < 20; seed++)
        {
            FrameContract contract = FrameContract.Parse(FrameContract.Learn(Orders(seed)).ToYaml());
            Assert.Empty(Errors(contract.Validate(Orders(seed + 100))));
        }
    }

    [Theory]
    [InlineData(0, "7", "order_id unique")]
    [InlineData(1, "99999", "amount between", "amount mean")]
    [InlineData(1, "", "amount nullRate")]
    [InlineData(2, "Lost", "status oneOf")]
    [InlineData(3, "SKU-12", "sku matches")]
    [InlineData(4, "nobody", "contact email")]
    public void Damage_to_a_third_of_a_column_is_an_error(int column, string value, params string[] errors) =>
        Assert.Equal(errors, Errors(FrameContract.Learn(Orders(1)).Validate(Orders(2, (row, cells) => cells[column] = row % 3 == 0 ? value : cells[column]))));

    [Fact]
    public void Each_rule_has_its_evidence_above_it()
    {
        string[] lines = FrameContract.Learn(Orders(1)).ToYaml().Split('\n');

        Assert.Contains("      # 500 values had 2 spellings, 0 seen only once.", lines);
        Assert.All(lines.Zip(lines.Skip(1)).Where(pair => pair.Second.TrimStart().StartsWith('-')), pair => Assert.Equal(pair.Second.IndexOf('-'), pair.First.IndexOf('#')));
    }

    [Fact]
    public void A_contract_holds_the_settings_that_its_file_needed()
    {
        string text = "a,b\n1,2\n-,3\n4\n" + string.Concat(Enumerable.Repeat("?,5\n", 50)) + "**,6\n\nSource: the census\n";

        Assert.Empty(FrameContract.Parse(FrameContract.Learn(Csv(text)).ToYaml()).Validate(Csv(text)).Failures());
    }

    [Fact]
    public async Task A_table_of_every_type_passes_its_own_contract_and_an_empty_one_teaches_nothing()
    {
        Frame everything = Frame.From(Everything.Random(1, 300));

        Assert.Empty(FrameContract.Parse((await FrameContract.LearnAsync(everything)).ToYaml()).Validate(everything).Failures());
        Assert.Equal("empty-file", Assert.Throws<FrameException>(() => FrameContract.Learn(everything.Take(0))).Code);
    }

    private static IEnumerable<string> Errors(ValidationReport report) =>
        report.Checks.Where(check => !check.Passed && check.Severity == CheckSeverity.Error).Select(check => $"{check.Column} {check.Name}");

    private static FrameSource Orders(int seed, Action<int, string[]> damage = null)
    {
        var random = new Random(seed);
        return Csv(string.Join('\n', Enumerable.Range(0, 500).Select(row =>
        {
            string[] cells = [$"{seed * 1000 + row}", $"{(int)(-50 * Math.Log(1 - random.NextDouble()))}", random.Pick("Paid", "Paid", "Refunded"), $"SKU-{random.Next(1_000_000):D6}", random.Next(5) == 0 ? "" : $"buyer{random.Next()}@example.com"];
            damage?.Invoke(row, cells);
            return string.Join(',', cells);
        }).Prepend("order_id,amount,status,sku,contact")));
    }

    [Fact]
    public void Day_first_dates_get_their_format_so_that_a_later_file_cannot_be_misread()
    {
        FrameContract contract = FrameContract.Learn([Samples.Csv("day,n\n25/01/2024,1\n03/02/2024,2\n"), Samples.Csv("day\n13/02/2024\n")]);

        Assert.Equal([new DateOnly(2024, 4, 3)], contract.Read(Samples.Csv("day\n03/04/2024\n")).Values("day"));
    }
}
