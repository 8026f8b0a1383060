using System.Text.Json.Nodes;
using TypedFrames.Contracts;
using TypedFrames.Foundation;
using TypedFrames.Shared;

namespace TypedFrames.Tests.Contracts;

/// <summary>The JSON Schema of the contract file, made from the reader's own keys and the checks' descriptors.</summary>
internal static class ContractJsonSchema
{
    public static string Write() => JsonOutput.Spell(new JsonObject
    {
        ["$schema"] = "https://json-schema.org/draft/2020-12/schema",
        ["title"] = "TypedFrames contract",
        ["$ref"] = "#/$defs/contract",
        ["$defs"] = new JsonObject
        {
            ["contract"] = Map(ContractReader.TableKeys.Select(key => (key, Of(key))), "formatVersion", "columns"),
            ["column"] = Map(ContractReader.ColumnKeys.Select(key => (key, Of(key))), "type"),
            ["check"] = AnyOf(
            [
                Choice(CheckKinds.All.Where(CheckReader.StandsAlone).Select(kind => kind.Key)),
                .. CheckKinds.All.Select(kind => Check(kind.Key, Arguments(kind), kind.Settings.Select(setting => (setting.Key, Of(setting))))),
                Check(CodeChecks.Key, Type("string"), [("arguments", Reference("words"))]),
            ]),
            ["value"] = Type("string", "number", "boolean"),
            ["words"] = AnyOf([Reference("value"), List(Type("string", "number", "boolean", "null"))]),
        },
    }) + "\n";

    private static JsonObject Of(string key) => key switch
    {
        "formatVersion" => new() { ["const"] = Foundation.StoredFormat.Version },
        "extraColumns" => Choice(Wording.Choices<ExtraColumns>()),
        "severity" => Choice(Wording.Choices<CheckSeverity>()),
        "type" => Choice(TypeKinds.All.Select(kind => kind.Name())),
        "columns" or "fields" => new() { ["type"] = "object", ["minProperties"] = 1, ["additionalProperties"] = Reference("column") },
        "groups" => new() { ["type"] = "object", ["additionalProperties"] = Reference("words") },
        "checks" or "fieldChecks" => List(Reference("check")),
        "items" => Reference("column"),
        "digits" => List(Type("integer"), 2),
        "nullable" or "optional" => Type("boolean"),
        "tolerance" => new() { ["type"] = "number", ["minimum"] = 0, ["maximum"] = 1 },
        "nullValues" or "tolerates" or "formerNames" or "values" or "tags" or "per" => Reference("words"),
        _ => Reference("value"),
    };

    private static JsonObject Of(CheckSetting setting) =>
        setting.Choices is ["true", "false"] ? Type("boolean") : setting.Choices.Length > 0 ? Choice(setting.Choices) : Reference(setting.Role == ArgumentRole.Column ? "words" : "value");

    private static JsonObject Arguments(CheckKind kind)
    {
        JsonObject given = kind switch
        {
            { TakesList: false, Roles: [_] } => Reference("value"),
            { TakesList: true, Roles: [ArgumentRole.Text] or [_, _] } => Reference("words"),
            { TakesList: true } => List(Reference("value")),
            _ => List(Type("string", "number", "boolean", "null"), kind.Roles.Length),
        };
        JsonObject schema = CheckReader.StandsAlone(kind) ? AnyOf([new JsonObject { ["const"] = true }, given]) : given;
        schema["description"] = kind.Usage;
        return schema;
    }

    private static JsonObject Check(string key, JsonObject value, IEnumerable<(string, JsonObject)> settings) =>
        Map([(key, value), .. settings, .. CheckReader.CommonKeys.Select(common => (common, Of(common)))], key);

    private static JsonObject Map(IEnumerable<(string Key, JsonObject Schema)> keys, params string[] required) => new()
    {
        ["type"] = "object",
        ["properties"] = new JsonObject(keys.Select(key => KeyValuePair.Create(key.Key, (JsonNode)key.Schema))),
        ["required"] = Words(required),
        ["additionalProperties"] = false,
    };

    private static JsonObject List(JsonObject items, int? count = null) =>
        count is null ? new() { ["type"] = "array", ["items"] = items } : new() { ["type"] = "array", ["items"] = items, ["minItems"] = count, ["maxItems"] = count };

    private static JsonObject AnyOf(JsonNode[] choices) => new() { ["anyOf"] = new JsonArray(choices) };

    private static JsonObject Choice(IEnumerable<string> words) => new() { ["enum"] = Words(words) };

    private static JsonObject Type(params string[] types) => new() { ["type"] = types is [var only] ? only : Words(types) };

    private static JsonObject Reference(string name) => new() { ["$ref"] = $"#/$defs/{name}" };

    private static JsonArray Words(IEnumerable<string> words) => new([.. words.Select(word => (JsonNode)word)]);
}
