namespace TypedFrames.Tests.Validation;

/// <summary>Parts of a key log that are too long to be judged at once.</summary>
public class SpillRoundTests
{
    [Fact]
    public void One_key_in_every_row_is_counted_though_its_part_is_far_over_the_budget()
    {
        const int Rows = 200_000;
        FrameContract contract = FrameContract.Parse("formatVersion: 1\ncolumns: { id: { type: int64, checks: [unique] } }");
        Frame table = Frame.From(Enumerable.Repeat(new { id = 7L }, Rows));

        ValidationReport report = contract.Validate(table, new FrameValidationOptions { MemoryBudget = 0 });

        Assert.Equal(Rows - 1, report.Checks.Single(check => check.Name == "unique").Failures);
    }

    [Fact]
    public void A_part_that_outgrows_its_set_gives_the_same_rows_in_shares()
    {
        FrameContract contract = FrameContract.Parse("formatVersion: 1\ncolumns: { code: { type: string, checks: [unique, { references: code, table: Other }] } }");
        var random = new Random(1);
        Frame Table() => Frame.From(Enumerable.Range(0, 50_000).Select(_ => new { code = $"{random.Next(60_000)}".PadRight(800, '.') }));
        var options = new FrameValidationOptions { Related = new FrameSet().Add("Other", Table()), MaxExamples = int.MaxValue };
        Frame table = Table();
        IEnumerable<IEnumerable<long?>> Failing(long? budget) => contract.Validate(table, options with { MemoryBudget = budget }).Checks.Select(check => check.Examples.Select(example => example.Row));

        Assert.Equal(Failing(null), Failing(0));
    }
}
