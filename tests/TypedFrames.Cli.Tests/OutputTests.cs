using System.Text.Json;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using Json.Schema;

namespace TypedFrames.Cli.Tests;

/// <summary>Reports, redaction and schemas, across the commands.</summary>
public sealed class OutputTests : IDisposable
{
    private readonly ToolFolder tool = new();

    public OutputTests()
    {
        tool.Scratch.Write("c.yaml", "formatVersion: 1\ncolumns:\n  city: { type: string, checks: [{ oneOf: [Zanzibar, Quito] }] }\n  amount: { type: float64, checks: [{ atLeast: 0, severity: warning }] }");
        tool.Scratch.Write("lax.yaml", "formatVersion: 1\ncolumns:\n  amount: { type: float64, checks: [{ atLeast: 0, severity: warning }] }");
        tool.Scratch.Write("untidy.csv", Sales.Csv(1) + "2000,zanzibar,55\n2001, Quito,56\n");
    }

    public void Dispose() => tool.Dispose();

    [Theory]
    [InlineData("validate @damaged.csv -c @c.yaml", 1, "must be Zanzibar or Quito")]
    [InlineData("validate @damaged.csv -c @lax.yaml", 0, "Passed, with warnings")]
    [InlineData("validate @damaged.csv -c @lax.yaml --fail-on warning", 1, "1 of 5 checks failed")]
    [InlineData("validate @none.csv -c @c.yaml", 2, "there is no such file")]
    [InlineData("convert @damaged.csv @out.csv -c @c.yaml", 1, "must be Zanzibar or Quito")]
    [InlineData("convert @good.csv @out.csv", 0, "Wrote 300 rows")]
    [InlineData("profile @good.csv", 0, "300 rows and 3 columns")]
    [InlineData("columns @good.csv", 0, "whole numbers")]
    [InlineData("learn @good.csv -o @learned.yaml", 0, "Data dictionary")]
    [InlineData("drift @good.csv @damaged.csv", 1, "has drifted")]
    [InlineData("drift @good.csv @damaged.csv --columns amount --fail-on critical", 0, "Passed, with warnings")]
    [InlineData("gate @good.csv @damaged.csv", 1, "must keep about the same mean")]
    [InlineData("score @damaged.csv -c @c.yaml --min-health 99", 1, "It must be at least 99")]
    [InlineData("detect @untidy.csv", 1, "has suspect cells")]
    [InlineData("repair @untidy.csv -o @out.csv", 0, "Before and after")]
    [InlineData("trace @good.csv --prediction amount", 0, "seem faulty")]
    [InlineData("diff @c.yaml @lax.yaml", 1, "breaking")]
    [InlineData("sql @c.yaml --engine duckdb", 0, "SELECT")]
    [InlineData("init @good.csv", 0, "Data dictionary")]
    [InlineData("checks list -c @c.yaml", 0, "Must be at least 0 (a warning).")]
    [InlineData("plugins", 0, "plugin")]
    [InlineData("schema", 0, "runTrace")]
    [InlineData("completion fish", 0, "complete -c")]
    public async Task Every_command_writes_reports_that_agree_with_its_exit_code(string line, int exit, string said)
    {
        Ran ran = await tool.RunAsync($"{line} --json --report @r.html --report @r.xml --report @r.md --report @r.xlsx");
        XElement suites = XElement.Parse(tool.Read("r.xml"));

        Assert.Equal((exit, exit == 1, exit == 2), (ran.Code, (int)suites.Attribute("failures") > 0, (int)suites.Attribute("errors") > 0));
        Assert.Contains(said, tool.Read("r.html"));
        Assert.Contains("Summary", tool.Read("r.xlsx"));
    }

