using System.Diagnostics;
using System.Text.Json.Nodes;

namespace TypedFrames.Cli.Tests;

/// <summary>Each run is a process of its own, since a plugin that is loaded stays so. This assembly is the plugins'.</summary>
public sealed class TraceTests : IDisposable
{
    private readonly Scratch scratch = new();

    public TraceTests()
    {
        static string Table(Func<int, int> size) => "size,shop,guess,price\n" + string.Concat(Enumerable.Range(0, 200).Select(row => $"{size(row)},{(row % 3 == 0 ? "Ayr" : "Ely")},{size(row) * 2}.5,{(10 + row % 37) * 2}\n"));
        scratch.Write("before.csv", Table(row => 10 + row % 37));
        scratch.Write("after.csv", Table(row => (10 + row % 37) * (row % 20 == 3 ? 100 : 1)));
        scratch.Write("plan.yaml", "{ formatVersion: 1, steps: [{ step: custom, name: faulty }] }");
        File.Copy(typeof(Assert).Assembly.Location, scratch.PathOf("none.dll"));
    }

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task Trace_gives_the_columns_and_rows_worst_first()
    {
        (int code, JsonNode json) = await RunAsync("trace after.csv --prediction guess --label price --reference before.csv --top 10");

        Assert.Equal((0, "trace", "size"), (code, (string)json["kind"], (string)json["attribution"][0]["name"]));
        Assert.Equal(["size", "shop"], json["columns"].AsArray().Select(column => (string)column["name"]));
        Assert.Equal(Enumerable.Range(0, 10).Select(at => at * 20 + 3), json["rows"].AsArray().Select(row => (int)row["row"]).Order());
        Assert.All(json["rows"].AsArray(), row => Assert.Equal((true, true), ((double)row["score"] > 50, ((string)row["reason"]).Contains("far outside the reference's range"))));
    }

    [Fact]
    public async Task A_plugin_is_loaded_only_when_it_is_named()
    {
        Assert.Empty((await RunAsync("plugins")).Json["plugins"].AsArray());
        Assert.Equal(
            [("repair", "faulty", ""), ("trace", "firstRow", "Suspects the first shop.")],
            (await RunAsync("plugins --plugin SELF")).Json["plugins"].AsArray().Select(plugin => ((string)plugin["stage"], (string)plugin["name"], (string)plugin["description"])));
        Assert.Contains("(firstRow)", (string)(await RunAsync("trace before.csv --prediction guess --plugin SELF")).Json["rows"][0]["reason"]);
    }

    [Theory]
    [InlineData("trace after.csv --prediction gues", "unknown-column", "'guess'")]
    [InlineData("plugins --plugin absent.dll", "file-not-found", "absent.dll")]
    [InlineData("plugins --plugin plan.yaml", "bad-plugin", "cannot be loaded")]
    [InlineData("plugins --plugin none.dll", "bad-plugin", "has no plugin")]
    [InlineData("repair after.csv --plan plan.yaml --dry-run --plugin SELF", "plugin-failed", "repair plugin 'faulty' (TypedFrames.Cli.Tests.FaultyStep) threw InvalidOperationException: out of glue.")]
    public async Task What_goes_wrong_is_named(string line, string error, string said)
    {
        (int code, JsonNode json) = await RunAsync(line);

        Assert.Equal((2, error), (code, (string)json["code"]));
        Assert.Contains(said, $"{json["message"]} {json["hint"]}");
    }

    private async Task<(int Code, JsonNode Json)> RunAsync(string line)
    {
        string[] arguments = [typeof(Tool).Assembly.Location, .. line.Split(' ').Select(word => word == "SELF" ? typeof(TraceTests).Assembly.Location : word), "--json"];
        using Process tool = Process.Start(new ProcessStartInfo("dotnet", arguments) { WorkingDirectory = scratch.Folder, RedirectStandardOutput = true, RedirectStandardError = true });
        string[] streams = await Task.WhenAll(tool.StandardOutput.ReadToEndAsync(), tool.StandardError.ReadToEndAsync());
        await tool.WaitForExitAsync();
        return (tool.ExitCode, Published.Json(streams[0]));
    }
}

public sealed class FirstRowTracer() : TracePlugin("firstRow")
{
    public override string Description => "Suspects the first shop.";

    // The generator registers it in the tests' own process too, where other tables are traced.
    public override IEnumerable<CellFault> Inspect(Frame batch, Frame reference) => batch.ColumnNames.Contains("shop") ? [new(0, "shop", "comes first")] : [];
}

public sealed class FaultyStep() : RepairPlugin("faulty")
{
    public override Frame Repair(Frame frame, IReadOnlyList<string> arguments) => throw new InvalidOperationException("out of glue");
}
