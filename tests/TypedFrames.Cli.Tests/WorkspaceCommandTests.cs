using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace TypedFrames.Cli.Tests;

public sealed class WorkspaceCommandTests : IAsyncLifetime, IDisposable
{
    private readonly ToolFolder tool = new();

    public async Task InitializeAsync() => Assert.Equal(300, (int)(await tool.RunAsync("init @first.csv --json")).Json["rows"]);

    public Task DisposeAsync() => Task.CompletedTask;

    public void Dispose() => tool.Dispose();

    [Fact]
    public async Task A_month_of_work_goes_from_a_failure_through_new_rules_to_a_pass()
    {
        Ran failed = await tool.RunAsync("scan @damaged.csv --report @junit.xml");
        Assert.Equal((1, ""), (failed.Code, failed.Error));
        Assert.Contains("city must be Quito or Zanzibar: 30 of 300 rows", failed.Output);
        Assert.Contains("city oneOf", XElement.Parse(tool.Read("junit.xml")).Descendants("failure").Select(failure => (string)failure.Parent.Attribute("name")));

        Assert.Equal("warning", (string)(await tool.RunAsync("checks edit city.oneOf --severity warning --json")).Json["check"]["severity"]);
        foreach (string change in (string[])["remove amount.between", "remove amount.mean", "add atMost:+100 --column amount"])
        {
            Assert.Equal(0, (await tool.RunAsync($"checks {change} --json")).Code);
        }

        Assert.Contains("# 300 values had 2 spellings", tool.Read(".typedframes/default/contract.yaml"));
        Assert.Matches(@"amount\.atMost +must be at most 100 +error", (await tool.RunAsync("checks list --column amount")).Output);
        Assert.Equal("id.type", (string)(await tool.RunAsync("checks list --json")).Json["checks"][0]["id"]);
        Assert.Equal(0, (await tool.RunAsync("scan @damaged.csv --fail-on-drift never --json")).Code);
        Assert.Equal(1, (await tool.RunAsync("scan @damaged.csv --fail-on-drift never --fail-on warning")).Code);

        JsonArray runs = (await tool.RunAsync("history --json")).Json["runs"].AsArray();
        Assert.Equal(["failed", "warned", "failed"], runs.Select(run => (string)run["outcome"]));
        Assert.Contains("Failed", File.ReadAllText((string)(await tool.RunAsync("report --last --json")).Json["path"]));
        Assert.Equal(0, (await tool.RunAsync($"report {runs[1]["id"]} --report @second.md")).Code);
        Assert.Contains("Passed, with warnings", tool.Read("second.md"));
    }

    [Fact]
    public async Task A_run_is_replayed_from_where_its_input_has_moved_and_resume_says_what_it_wrote()
    {
        string folder = (string)(await tool.RunAsync("scan @good.csv --json")).Json["folder"];
        File.Move(tool.Scratch.PathOf("good.csv"), tool.Scratch.PathOf("moved.csv"));
        File.Delete(Path.Combine(folder, "report.md"));

        Assert.Equal("file-not-found", (string)(await tool.RunAsync("replay --json")).Json["code"]);
        Assert.True((bool)(await tool.RunAsync("replay --input @moved.csv --json")).Json["same"]);
        Assert.Contains("report.md", (await tool.RunAsync("resume --json")).Json["written"].AsArray().Select(name => (string)name));
    }

    [Theory]
    [InlineData("shadow @good.csv --candidate @strict.yaml", 0, "warning: amount must be at most 60")]
    [InlineData("shadow @good.csv --candidate @strict.yaml --fail-on-regression", 1, "fails 1 check that the current contract does not")]
    [InlineData("scan @good.csv -c @strict.yaml", 1, "must be at most 60")]
    [InlineData("checks add unique --column amount -c @strict.yaml", 0, "Added amount.unique")]
    [InlineData("scan @good.csv --max-bytes 1kb", 2, "the limit is 1,024")]
    [InlineData("scan @good.csv --max-bytes 1TB", 2, "KB, MB or GB")]
    [InlineData("scan @good.csv --max-rows 5", 2, "limit of 5 rows")]
    [InlineData("scan @good.csv --on-existing fail", 2, "idempotency key is missing")]
    [InlineData("scan -", 2, "Save the table to a file")]
    [InlineData("scan @good.csv --name defaut", 2, "Did you mean 'default'?")]
    [InlineData("init @good.csv", 2, "--write replace")]
    [InlineData("checks remove amount.betwen", 2, "Did you mean 'amount.between'?")]
    [InlineData("checks edit amount.between", 2, "Nothing is given to change")]
    [InlineData("report --last", 2, "no runs yet")]
    [InlineData("resume 1999x", 2, "no run '1999x'")]
    [InlineData("history", 0, "no runs yet")]
    public async Task Each_ends_with_its_exit_code_and_says_why(string line, int exit, string said)
    {
        tool.Scratch.Write("strict.yaml", "formatVersion: 1\ncolumns: { amount: { type: float64, checks: [{ atMost: 60 }] } }");

        Ran ran = await tool.RunAsync(line);

        Assert.Equal(exit, ran.Code);
        Assert.Contains(said, exit == 2 ? ran.Error : ran.Output);
    }

    [Fact]
    public async Task The_demo_ends_in_a_pass_a_warning_and_a_failure_and_overwrites_nothing()
    {
        Ran demo = await tool.RunAsync("demo @demo --json");

        Assert.Equal((0, "failed warned passed passed"), (demo.Code, string.Join(' ', demo.Json["runs"].AsArray().Select(run => (string)run["outcome"]))));
        Assert.Contains("something there already", (await tool.RunAsync("demo @demo")).Error);
    }
}