    [Theory]
    [InlineData("validate @damaged.csv -c @c.yaml")]
    [InlineData("convert @damaged.csv @out.csv -c @c.yaml")]
    [InlineData("profile @damaged.csv")]
    [InlineData("drift @good.csv @damaged.csv")]
    [InlineData("score @damaged.csv")]
    [InlineData("detect @untidy.csv")]
    [InlineData("trace @damaged.csv --prediction id")]
    [InlineData("repair @untidy.csv --dry-run -c @c.yaml")]
    [InlineData("learn @good.csv -o @learned.yaml")]
    public async Task Redact_keeps_values_out_of_the_words_the_json_and_the_reports(string line)
    {
        async Task<string> EverythingAsync(string flags) =>
            $"{await tool.RunAsync($"{line}{flags} --report @r.html --report @r.xlsx")}{await tool.RunAsync($"{line}{flags} --json")}{tool.Read("r.html")}{tool.Read("r.xlsx")}";

        Assert.Contains(Sales.Secrets, (await EverythingAsync("")).Contains);
        Sales.AssertNoSecrets(await EverythingAsync(" --redact"));
        Assert.Contains("Values from the data are left out", tool.Read("r.html"));
    }

    [Theory]
    [InlineData("profile @book.xlsx --report @book.xlsx", "would overwrite")]
    [InlineData("profile @*.xlsx --report @book.xlsx", "would overwrite")]
    [InlineData("convert @good.csv @book.xlsx --report @book.xlsx", "would overwrite")]
    [InlineData("convert @good.csv @book.xlsx --report @r.pdf", "no format of a report")]
    [InlineData("convert @good.csv @book.xlsx --report @none/r.html", "folder does not exist")]
    public async Task A_report_that_cannot_be_written_safely_is_refused_before_any_work(string line, string said)
    {
        tool.Scratch.Write("book.xlsx", "precious");

        Assert.Contains(said, (await tool.RunAsync(line)).Error);
        Assert.Equal("precious", File.ReadAllText(tool.Scratch.PathOf("book.xlsx")));
    }

    [Fact]
    public async Task A_baseline_that_is_learned_again_stays_redacted()
    {
        await tool.RunAsync("init @first.csv --redact");

        Assert.Equal(0, (await tool.RunAsync("init @good.csv --write replace")).Code);

        Sales.AssertNoSecrets(tool.Read(".typedframes/default/profile.json") + tool.Read(".typedframes/default/contract.yaml"));
    }

    [Fact]
    public async Task Each_kind_has_a_schema_that_stands_alone()
    {
        foreach (JsonNode kind in (await tool.RunAsync("schema --json")).Json["kinds"].AsArray())
        {
            string schema = (await tool.RunAsync($"schema {kind}")).Output;
            JsonObject parts = JsonNode.Parse(schema)["$defs"].AsObject();

            Assert.True(MetaSchemas.Draft202012.Evaluate(JsonElement.Parse(schema)).IsValid);
            Assert.All(schema.Split("\"#/$defs/")[1..], reference => Assert.True(parts.ContainsKey(reference.Split('"')[0])));
        }
    }

    [Fact]
    public async Task A_file_is_checked_against_a_schema_and_each_misfit_is_placed()
    {
        string result = (await tool.RunAsync("validate @damaged.csv -c @c.yaml --json")).Output;
        tool.Scratch.Write("sound.json", result);
        tool.Scratch.Write("unsound.json", result.Replace("\"failures\": 30", "\"failures\": \"30\""));

        Assert.StartsWith("VALID", (await tool.RunAsync("schema --check @sound.json")).Output);
        Assert.Equal(1, (await tool.RunAsync("schema drift --check @sound.json")).Code);
        Assert.Equal("/checks/4/failures", (string)Assert.Single((await tool.RunAsync("schema validation --check @unsound.json --json")).Json["problems"].AsArray())["path"]);
        Assert.Contains("not valid JSON", (await tool.RunAsync("schema run --check @good.csv")).Error);
        Assert.Contains("typedframes columns", (await tool.RunAsync("schema @good.csv")).Error);
    }
}
