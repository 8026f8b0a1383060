using TypedFrames.Data;
using TypedFrames.Foundation;

namespace TypedFrames.Tests.Validation;

public sealed class SpillTests : IDisposable
{
    private const int Rows = 60_000;

    private static readonly FrameContract Contract = FrameContract.Parse("""
        formatVersion: 1
        name: Line
        columns:
          id:    { type: int64, nullable: true, checks: [unique] }
          code:  { type: string, nullable: true, checks: [unique] }
          owner: { type: int64, checks: [{ references: id, table: Owner }] }
          shop:  { type: string, checks: [{ references: shop, table: Owner }] }
        checks:
          - { unique: [owner, shop] }
        """);

    private readonly Scratch scratch = new();
    private readonly (long? Id, string Code, long Owner, string Shop)[] lines;
    private readonly Frame table;
    private readonly FrameSet owners = new FrameSet().Add("Owner", Frame.From(Enumerable.Range(0, 40_000).Select(id => new { id = (long)id, shop = $"shop {id}" })));

    public SpillTests()
    {
        var random = new Random(1);
        lines = [.. Enumerable.Range(0, Rows).Select(_ => (
            random.Next(50) == 0 ? null : (long?)random.Next(1_000_000) << 32, random.Next(50) == 0 ? null : new string('é', random.Next(20)) + random.Next(50_000), (long)random.Next(40_100), $"shop {random.Next(40_100)}"))];
        table = Frame.From(lines.Select(line => new { id = line.Id, code = line.Code, owner = line.Owner, shop = line.Shop }));
    }

    [Theory]
    [InlineData("lines.csv", 0)]
    [InlineData("lines.arrow", 0)]
    [InlineData("lines.arrows", 0)]
    [InlineData("lines.jsonl", 3_000_000)]
    [InlineData("lines.csv", 1_000_000_000)]
    public async Task Within_a_budget_the_failing_rows_are_those_that_hash_sets_find(string file, long budget)
    {
        table.Write(scratch.PathOf(file));
        var options = new FrameValidationOptions { Related = owners, MaxExamples = int.MaxValue, TemporaryFolder = scratch.Folder };

        ValidationReport report = await Contract.ValidateAsync(scratch.PathOf(file), options with { MemoryBudget = budget });

        (HashSet<long?> ids, HashSet<string> codes, HashSet<(long, string)> pairs) = ([], [], []);
        IEnumerable<long?> Where(Func<(long? Id, string Code, long Owner, string Shop), bool> fails) => [.. Enumerable.Range(0, Rows).Where(row => fails(lines[row])).Select(row => (long?)row)];
        Assert.Equal(
            [Where(line => line.Id is not null && !ids.Add(line.Id)), Where(line => line.Code is not null && !codes.Add(line.Code)), Where(line => line.Owner >= 40_000),
                Where(line => int.Parse(line.Shop[5..], null) >= 40_000), Where(line => !pairs.Add((line.Owner, line.Shop)))],
            report.Checks.Where(check => check.Name is "unique" or "references").Select(check => check.Examples.Select(example => example.Row)));
        Assert.Equal(Contract.Validate(scratch.PathOf(file), options).ToJson().Checked(), report.ToJson().Checked());
        Assert.Single(Directory.GetFiles(scratch.Folder));
    }

    [Fact]
    public void A_split_and_a_sample_are_the_same_within_a_budget()
    {
        var options = new FrameValidationOptions { Related = owners, Sample = 0.5 };

        Assert.Equal(Contract.Validate(table, options).ToJson().Checked(), Contract.Validate(table, options with { MemoryBudget = 0 }).ToJson().Checked());
        Assert.Equal(RowsOf(Contract.Split(table, options).Invalid), RowsOf(Contract.Split(table, options with { MemoryBudget = 0 }).Invalid));
    }

    [Fact]
    public void Keys_go_to_the_temporary_folder_only_past_the_budget()
    {
        var options = new FrameValidationOptions { Related = owners, TemporaryFolder = scratch.PathOf("missing") };

        Assert.Equal(Rows, Contract.Validate(table, options with { MemoryBudget = 1_000_000_000 }).RowCount);
        Assert.Equal("file-not-found", Assert.Throws<FrameException>(() => Contract.Validate(table, options with { MemoryBudget = 1_000_000 })).Code);
    }

    [Fact]
    public void A_source_that_cannot_be_read_twice_keeps_its_keys_in_memory_and_says_so()
    {
        using System.Data.Common.DbDataReader reader = table.AsDataReader();

        ValidationReport report = Contract.Validate(reader, new FrameValidationOptions { Related = owners, MemoryBudget = 0 });

        Assert.Equal("over-budget", Assert.Single(report.Notices).Code);
        Assert.Equal(Contract.Validate(table, new FrameValidationOptions { Related = owners }).Checks.Select(check => check.Failures), report.Checks.Select(check => check.Failures));
    }

    [Fact]
    public void The_rounds_over_a_log_give_each_key_once_and_in_order_within_its_part()
    {
        var job = new Job(null, isAsync: false, CancellationToken.None);
        using var log = new KeyLog(budget: 0, job);
        foreach ((int at, Chunk chunk) in table["code"].Data.Chunks.Index())
        {
            log.Add(KeyColumn.Of([chunk], Allocator.Heap), table.Layout.StartOf(at));
            Assert.True(log.KeepToBudgetAsync().AsTask().IsCompletedSuccessfully);
        }

        var found = new List<(long Row, string Code)>();
        foreach ((int part, int round) in Enumerable.Range(0, KeyLog.Parts).SelectMany(part => Enumerable.Range(0, 3).Select(round => (part, round))))
        {
            int before = found.Count;
            Assert.True(log.ReadAsync(part, round, 3, (keys, rows, _) => found.AddRange(Enumerable.Range(0, keys.Length).Select(at => (rows.As<long>()[at], keys.Bytes.TextAt(at))))).AsTask().IsCompletedSuccessfully);
            Assert.Equal(found[before..].Order(), found[before..]);
        }

        Assert.Equal(lines.Select((line, row) => ((long)row, line.Code)).Where(line => line.Code is not null), found.Order());
    }

    public void Dispose() => scratch.Dispose();

    private static object[] RowsOf(Frame invalid) => [.. Enumerable.Range(0, (int)invalid.RowCount).Select(row => invalid["_row"][row])];
}
