using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Shared;

namespace TypedFrames.Contracts;

/// <summary>Writes the contract file's format, as a tree that is then spelt as YAML or JSON. Whatever has its default is left out.</summary>
internal static partial class ContractWriter
{
    public static JsonObject Write(FrameContract contract)
    {
        ContractSpec spec = ContractEditing.Portable(contract);
        var root = new JsonObject { ["formatVersion"] = Value($"{StoredFormat.Version}"), ["name"] = spec.Name };
        Put(root, "description", spec.Description);
        Put(root, "extraColumns", spec.ExtraColumns == default ? null : Wording.CamelCase(spec.ExtraColumns.ToString()));
        Put(root, "nullValues", Words(spec.NullValues));
        Put(root, "tolerates", Words(spec.Tolerated == TextFaults.None ? [] : [.. spec.Tolerated.ToString().Split(", ").Select(Foundation.Wording.CamelCase)]));
        root["columns"] = Columns(spec.Columns);
        Put(root, "groups", spec.Groups.Length == 0 ? null : new JsonObject(spec.Groups.Select(group => KeyValuePair.Create(group.Name, (JsonNode?)Words(group.Columns)))));
        Put(root, "checks", Checks(spec.Checks));
        return root;
    }

    public static string ToYaml(FrameContract contract)
    {
        (JsonObject root, ContractSpec spec) = (Write(contract), ContractEditing.Portable(contract));
        static IEnumerable<(JsonNode? Node, Check Check)> Written(JsonNode? owner, Check[] checks) => (owner?["checks"]?.AsArray() ?? []).Zip(checks);
        return YamlWriter.Write(root, spec.Columns.SelectMany(column => Written(root["columns"]![column.Name], column.Checks)).Concat(Written(root, spec.Checks))
            .Where(check => check.Check.Evidence is not null).ToDictionary(check => check.Node!, check => Wording.Printable(check.Check.Evidence!)));
    }

    /// <summary>A check on one line, which is the same for two checks exactly if they are the same.</summary>
    public static string Spell(Check check) => YamlWriter.Inline(Write(check));

    private static JsonObject Columns(IEnumerable<ColumnSpec> columns) => new(columns.Select(column => KeyValuePair.Create(column.Name, (JsonNode?)Write(column))));

    private static JsonObject Write(ColumnSpec column)
    {
        Field field = column.Field;
        var map = new JsonObject { ["type"] = field.Type.Kind.Name() };
        if (field.Type.Kind == TypeKind.Decimal && field.Type != ColumnType.Decimal())
        {
            map["digits"] = new JsonArray(field.Type.Precision, field.Type.Scale);
        }

        Put(map, "values", Words(field.Type.Names));
        Put(map, "pattern", column.Pattern);
        Put(map, "nullable", field.IsNullable ? true : null);
        Put(map, "optional", field.IsOptional ? true : null);
        Put(map, "default", Value(field.Default));
        Put(map, "format", field.Format);
        Put(map, "nullValues", Words(field.NullValues));
        Put(map, "formerNames", Words(field.FormerNames));
        Put(map, "description", column.Description);
        Put(map, "tags", Words(column.Tags));
        Put(map, "checks", Checks(column.Checks));
        if (column.Inner is { } inner)
        {
            map[column.IsList ? "items" : "fields"] = column.IsList
                ? Write(inner.Columns[0])
                : Columns(inner.Columns.Zip(inner.Fields(), (part, resolved) => part with { Field = resolved }));
            Put(map, "fieldChecks", Checks(inner.Checks));
        }

        return map;
    }

    private static JsonArray? Checks(Check[] checks) => checks.Length == 0 ? null : new JsonArray(Array.ConvertAll(checks, Write));

    public static JsonNode Write(Check check)
    {
        CheckKind kind = check.Kind;
        var map = new JsonObject();
        Put(map, "name", check.Name == (kind.RegisteredName ?? kind.Key) ? null : check.Name);
        var arguments = new JsonArray(Array.ConvertAll(check.Arguments, Value));
        bool standsAlone = kind.RegisteredName is null && (check.Arguments.Length == 0 || (check.Arguments is [{ } only] && only == kind.DefaultArgument));
        map[kind.Key] = kind.RegisteredName ?? (standsAlone ? true : kind is { TakesList: false, Roles: [_] } ? Value(check.Arguments[0]) : arguments);
        Put(map, "arguments", kind.RegisteredName is null || arguments.Count == 0 ? null : arguments);
        foreach (CheckSetting setting in kind.Settings.Where(setting => check.Settings.ContainsKey(setting.Key)))
        {
            map[setting.Key] = setting.Role == ArgumentRole.Column ? Words(check.Settings[setting.Key]) : Value(check[setting]);
        }

        Put(map, "per", Words(check.Per));
        Put(map, "severity", check.Severity == default ? null : Wording.CamelCase(check.Severity.ToString()));
        Put(map, "tolerance", check.Tolerance == 0 ? null : Value(Literal.Spell(check.Tolerance)));
        Put(map, "tags", Words(check.Tags));
        return standsAlone && map.Count == 1 ? kind.Key : map;
    }

    private static JsonArray? Words(string[] words) => words.Length == 0 ? null : new JsonArray(Array.ConvertAll(words, word => (JsonNode?)word));

    // The reader takes every scalar as its text, so one that looks like a number can be written as one.
    private static JsonNode? Value(string? text) => text is not null && JsonLiteral().IsMatch(text) ? JsonNode.Parse(text) : text;

    private static void Put(JsonObject map, string key, JsonNode? value)
    {
        if (value is not null)
        {
            map[key] = value;
        }
    }

    [GeneratedRegex(@"\A(true|false|-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?)\z")]
    private static partial Regex JsonLiteral();
}
