using TypedFrames.Data;
using TypedFrames.Shared;

namespace TypedFrames.Contracts;

/// <summary>Reads the contract file's format.</summary>
internal static class ContractReader
{
    public const string FormatVersion = "1";

    private static readonly string[] CheckSettings = ["name", "severity", "tolerance"];

    public static ContractDraft Read(string text, string file)
    {
        YamlValue root = YamlValue.Load(text, file);
        RequireKnownVersion(root);
        Dictionary<string, YamlValue> fields = root.Fields("the contract", "formatVersion", "name", "extraColumns", "columns", "checks", "$schema");
        var draft = new ContractDraft(fields.TryGetValue("name", out YamlValue name) ? name.Text("name") : "Contract")
        {
            ExtraColumns = fields.TryGetValue("extraColumns", out YamlValue extra) ? extra.Choice<ExtraColumns>("extraColumns") : default,
        };
        if (fields.TryGetValue("columns", out YamlValue columns) && !columns.IsNull)
        {
            draft.Columns.AddRange(columns.Entries("columns").Select(entry => ReadColumn(entry.Key.Text("a column's name"), entry.Value)));
        }

        draft.Checks.AddRange(ReadChecks(fields));
        return draft.Columns.Count > 0 ? draft : throw root.Error("the contract has no columns", "Add some, as in columns: { id: { type: int64 } }.");
    }

    // Comes first, since a newer file's keys would otherwise be reported as unknown.
    private static void RequireKnownVersion(YamlValue root)
    {
        YamlValue version = root.Entries("a contract").FirstOrDefault(entry => entry.Key.TextOrNull("a key") == "formatVersion").Value;
        if (version.Node is null)
        {
            throw root.Error("the contract has no formatVersion", $"Start it with formatVersion: {FormatVersion}.");
        }

        if (version.Text("formatVersion") != FormatVersion)
        {
            throw version.Error($"formatVersion is {version.Text("formatVersion")}, and this version of TypedFrames reads {FormatVersion}", "Upgrade TypedFrames.");
        }
    }

    private static ContractColumn ReadColumn(string name, YamlValue column)
    {
        Dictionary<string, YamlValue> fields = column.IsMap ? column.Fields($"column '{name}'", "type", "nullable", "checks") : [];
        if (!fields.TryGetValue("type", out YamlValue type))
        {
            throw column.Error($"column '{name}' has no type", $"Write it like {name}: {{ type: string }}.");
        }

        TypeKind kind = TypeKinds.FromName(type.Text("type"))
            ?? throw type.Error($"there is no type '{type.Text("type")}'", $"The types are {string.Join(", ", TypeKinds.All.Select(known => known.Name()))}.");
        bool isNullable = fields.TryGetValue("nullable", out YamlValue nullable) && nullable.Flag("nullable");
        return new ContractColumn(new Field(name, ColumnType.Of(kind), isNullable), [.. ReadChecks(fields)]);
    }

    private static IEnumerable<Check> ReadChecks(Dictionary<string, YamlValue> owner) =>
        owner.TryGetValue("checks", out YamlValue checks) ? checks.Items("checks").Select(ReadCheck) : [];

    private static Check ReadCheck(YamlValue item)
    {
        string[] keys = [.. CheckKinds.All.Select(kind => kind.Key)];
        if (!item.IsMap)
        {
            string key = item.Text("a check");
            return new Check(CheckKinds.All.FirstOrDefault(kind => kind.Key == key) ?? throw item.Error($"there is no check '{key}'", NameMatching.Suggest(key, keys, "checks")), [])
            {
                Origin = item.Origin,
            };
        }

        Dictionary<string, YamlValue> fields = item.Fields("a check", [.. keys, .. CheckSettings]);
        CheckKind named = CheckKinds.All.Where(kind => fields.ContainsKey(kind.Key)).ToArray() switch
        {
            [var only] => only,
            [] => throw item.Error("this item names no check", "Settings such as severity go in the same item as their check: { atLeast: 0, severity: warning }."),
            [var first, var second, ..] => throw item.Error($"this item names both '{first.Key}' and '{second.Key}'", "Give each check an item of its own."),
        };
        return new Check(named, ReadArguments(named, fields[named.Key]))
        {
            Name = fields.TryGetValue("name", out YamlValue name) ? name.Text("name") : named.Key,
            Severity = fields.TryGetValue("severity", out YamlValue severity) ? severity.Choice<CheckSeverity>("severity") : default,
            Tolerance = fields.TryGetValue("tolerance", out YamlValue tolerance) ? tolerance.Number("tolerance") : 0,
            Origin = item.Origin,
        };
    }

    private static string?[] ReadArguments(CheckKind kind, YamlValue value)
    {
        string what = $"the value of '{kind.Key}'";
        if (kind.Roles.Length == 1 && !kind.TakesList)
        {
            return [value.Text(what)];
        }

        // A check that can stand alone is written "unique: true" when it has settings.
        bool standsAlone = kind.Roles is [] or [ArgumentRole.Column];
        return standsAlone && !value.IsList && value.TextOrNull(what) is null or "true" ? [] : [.. value.Items(what).Select(item => item.TextOrNull(what))];
    }
}
