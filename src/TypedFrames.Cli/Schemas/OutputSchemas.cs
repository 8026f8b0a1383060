using System.Text.Json;
using System.Text.Json.Nodes;
using Json.Schema;
using TypedFrames.Foundation;
using TypedFrames.Shared;

namespace TypedFrames.Cli;

/// <summary>The published JSON Schemas: one for each kind of output, cut from the file that holds them all, and the contract file's.</summary>
internal static class OutputSchemas
{
    private const string Contract = "contract", Definitions = "$defs", Reference = "$ref";

    public static string[] Kinds => [.. Load("output")["anyOf"]!.AsArray().Select(kind => NameIn(kind![Reference]!)), Contract];

    public static string About(string kind) => kind == Contract ? "A contract file that is written as JSON." : $"{Load("output")[Definitions]![kind]!["description"]}";

    /// <summary>A schema that stands alone.</summary>
    public static JsonObject Of(string kind)
    {
        if (!Kinds.Contains(kind))
        {
            throw new FrameException(
                ErrorCodes.Usage, $"There is no output of the kind {Wording.Quote(kind)}.", Path.Exists(kind) ? "To list a table's columns, run 'typedframes columns FILE'. To check JSON, pass it to --check." : NameMatching.Suggest(kind, Kinds, "kinds"));
        }

        if (kind == Contract)
        {
            return Load(Contract);
        }

        (JsonObject all, JsonObject needed) = (Load("output"), []);
        void Need(string name)
        {
            if (needed.TryAdd(name, all[Definitions]![name]!.DeepClone()))
            {
                References(needed[name]).ToList().ForEach(Need);
            }
        }

        Need(kind);
        return new JsonObject { ["$schema"] = all["$schema"]!.DeepClone(), ["title"] = $"TypedFrames {kind}", [Reference] = $"#/{Definitions}/{kind}", [Definitions] = needed };
    }

    /// <summary>Each place that does not fit, and why. Empty if all do.</summary>
    public static (string Path, string Message)[] Check(JsonObject schema, JsonElement document)
    {
        EvaluationResults results = JsonSchema.FromText(schema.ToJsonString(), new BuildOptions { SchemaRegistry = new() }).Evaluate(document, new EvaluationOptions { OutputFormat = OutputFormat.Hierarchical });

        // A part that fits may hold choices that did not, and one that does not fit repeats its parts' faults.
        static IEnumerable<(string, string)> Faults(EvaluationResults part) => part.IsValid ? []
            : (part.Errors ?? []).Where(error => error.Key is not ("properties" or "items" or "allOf" or "additionalProperties" or Reference))
                .Select(error => ($"{part.InstanceLocation}" is { Length: > 0 } path ? path : "/", error.Value)).Concat((part.Details ?? []).SelectMany(Faults));
        return [.. Faults(results).Distinct()];
    }

    private static JsonObject Load(string name)
    {
        using Stream stream = typeof(OutputSchemas).Assembly.GetManifestResourceStream($"{name}.schema")!;
        return JsonNode.Parse(stream)!.AsObject();
    }

    private static string NameIn(JsonNode reference) => $"{reference}".Split('/')[^1];

    private static IEnumerable<string> References(JsonNode? node) => node switch
    {
        JsonObject map => map.SelectMany(entry => entry.Key == Reference ? [NameIn(entry.Value!)] : References(entry.Value)),
        JsonArray list => list.SelectMany(References),
        _ => [],
    };
}
