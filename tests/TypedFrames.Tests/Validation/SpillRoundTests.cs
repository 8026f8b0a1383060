namespace TypedFrames.Tests.Validation;

/// <summary>Parts of a key log that are too long to be judged at once.</summary>
public class SpillRoundTests
{
    [Fact]
    public async Task A_key_that_fills_the_table_is_not_read_again_for_each_budget_that_it_fills()
    {
        const int Rows = 6_000_000;
        FrameContract contract = FrameContract.Parse("formatVersion: 1\ncolumns: { id: { type: int64, checks: [unique] } }");
        Frame table = Frame.From(Enumerable.Repeat(new { id = 7L }, Rows));

        // In rounds by its length, this would read 200 GB.
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        ValidationReport report = await contract.ValidateAsync(table, new FrameValidationOptions { MemoryBudget = 0 }, patience.Token);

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
