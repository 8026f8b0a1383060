using System.Text.Json.Nodes;

namespace TypedFrames.Cli.Tests;

public sealed class SampleAndCompareTests : IDisposable
{
    private readonly ToolFolder tool = new();

    public SampleAndCompareTests() => tool.Scratch.Write("c.yaml", """
        formatVersion: 1
        columns:
          id: { type: int32, checks: [unique, { references: id, table: Parent }] }
          day: { type: date, format: dd.MM.yyyy, nullable: true }
          price: { type: float64, format: '#.##0,00', checks: [{ between: [0, 2000] }] }
        """);

    public void Dispose() => tool.Dispose();

    [Theory, InlineData("csv"), InlineData("jsonl"), InlineData("parquet"), InlineData("xlsx")]
    public async Task A_sample_passes_its_contract_or_fails_the_one_check(string format)
    {
        string related = "--related Parent=" + tool.Scratch.PathOf("good.csv");
        async Task<string[]> FailedAsync(string flags)
        {
            Assert.Equal(50, (int)(await tool.RunAsync($"sample @c.yaml --rows 50 -o @s.{format} {related} --json{flags}")).Json["rows"]);
            return [.. (await tool.RunAsync($"validate @s.{format} -c @c.yaml {related} --json")).Json["checks"].AsArray().Where(check => !(bool)check["passed"]).Select(check => $"{check["column"]} {check["check"]}")];
        }

        Assert.Empty(await FailedAsync(""));
        Assert.Equal(["price between"], await FailedAsync(" --break price+between"));
    }

    [Theory]
    [InlineData("sample @c.yaml -o @s.csv", 0, "foreign key to 'Parent' is not met")]
    [InlineData("sample @c.yaml -o @ids.csv --given @ids.csv", 2, "overwrite")]
    [InlineData("sample @c.yaml -o @s.csv --given @ids.csv", 0, "Wrote 2 rows")]
    [InlineData("sample @c.yaml -o @s.csv --related Parnet=x.csv", 2, "Its tables are: Parent")]
    [InlineData("sample @months.yaml -o @s.csv", 2, "another verdict from 'month unique'")]
    [InlineData("compare @good.csv @good.csv", 0, "SAME: 300 rows")]
    [InlineData("compare @ids.csv @reversed.csv", 1, "id: 2 values differ")]
    [InlineData("compare @ids.csv @reversed.csv --any-order", 0, "SAME")]
    [InlineData("compare @ids.csv --from duckdb: --query SELECT+unnest([8,7])+AS+id", 0, "SAME")]
    [InlineData("compare @good.csv @good.csv --key idd", 2, "Did you mean 'id'")]
    public async Task Each_says_what_it_did(string line, int exit, string said)
    {
        tool.Scratch.Write("ids.csv", "id\n7\n8\n");
        tool.Scratch.Write("reversed.csv", "id\n8\n7\n");
        tool.Scratch.Write("months.yaml", "formatVersion: 1\ncolumns: { month: { type: date, format: yyyy-MM, checks: [unique] } }");

        Ran ran = await tool.RunAsync(line);

        Assert.Equal(exit, ran.Code);
        Assert.Contains(said, ran.ToString());
    }

    [Fact]
    public async Task A_comparison_is_reported_and_can_be_redacted()
    {
        tool.Scratch.Write("a.csv", "id,city\n1,Quito\n2,Bonn\n");
        tool.Scratch.Write("b.csv", "id,city\n2,Bonn\n1,Lima\n");

        JsonNode example = (await tool.RunAsync("compare @a.csv @b.csv --key id --json --report @r.xml --report @r.html")).Json["differences"][0]["examples"][0];

        Assert.Equal(("id=1", "Quito", "Lima"), ((string)example["key"], (string)example["expected"], (string)example["actual"]));
        Assert.Contains("failures=\"1\"", tool.Read("r.xml"));
        Assert.DoesNotContain("Lima", await tool.RunAsync("compare @a.csv @b.csv --key id --redact --report @r.html") + tool.Read("r.html"));
    }
}
