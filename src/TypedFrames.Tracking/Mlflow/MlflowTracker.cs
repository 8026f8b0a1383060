using System.Text.Json.Nodes;
using TypedFrames.Foundation;
using TypedFrames.Tracking;

namespace TypedFrames;

/// <summary>Logs reports to one run on an MLflow server, through its REST API: figures as metrics, and tables as artifacts.</summary>
public sealed class MlflowTracker : FrameTracker
{
    private const int MetricsPerBatch = 1000;
    private const string ServedScheme = "mlflow-artifacts";

    private readonly MlflowTrackerOptions options;
    private readonly MlflowClient client;
    private string? artifacts;
    private long lastTime;

    /// <summary>Nothing is sent until a report is logged.</summary>
    public MlflowTracker(MlflowTrackerOptions options) => (this.options, client, RunId) = (Arguments.Given(options), new MlflowClient(options), options.RunId);

    /// <summary>The run's id. A new run has none until its first report.</summary>
    public string? RunId { get; private set; }

    private protected override async ValueTask WriteAsync(Entry entry, Job job)
    {
        // Of two values at one step MLflow shows the later, or the greater if their times are equal.
        long now = lastTime = Math.Max(lastTime + 1, DateTimeOffset.UtcNow.ToUnixTimeMilliseconds());
        if (artifacts is null)
        {
            JsonNode run = RunId is null ? await StartRunAsync(now, job).ConfigureAwait(false) : await client.GetAsync("runs/get", "run_id", RunId, job).ConfigureAwait(false);
            (RunId, artifacts) = (client.TextOf(run, "run", "info", "run_id"), client.TextOf(run, "run", "info", "artifact_uri"));
        }

        foreach (KeyValuePair<string, double>[] batch in entry.Figures.Metrics.Chunk(MetricsPerBatch))
        {
            var metrics = new JsonArray([.. batch.Select(metric => new JsonObject { ["key"] = $"{entry.Name}/{metric.Key}", ["value"] = metric.Value, ["timestamp"] = now, ["step"] = entry.Step ?? 0 })]);
            await client.PostAsync("runs/log-batch", new() { ["run_id"] = RunId, ["metrics"] = metrics }, job).ConfigureAwait(false);
        }

        await StoreFilesAsync(entry, job).ConfigureAwait(false);

        // A finished run still takes metrics, so none is left running for ever by a program that just stops.
        if (options.RunId is null)
        {
            await client.PostAsync("runs/update", new() { ["run_id"] = RunId, ["status"] = "FINISHED", ["end_time"] = DateTimeOffset.UtcNow.ToUnixTimeMilliseconds() }, job).ConfigureAwait(false);
        }
    }

    private async ValueTask<JsonNode> StartRunAsync(long now, Job job)
    {
        // Another program may make the experiment in between, and then that one serves.
        JsonNode? experiment = await client.FindAsync("experiments/get-by-name", "experiment_name", options.Experiment, job).ConfigureAwait(false);
        if (experiment is null)
        {
            await client.CreateAsync("experiments/create", new() { ["name"] = options.Experiment }, job).ConfigureAwait(false);
            experiment = await client.GetAsync("experiments/get-by-name", "experiment_name", options.Experiment, job).ConfigureAwait(false);
        }

        var run = new JsonObject { ["experiment_id"] = client.TextOf(experiment, "experiment", "experiment_id"), ["start_time"] = now, ["run_name"] = options.RunName };
        return await client.PostAsync("runs/create", run, job, mayRepeat: false).ConfigureAwait(false);
    }

    // Only the artifacts' path is used, so the credentials never go to a host that an answer names.
    private async ValueTask StoreFilesAsync(Entry entry, Job job)
    {
        if (!Uri.TryCreate(artifacts, UriKind.Absolute, out Uri? root) || root.Scheme != ServedScheme)
        {
            job.Notice(TrackingCodes.NotStored, $"{options.Server}: only the metrics were logged, since this server does not take the run's artifacts. Start it with --serve-artifacts, and use a new experiment.");
            return;
        }

        IEnumerable<(string Name, string Json)> files = entry.Figures.Tables.Select(table => (table.Name, JsonOutput.Spell(table.ToColumnsAndData())));
        foreach ((string name, string json) in entry.Report is { } report ? files.Append(("report", report)) : files)
        {
            await client.PutArtifactAsync($"{root.AbsolutePath.Trim('/')}/{string.Join('/', $"{entry.Folder}/{name}.json".Split('/').Select(Uri.EscapeDataString))}", json, job).ConfigureAwait(false);
        }
    }
}
