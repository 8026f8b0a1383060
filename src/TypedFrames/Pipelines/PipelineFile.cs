using System.Text.Json;
using TypedFrames.Contracts;
using TypedFrames.Foundation;
using TypedFrames.Profiling;
using TypedFrames.Repair;

namespace TypedFrames.Pipelines;

/// <summary>A pipeline as JSON. Its plan, contract and profile are held as their own files would be, the first two line by line.</summary>
internal static class PipelineFile
{
    private const string Kind = "pipeline", Remake = "Make it again with FramePipeline.Fit and Save.";

    public static string Write(FramePipeline pipeline) => JsonOutput.Write(Kind, [], json =>
    {
        (FramePipelineOptions settings, FrameDriftOptions drift) = (pipeline.Settings, pipeline.Settings.Drift);
        json.WriteString("onFailure", Word<FailureAction>(settings.OnFailure));
        json.WriteString("failOnDrift", Word(settings.FailOnDrift));
        json.WriteNumber("minHealth", settings.MinHealth);
        json.WriteString("label", settings.Label);
        json.WriteString("prediction", settings.Prediction);
        json.WriteString("confidence", settings.Confidence);
        json.WriteString("predictionKind", Word(settings.PredictionKind));
        json.WriteStrings("ignore", settings.Ignore);
        json.WriteStrings("tracePlugins", settings.TracePlugins!);
        json.WriteObject("drift", _ =>
        {
            json.WriteBoolean("allColumns", drift.Columns is null);
            json.WriteStrings("columns", drift.Columns ?? []);
            json.WriteStrings("ignore", drift.Ignore);
            json.WriteStrings("plugins", drift.Plugins!);
            json.WriteNumber("significance", drift.Significance);
            json.WriteNumber("minKs", drift.MinKs);
            json.WriteNumber("minPsi", Math.Min(drift.MinPsi, double.MaxValue));
            json.WriteNumber("minMissingChange", drift.MinMissingChange);
            json.WriteNumber("minWildShare", drift.MinWildShare);
        });
        json.WriteNumber("usuallyRepaired", pipeline.UsuallyRepaired);
        json.WriteStrings("plan", pipeline.Plan.ToYaml().Split('\n'));
        json.WriteStrings("contract", pipeline.Contract.ToYaml().Split('\n'));
        json.WritePropertyName("reference");
        json.WriteRawValue(pipeline.Reference.ToJson());
    });

    public static async ValueTask<FramePipeline> LoadAsync(string path, Job job) => Read(await TextFile.ReadAsync(path, Kind, megabytes: 512, job).ConfigureAwait(false), path);

    public static FramePipeline Read(string text, string name)
    {
        try
        {
            using JsonDocument document = JsonDocument.Parse(text);
            JsonElement root = document.RootElement;
            if (root.ValueKind != JsonValueKind.Object || !root.TryGetProperty("kind", out JsonElement kind) || kind.GetString() != Kind)
            {
                throw new FrameException(ErrorCodes.BadPipeline, $"{name}: this is not a saved pipeline.", Remake);
            }

            StoredFormat.RequireReadable(root, name);
            RepairPlan plan = PlanFile.Read(string.Join('\n', Words(root, "plan")), $"{name} (plan)");
            return new FramePipeline(
                plan.Steps.All(step => step.IsFitted) ? plan : throw new FormatException("A step of its plan is not fitted."),
                new FrameContract(ContractReader.Read(string.Join('\n', Words(root, "contract")), $"{name} (contract)")),
                ProfileFile.Parse(root.GetProperty("reference").GetRawText(), $"{name} (reference)"),
                ReadSettings(root, root.GetProperty("drift")),
                root.GetProperty("usuallyRepaired").GetDouble() is >= 0 and <= 1 and var share ? share : throw new FormatException("'usuallyRepaired' is not from 0 to 1."));
        }
        catch (Exception error) when (error is JsonException or FormatException or InvalidOperationException or KeyNotFoundException or ArgumentOutOfRangeException)
        {
            string problem = error switch
            {
                JsonException json => $"It is not valid JSON at line {json.LineNumber + 1}.",
                FormatException => error.Message,
                ArgumentOutOfRangeException range => $"{range.ParamName} is out of range.",
                _ => "A field is missing, or of the wrong kind.",
            };
            throw new FrameException(ErrorCodes.BadPipeline, $"{name}: the pipeline is damaged. {problem}", Remake, error);
        }
    }

    private static FramePipelineOptions ReadSettings(JsonElement root, JsonElement drift) => new()
    {
        OnFailure = Choice<FailureAction>(root, "onFailure") ?? throw new KeyNotFoundException(),
        FailOnDrift = Choice<DriftSeverity>(root, "failOnDrift"),
        MinHealth = root.GetProperty("minHealth").GetDouble(),
        Label = root.GetProperty("label").GetString(),
        Prediction = root.GetProperty("prediction").GetString(),
        Confidence = root.GetProperty("confidence").GetString(),
        PredictionKind = Choice<PredictionKind>(root, "predictionKind"),
        Ignore = Words(root, "ignore"),
        TracePlugins = Array.ConvertAll(FramePlugins.Chosen<TracePlugin>(Words(root, "tracePlugins")), plugin => plugin.Name),
        Drift = new FrameDriftOptions
        {
            Columns = drift.GetProperty("allColumns").GetBoolean() ? null : Words(drift, "columns"),
            Ignore = Words(drift, "ignore"),
            Plugins = Array.ConvertAll(FramePlugins.Chosen<DriftPlugin>(Words(drift, "plugins")), plugin => plugin.Name),
            Significance = drift.GetProperty("significance").GetDouble(),
            MinKs = drift.GetProperty("minKs").GetDouble(),
            MinPsi = drift.GetProperty("minPsi").GetDouble(),
            MinMissingChange = drift.GetProperty("minMissingChange").GetDouble(),
            MinWildShare = drift.GetProperty("minWildShare").GetDouble(),
        },
    };

    private static string? Word<TEnum>(TEnum? choice)
        where TEnum : struct, Enum => choice is { } given ? StepSettings.Word(given) : null;

    private static TEnum? Choice<TEnum>(JsonElement owner, string key)
        where TEnum : struct, Enum => owner.GetProperty(key).GetString() is not { } word ? null
        : Array.IndexOf(Wording.Choices<TEnum>(), word) is >= 0 and var at ? Enum.GetValues<TEnum>()[at]
        : throw new FormatException($"'{key}' must be one of {string.Join(", ", Wording.Choices<TEnum>())}.");

    private static string[] Words(JsonElement owner, string key) => [.. owner.GetProperty(key).EnumerateArray().Select(word => word.GetString() ?? throw new KeyNotFoundException())];
}
