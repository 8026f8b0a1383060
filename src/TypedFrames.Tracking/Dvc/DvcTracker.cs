using System.Text.Json;
using System.Text.Json.Nodes;
using TypedFrames.Foundation;
using TypedFrames.Tracking;

namespace TypedFrames;

/// <summary>Writes reports as the metrics and plots files that DVC shows and compares. It does not run DVC.</summary>
public sealed class DvcTracker : FrameTracker
{
    private const string StepKey = "step";
    private const int MostHistoryMegabytes = 256;

    private readonly string folder;

    /// <summary>Gives each report a folder of its name within this one, which is made if need be.</summary>
    public DvcTracker(string folder)
    {
        ArgumentException.ThrowIfNullOrEmpty(folder);
        this.folder = Path.GetFullPath(folder);
    }

    private protected override async ValueTask WriteAsync(Entry entry, Job job)
    {
        string PathOf(string file) => Path.Combine(folder, entry.Name, file);
        if (entry.Step is { } step)
        {
            await SaveAsync(PathOf("history.json"), JsonOutput.Spell(await HistoryAsync(PathOf("history.json"), step, entry.Figures, job).ConfigureAwait(false)), job).ConfigureAwait(false);
        }

        foreach (FigureTable table in entry.Figures.Tables)
        {
            await SaveAsync(PathOf($"plots/{table.Name}.json"), JsonOutput.Spell(table.ToRecords()), job).ConfigureAwait(false);
        }

        if (entry.Report is { } report)
        {
            await SaveAsync(PathOf("report.json"), report, job).ConfigureAwait(false);
        }

        await SaveAsync(PathOf("metrics.json"), JsonOutput.Spell(Nested(entry.Figures.Metrics)), job).ConfigureAwait(false);
    }

    private static JsonObject Nested(IReadOnlyDictionary<string, double> metrics)
    {
        var root = new JsonObject();
        foreach ((string key, double figure) in metrics)
        {
            string[] path = key.Split('/');
            path[..^1].Aggregate((JsonNode)root, (parent, part) => parent[part] ??= new JsonObject())[path[^1]] = figure;
        }

        return root;
    }

    /// <summary>A row for each step, in order. A step that is logged again replaces its row.</summary>
    private static async ValueTask<JsonArray> HistoryAsync(string path, long step, FigureSet figures, Job job)
    {
        var steps = new SortedDictionary<long, JsonNode>();
        string text = File.Exists(path) ? await TextFile.ReadAsync(path, "history", MostHistoryMegabytes, job).ConfigureAwait(false) : "[]";
        try
        {
            foreach (JsonElement row in JsonElement.Parse(text).EnumerateArray())
            {
                steps[row.GetProperty(StepKey).GetInt64()] = JsonObject.Create(row)!;
            }
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or KeyNotFoundException or FormatException)
        {
            throw new FrameException(ErrorCodes.BrokenJson, $"{path}: this is not a history of steps.", "Restore it, or delete it to start another.", error);
        }

        steps[step] = new JsonObject([new(StepKey, step), .. figures.Headlines.Select(key => KeyValuePair.Create(key, (JsonNode?)figures.Metrics[key]))]);
        return new JsonArray([.. steps.Values]);
    }

    // With no byte order mark, at which DVC would skip the file and say nothing.
    private static async ValueTask SaveAsync(string path, string json, Job job)
    {
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        }
        catch (Exception error) when (FileErrors.Covers(error))
        {
            throw new FrameException(ErrorCodes.AccessDenied, $"{path}: its folder cannot be made.", "Check the permissions, and that no file has the name of a folder in the path.", error);
        }

        await TextFile.WriteAsync(path, json + "\n", job).ConfigureAwait(false);
    }
}
