using System.Diagnostics;
using System.Text.Json.Nodes;
using Xunit.Abstractions;

namespace TypedFrames.Cli.Tests;

/// <summary>The tool as real processes, which are killed and which run at once.</summary>
public sealed class KillTests(ITestOutputHelper log) : IDisposable
{
    // The first is the draft of the run's folder. The others are its files, in the order in which they come.
    private static readonly string[] Moments = [".*.part", "run.json", ".*.part", "validation.json", "profile.json", "drift.json", "report.html", "report.xlsx", "report.md", "junit.xml"];
    private static readonly string[] Outputs = ["validation.json", "profile.json", "drift.json"];

    private readonly ToolFolder tool = new();

    private string Runs => tool.Scratch.PathOf(".typedframes/default/runs");

    public void Dispose() => tool.Dispose();

    [Fact]
    public async Task A_scan_that_is_killed_at_any_point_loses_nothing_and_is_finished_by_resume()
    {
        await tool.RunAsync("init @first.csv");
        string baseline = Baseline();
        JsonNode whole = (await tool.RunAsync("scan @damaged.csv --json")).Json;
        foreach ((int at, string moment) in Moments.Index())
        {
            string[] earlier = Directory.GetDirectories(Runs);
            bool HasCome() => at == 0 ? Directory.GetDirectories(Runs, moment).Length > 0 : Directory.GetDirectories(Runs, "2*").Except(earlier).Any(run => Directory.GetFiles(run, moment).Length > 0);
            using Process scan = tool.Start("scan", "damaged.csv");
            while (!scan.HasExited && !HasCome())
            {
                Thread.Sleep(1);
            }

            scan.Kill();
            await scan.WaitForExitAsync();
        }

        JsonNode[] cut = [.. (await HistoryAsync()).Where(run => (string)run["outcome"] == "interrupted")];
        int states = cut.DistinctBy(run => string.Join(' ', Directory.GetFiles((string)run["folder"]).Select(file => Path.GetExtension(file) == ".part" ? "draft" : Path.GetFileName(file)).Order())).Count();
        log.WriteLine($"{Moments.Length} kills left {cut.Length} runs unfinished, in {states} different states.");
        Assert.InRange(states, 3, Moments.Length);
        foreach (JsonNode run in cut)
        {
            Assert.Equal(1, (await tool.RunAsync($"resume {run["id"]}")).Code);
        }

        JsonNode[] all = await HistoryAsync();
        Assert.InRange(all.Length, Moments.Length, Moments.Length + 1);
        Assert.All(all, run => AssertSame(whole, run));
        Assert.Equal(baseline, Baseline());
        Assert.Empty(Directory.GetFileSystemEntries(tool.Scratch.Folder, "*.part", SearchOption.AllDirectories));
    }

    [Fact]
    public async Task Eight_scans_at_once_while_the_rules_are_edited_lose_no_run_and_no_edit()
    {
        await tool.RunAsync("init @first.csv");
        Process[] scans = [.. Enumerable.Range(0, 8).Select(_ => tool.Start("scan", "damaged.csv", "--json"))];
        Task<string>[] outputs = Array.ConvertAll(scans, scan => scan.StandardOutput.ReadToEndAsync());
        while (!Directory.Exists(Runs) && !scans[0].HasExited)
        {
            await Task.Delay(5);
        }

        Ran[] edits = await Task.WhenAll(Enumerable.Range(100, 8).Select(bound => tool.RunAsync($"checks add atMost:+{bound} --column amount")));
        string[] ids = [.. (await Task.WhenAll(outputs)).Select(output => (string)Published.Json(output)["id"])];
        Array.ForEach(scans, scan => scan.Dispose());

        Assert.All(edits, edit => Assert.Equal(0, edit.Code));
        Assert.Equal(8, (await tool.RunAsync("checks list --json")).Json["checks"].AsArray().Count(rule => (string)rule["check"] == "atMost"));
        Assert.Equal(ids.Order(), (await HistoryAsync()).Select(run => (string)run["id"]).Order());
        foreach (string id in ids)
        {
            Assert.StartsWith("SAME", (await tool.RunAsync($"replay {id}")).Output);
            Assert.Contains("The run was whole", (await tool.RunAsync($"resume {id}")).Output);
        }
    }

    [UnixFact]
    public async Task A_signal_stops_a_command_that_is_waiting_for_input_and_leaves_no_draft()
    {
        using Process convert = tool.Start("convert", "-", "out.csv", "--text");
        for (string rows = Sales.Csv(1); Directory.GetFiles(tool.Scratch.Folder, "*.part") is [];)
        {
            await convert.StandardInput.WriteAsync(rows);
        }

        // Ctrl-C is handled in the same way, but a job in the background ignores it.
        using Process signal = Process.Start("sh", ["-c", $"kill -TERM {convert.Id}"]);
        await convert.WaitForExitAsync();

        Assert.NotEqual(0, convert.ExitCode);
        Assert.Equal(["damaged.csv", "first.csv", "good.csv"], Directory.GetFiles(tool.Scratch.Folder).Select(Path.GetFileName).Order());
    }

    private void AssertSame(JsonNode whole, JsonNode run)
    {
        string[] Files(JsonNode each) => [.. Directory.GetFiles((string)each["folder"]).Select(Path.GetFileName).Order()];

        // A path is as it was given, which for these processes is from the folder.
        string Read(JsonNode each, string name) => JsonNode.Parse(File.ReadAllText(Path.Combine((string)each["folder"], name))).ToJsonString().Replace(JsonValue.Create(tool.Scratch.Folder).ToJsonString().Trim('"') + "/", "");
        Assert.Equal(("failed", whole["result"]["digests"].ToJsonString()), ((string)run["outcome"], run["result"]["digests"].ToJsonString()));
        Assert.Equal(Files(whole), Files(run));
        Assert.All(Outputs, name => Assert.Equal(Read(whole, name), Read(run, name)));
        Assert.EndsWith("</html>\n", File.ReadAllText(Path.Combine((string)run["folder"], "report.html")));
    }

    private string Baseline() => string.Concat(Directory.GetFiles(tool.Scratch.PathOf(".typedframes/default")).Order().Select(File.ReadAllText));

    private async Task<JsonNode[]> HistoryAsync()
    {
        JsonNode history = (await tool.RunAsync("history --json")).Json;
        Assert.Empty(history["notices"].AsArray());
        return [.. history["runs"].AsArray()];
    }
}
