using System.Text.Json.Nodes;

namespace TypedFrames.TrackingTests;

public sealed class WandbTests : IDisposable
{
    private readonly Scratch scratch = new();

    private WandbTrackerOptions Options => new() { Python = Tools.Find(Tools.WandbPython), Offline = true, Folder = scratch.PathOf("new folder"), Project = "quality" };

    public void Dispose() => scratch.Dispose();

    [ToolFact(Tools.WandbPython)]
    public async Task An_offline_run_holds_every_figure_of_every_report()
    {
        var tracker = new WandbTracker(Options with { RunName = "it's \"nightly\"; 価" });

        await Reports.LogAllAsync(tracker);

        JsonArray parts = await ReadAsync();
        SortedDictionary<string, double> read = Reports.Sorted(parts.SelectMany(part => part["history"].AsObject())
            .Where(item => !item.Key.StartsWith('_') && !item.Key.Contains('.')).Select(item => (item.Key, (double)item.Value)));
        Assert.Equal(Reports.Expected(), read);
        Assert.Equal(36, read["validation/columns/amount/between/failures"]);
        Assert.All(parts, part => Assert.Equal((tracker.RunId, "quality", "it's \"nightly\"; 価", 0), ((string)part["id"], (string)part["project"], (string)part["name"], (int)part["exit"])));
    }

    [ToolFact(Tools.WandbPython)]
    public async Task A_step_a_table_and_the_report_are_kept()
    {
        new WandbTracker(Options).Log(Reports.Hostile, new() { Step = 5, AttachReport = true });

        JsonNode run = Assert.Single(await ReadAsync());
        string Read(string file) => File.ReadAllText(Path.Combine((string)run["folder"], file));
        Assert.Equal((5, "profile/step"), ((int)run["history"]["profile/step"], (string)run["axes"]["profile/*"]));
        Assert.Equal(Reports.HostileNames, JsonNode.Parse(Read((string)run["history"]["profile/tables/columns.path"]))["data"].AsArray().Select(row => (string)row[0]));
        Assert.Contains("profile/step-5/report.json", run["files"].AsArray().Select(file => (string)file));
        Assert.Equal(Reports.Hostile.ToJson(), Read("profile/step-5/report.json"));
    }

    [ToolFact(Tools.WandbPython)]
    public async Task The_longest_names_are_taken()
    {
        string name = new('価', 48), table = new('t', 48);
        FrameSetReport set = new FrameSet().Add(FrameContract.Learn(Reports.Before, new() { Name = table }), Reports.Before).Validate();

        await new WandbTracker(Options with { RunId = new string('r', 40) }).LogAsync(set, new() { Name = name });

        Assert.Equal(200, (int)Assert.Single(await ReadAsync())["history"][$"{name}/tables/{table}/rows"]);
    }

    [ToolFact(Tools.WandbPython)]
    public void What_the_sdk_refuses_is_passed_on()
    {
        FrameException error = Assert.Throws<FrameException>(() => new WandbTracker(Options with { Project = "a/b" }).Log(Reports.Drift));

        Assert.Equal(("tracker-refused", false), (error.Code, error.Retryable));
        Assert.Contains("a/b", error.Message);
    }

    [ToolFact(Tools.Dvc)]
    public async Task A_python_without_the_package_is_named()
    {
        // The report is more than a pipe holds, and that Python ends without reading it.
        string python = Path.Combine(Path.GetDirectoryName(Tools.Find(Tools.Dvc)), "python");
        TrackedReport wide = Reports.Wide(Enumerable.Range(0, 1000).Select(column => $"c{column}"));

        FrameException error = await Assert.ThrowsAsync<FrameException>(() => new WandbTracker(new() { Python = python, Offline = true }).LogAsync(wide));

        Assert.Equal("tracker-missing", error.Code);
        Assert.StartsWith($"{python}: this Python cannot import wandb.", error.Message);
    }

    [Fact]
    public void A_python_that_is_not_there_is_named()
    {
        FrameException error = Assert.Throws<FrameException>(() => new WandbTracker(new() { Python = scratch.PathOf("python"), Offline = true }).Log(Reports.Drift));

        Assert.Equal("tracker-missing", error.Code);
        Assert.StartsWith(scratch.PathOf("python"), error.Message);
    }

    private async Task<JsonArray> ReadAsync() =>
        JsonNode.Parse(await Tools.RunAsync(Tools.WandbPython, scratch.Folder, Path.Combine(AppContext.BaseDirectory, "read_wandb.py"), Options.Folder)).AsArray();
}
