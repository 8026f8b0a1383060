using System.Text.Json.Nodes;

namespace TypedFrames.TrackingTests;

public sealed class DvcTests : IDisposable
{
    private readonly Scratch scratch = new();

    private DvcTracker Tracker => field ??= new(scratch.PathOf("quality"));

    public void Dispose() => scratch.Dispose();

    [ToolFact(Tools.Dvc)]
    public async Task Dvc_shows_every_figure_of_every_report()
    {
        static IEnumerable<(string, double)> Flat(string key, JsonNode node) =>
            node is JsonObject parts ? parts.SelectMany(part => Flat($"{key}/{part.Key}", part.Value)) : [(key, (double)node)];
        await Reports.LogAllAsync(Tracker);

        JsonNode shown = await DvcAsync(["metrics", "show", "--json", .. Reports.All.Keys.Append("hostile").Select(name => $"quality/{name}/metrics.json")]);

        SortedDictionary<string, double> read = Reports.Sorted(shown[""]["data"].AsObject().SelectMany(file => Flat(file.Key.Split('/')[1], file.Value["data"])));
        Assert.Equal(Reports.Expected(), read);
        Assert.Equal(36, read["validation/columns/amount/between/failures"]);
    }

    [ToolFact(Tools.Dvc)]
    public async Task Dvc_plots_a_history_and_a_table()
    {
        await Tracker.LogAsync(Order.Validate(Reports.Before), new() { Step = 0 });
        await Tracker.LogAsync(Reports.Validation, new() { Step = 1 });
        await Tracker.LogAsync(Reports.Hostile);
        scratch.Write("dvc.yaml", """
            plots:
              - quality/validation/history.json: { x: step, y: failures }
              - quality/profile/plots/columns.json: { template: bar_horizontal, x: mean, y: column }
            """);
        await Tools.RunAsync(Tools.Dvc, scratch.Folder, "init", "--no-scm", "-q");

        JsonNode plots = (await DvcAsync("plots", "show", "--json"))["data"];

        JsonArray Points(string file) => plots[$"quality/{file}"][0]["content"]["data"]["values"].AsArray();
        Assert.Equal([(0, 0), (1, 38)], Points("validation/history.json").Select(point => ((int)point["step"], (int)point["failures"])));
        Assert.Equal(Reports.HostileNames.Index(), Points("profile/plots/columns.json").Select(point => ((int)point["mean"], (string)point["column"])));
    }

    [Fact]
    public async Task A_history_keeps_each_step_once_and_in_order_across_threads_and_trackers()
    {
        DvcTracker shared = Tracker;
        await Task.WhenAll(Enumerable.Range(0, 8).Reverse().Select(step => shared.LogAsync(Reports.Validation, new() { Step = step })));
        new DvcTracker(scratch.PathOf("quality")).Log(Order.Validate(Reports.Before), new() { Step = 3 });

        JsonArray history = JsonNode.Parse(File.ReadAllBytes(scratch.PathOf("quality/validation/history.json"))).AsArray();
        Assert.Equal(Enumerable.Range(0, 8).Select(step => (step, step == 3 ? 0 : 38)), history.Select(row => ((int)row["step"], (int)row["failures"])));
    }

    [Theory, InlineData("[{\"step\":"), InlineData("{}"), InlineData("[{\"rows\":1}]"), InlineData("[{\"step\":0.5}]")]
    public void A_damaged_history_is_refused_and_left_as_it_is(string text)
    {
        Directory.CreateDirectory(scratch.PathOf("quality/drift"));
        string path = scratch.Write("quality/drift/history.json", text);

        Assert.Equal("broken-json", Assert.Throws<FrameException>(() => Tracker.Log(Reports.Drift, new() { Step = 1 })).Code);
        Assert.Equal(text, File.ReadAllText(path));
    }

    [Fact]
    public void A_file_in_the_place_of_the_folder_is_named() =>
        Assert.Contains(scratch.Write("quality", ""), Assert.Throws<FrameException>(() => Tracker.Log(Reports.Drift)).Message);

    private async Task<JsonNode> DvcAsync(params string[] arguments) => JsonNode.Parse(await Tools.RunAsync(Tools.Dvc, scratch.Folder, arguments));
}
