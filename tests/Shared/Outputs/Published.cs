using System.Collections.Concurrent;
using System.Text.Json;
using System.Text.Json.Nodes;
using Json.Schema;

namespace TypedFrames.TestSupport;

/// <summary>Holds JSON against docs/output.schema.json. That allows fields that a later release adds; here every field must be in it.</summary>
public static class Published
{
    private static readonly ConcurrentDictionary<string, Lazy<JsonSchema>> Schemas = [];
    private static readonly ConcurrentDictionary<string, bool> Fitting = [];

    /// <summary>Parses an output, which must fit the schema of its kind.</summary>
    public static JsonNode Json(string text)
    {
        JsonNode json = JsonNode.Parse(text);
        JsonSchema schema = Schemas.GetOrAdd((string)json["kind"], kind => new(() => Strict(kind))).Value;
        EvaluationResults Evaluate(OutputFormat format) => schema.Evaluate(JsonElement.Parse(text), new EvaluationOptions { OutputFormat = format, RequireFormatValidation = true });
        lock (schema)
        {
            // Listing the faults is far slower than asking whether there are any.
            if (!Fitting.ContainsKey(text) && !Evaluate(OutputFormat.Flag).IsValid)
            {
                Assert.Fail(string.Join('\n', Evaluate(OutputFormat.List).Details.SelectMany(part => (part.Errors ?? []).Select(error => $"{json["kind"]}{part.InstanceLocation}: {error.Value}")).TakeLast(12)));
            }
        }

        Fitting[text] = true;
        return json;
    }

    /// <summary>The output itself, once it is known to fit.</summary>
    public static string Checked(this string text)
    {
        Json(text);
        return text;
    }

    /// <summary>Checks every JSON file of a workspace.</summary>
    public static void Stored(string folder)
    {
        foreach (string file in Directory.GetDirectories(folder, ".typedframes", SearchOption.AllDirectories).SelectMany(state => Directory.GetFiles(state, "*.json", SearchOption.AllDirectories)))
        {
            Json(File.ReadAllText(file));
        }
    }

    private static JsonSchema Strict(string kind)
    {
        JsonObject all = JsonNode.Parse(File.ReadAllText(Repository.PathOf("docs/output.schema.json"))).AsObject();
        Assert.Contains($"#/$defs/{kind}", all["anyOf"].AsArray().Select(choice => (string)choice["$ref"]));
        all.Remove("anyOf");
        all["$ref"] = $"#/$defs/{kind}";

        // Fields that several kinds share are closed where they are used.
        all["$defs"].AsObject().ToList().ForEach(part => Close(part.Value, isOpen: part.Key.EndsWith("Fields", StringComparison.Ordinal)));
        return JsonSchema.FromText(all.ToJsonString(), new BuildOptions { SchemaRegistry = new() });
    }

    private static void Close(JsonNode node, bool isOpen = false)
    {
        if (node is JsonObject schema)
        {
            ((JsonNode[])[schema["items"], .. schema["anyOf"]?.AsArray() ?? [], .. schema["properties"]?.AsObject().Select(field => field.Value) ?? []]).ToList().ForEach(part => Close(part));
            if (!isOpen && (schema.ContainsKey("properties") || schema.ContainsKey("$ref")))
            {
                schema[schema.ContainsKey("$ref") ? "unevaluatedProperties" : "additionalProperties"] = false;
            }
        }
    }
}
