using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace TypedFrames.TrackingTests;

public sealed class MlflowTests : IDisposable
{
    private readonly HttpClient http = new();

    private MlflowTrackerOptions Options => field ??= new() { Server = new(Tools.Find(Tools.Mlflow)), Experiment = $"orders & more/{Guid.NewGuid()}?" };

    public void Dispose() => http.Dispose();

    [ToolFact(Tools.Mlflow)]
    public async Task Mlflow_gives_back_every_figure_of_every_report()
    {
        var tracker = new MlflowTracker(Options with { RunName = "nightly" });

        await Reports.LogAllAsync(tracker);

        JsonNode run = await RunAsync(tracker.RunId);
        Assert.Equal(Reports.Expected(), MetricsOf(run));
        Assert.Equal(36, MetricsOf(run)["validation/columns/amount/between/failures"]);
        Assert.Equal(("nightly", "FINISHED"), ((string)run["info"]["run_name"], (string)run["info"]["status"]));
        Assert.Equal(Options.Experiment, (string)(await GetAsync($"api/2.0/mlflow/experiments/get?experiment_id={run["info"]["experiment_id"]}"))["experiment"]["name"]);
    }

    [ToolFact(Tools.Mlflow)]
    public async Task A_wide_table_with_the_longest_names_goes_in_several_batches()
    {
        string longest = new('価', 48);
        TrackedReport wide = Reports.Wide(Enumerable.Range(0, 600).Select(column => $"{longest}{column}"));
        var tracker = new MlflowTracker(Options);

        tracker.Log(wide, new() { Name = longest });

        Assert.InRange(wide.Metrics.Count, 2001, 4000);
        Assert.Equal(Reports.Sorted(wide.Metrics.Select(metric => ($"{longest}/{metric.Key}", metric.Value))), MetricsOf(await RunAsync(tracker.RunId)));
    }

    [ToolFact(Tools.Mlflow)]
    public async Task Steps_make_a_series_and_each_keeps_its_tables_and_report()
    {
        var tracker = new MlflowTracker(Options);
        tracker.Log(Reports.Validation, new() { Name = "new orders", Step = 1, AttachReport = true });
        tracker.Log(Order.Validate(Reports.Before), new() { Name = "new orders", Step = 2 });

        JsonNode history = await GetAsync($"api/2.0/mlflow/metrics/get-history?run_id={tracker.RunId}&metric_key=new%20orders/failures&max_results=10");
        JsonNode table = await GetAsync($"get-artifact?run_id={tracker.RunId}&path=new%20orders/step-1/checks.json");

        Assert.Equal([(1, 38), (2, 0)], history["metrics"].AsArray().Select(point => ((int)point["step"], (double)point["value"])).Order());
        Assert.Contains("""["amount","between","error",36]""", table["data"].AsArray().Select(row => row.ToJsonString()));
        Assert.True(JsonNode.DeepEquals(JsonNode.Parse(Reports.Validation.ToJson()), await GetAsync($"get-artifact?run_id={tracker.RunId}&path=new%20orders/step-1/report.json")));
    }

    [ToolFact(Tools.Mlflow)]
    public async Task Another_programs_run_is_added_to_and_left_running()
    {
        using var scratch = new Scratch();
        JsonNode experiment = await PostAsync("experiments/create", new { name = Options.Experiment, artifact_location = scratch.Folder });
        string id = (string)(await PostAsync("runs/create", new { experiment_id = (string)experiment["experiment_id"] }))["run"]["info"]["run_id"];
        List<FrameNotice> notices = [];

        await new MlflowTracker(Options with { RunId = id }).LogAsync(Reports.Drift, new() { OnNotice = notices.Add });

        JsonNode run = await RunAsync(id);
        Assert.Equal(("RUNNING", 1), ((string)run["info"]["status"], MetricsOf(run)["drift/columns/amount/ks"]));
        Assert.Equal("not-stored", Assert.Single(notices).Code);
    }

    [ToolFact(Tools.Mlflow)]
    public async Task Trackers_that_start_together_share_one_new_experiment()
    {
        MlflowTracker[] trackers = [.. Enumerable.Range(0, 4).Select(_ => new MlflowTracker(Options))];

        await Task.WhenAll(trackers.Select(tracker => tracker.LogAsync(Reports.All["score"])));

        JsonNode[] runs = await Task.WhenAll(trackers.Select(tracker => RunAsync(tracker.RunId)));
        Assert.Single(runs.DistinctBy(run => (string)run["info"]["experiment_id"]));
        Assert.Equal(4, trackers.DistinctBy(tracker => tracker.RunId).Count());
    }

    [ToolFact(Tools.Mlflow)]
    public async Task A_run_that_is_unknown_or_deleted_is_refused_for_good()
    {
        var tracker = new MlflowTracker(Options);
        tracker.Log(Reports.Drift);
        await PostAsync("runs/delete", new { run_id = tracker.RunId });

        Assert.All([tracker, new MlflowTracker(Options with { RunId = "0123abc" })], refused =>
        {
            FrameException error = Assert.Throws<FrameException>(() => refused.Log(Reports.Drift));
            Assert.Equal(("tracker-refused", false), (error.Code, error.Retryable));
            Assert.Contains(refused.RunId, error.Message);
        });
    }

    private static SortedDictionary<string, double> MetricsOf(JsonNode run) => Reports.Sorted(run["data"]["metrics"].AsArray().Select(metric => ((string)metric["key"], (double)metric["value"])));

    private async Task<JsonNode> RunAsync(string id) => (await GetAsync($"api/2.0/mlflow/runs/get?run_id={id}"))["run"];

    private async Task<JsonNode> GetAsync(string path) => JsonNode.Parse(await http.GetStringAsync(new Uri(Options.Server, path)));

    private async Task<JsonNode> PostAsync(string call, object body)
    {
        // MLflow does not read a body that comes in chunks.
        using var content = new StringContent(JsonSerializer.Serialize(body), Encoding.UTF8, "application/json");
        using HttpResponseMessage response = await http.PostAsync(new Uri(Options.Server, $"api/2.0/mlflow/{call}"), content);
        return JsonNode.Parse(await response.EnsureSuccessStatusCode().Content.ReadAsStringAsync());
    }
}
