using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Shared;

namespace TypedFrames.Contracts;

/// <summary>Reads the contract file's format.</summary>
internal sealed class ContractReader
{
    public static readonly string[] TableKeys = ["formatVersion", "name", "description", "extraColumns", "nullValues", "tolerates", "columns", "groups", "checks", "$schema"];

    public static readonly string[] ColumnKeys =
    [
        "type", "digits", "values", "items", "fields", "fieldChecks", "pattern", "nullable", "optional", "default", "format", "nullValues", "formerNames",
        "description", "tags", "checks",
    ];

    // An alias can make a column its own part, or a short file stand for a vast one.
    private const int DeepestNesting = 16;
    private const int MostColumns = 100_000;

    private static readonly (string Key, TypeKind Kind)[] TypeKeys =
        [("digits", TypeKind.Decimal), ("values", TypeKind.Enum), ("items", TypeKind.List), ("fields", TypeKind.Struct), ("fieldChecks", TypeKind.Struct)];

    private int columnCount;

    public static ContractSpec Read(string text, string file)
    {
        YamlValue root = YamlValue.Load(text, new YamlFile(file, "contract", "columns", ErrorCodes.BadContract));
        YamlVersion.RequireReadable(root, "contract");
        var map = new YamlMap(root, "the contract", TableKeys);
        var spec = new ContractSpec(map.Text("name") ?? "Contract")
        {
            Description = map.Text("description"),
            ExtraColumns = map["extraColumns"]?.Choice<ExtraColumns>("extraColumns") ?? default,
            NullValues = map.Words("nullValues"),
            Tolerated = map["tolerates"]?.Items("tolerates").Aggregate(TextFaults.None, (all, fault) => all | fault.Choice<TextFaults>("tolerates")) ?? default,
            Columns = new ContractReader().ReadColumns(map["columns"], depth: 0),
            Groups = [.. map["groups"]?.Entries("groups").Select(group => (group.Key.Text("a group's name"), group.Value.Words("a group"))) ?? []],
            Checks = CheckReader.ReadAll(map["checks"]),
        };
        return spec.Columns.Length > 0 ? spec : throw root.Error("the contract has no columns", "Add some, as in columns: { id: { type: int64 } }.");
    }

    private static ColumnType ReadDecimal(YamlValue? digits)
    {
        if (digits is not { } given)
        {
            return ColumnType.Decimal();
        }

        return given.Items("digits").Select(item => item.Number("digits")).ToArray() is [var precision, var scale]
            && double.IsInteger(precision) && double.IsInteger(scale) && ArgumentRules.DigitsProblem((long)precision, (long)scale) is null
            ? ColumnType.Decimal((int)precision, (int)scale)
            : throw given.Error("digits must be a precision from 1 to 38, and a scale from 0 to that", "Write it like digits: [19, 4].");
    }

    private ColumnSpec[] ReadColumns(YamlValue? columns, int depth) =>
        [.. columns?.Entries("columns").Select(entry => ReadColumn(entry.Key.Text("a column's name"), entry.Value, depth)) ?? []];

    private ColumnSpec ReadColumn(string name, YamlValue column, int depth)
    {
        if (depth > DeepestNesting || ++columnCount > MostColumns)
        {
            throw column.Error($"the contract is over the limit of {DeepestNesting} nested columns, or {MostColumns} in all", "Flatten it, or split it.");
        }

        if (!column.IsMap || new YamlMap(column, $"column '{name}'", ColumnKeys) is not { } map || map["type"] is not { } type)
        {
            throw column.Error($"column '{name}' has no type", $"Write it like {name}: {{ type: string }}.");
        }

        TypeKind kind = TypeKinds.FromName(type.Text("type"))
            ?? throw type.Error($"there is no type '{type.Text("type")}'", $"The types are {string.Join(", ", TypeKinds.All.Select(known => known.Name()))}.");
        if (Array.Find(TypeKeys, key => key.Kind != kind && map[key.Key] is not null) is ({ } stray, var owner))
        {
            throw map[stray]!.Value.Error($"'{stray}' is for the type {owner.Name()}", stray == "values" ? "To list a column's values, use the check oneOf." : "Remove it, or change the type.");
        }

        YamlValue Needed(string key) => map[key] ?? throw column.Error($"column '{name}' has no '{key}'", $"The type {kind.Name()} needs them.");
        ColumnSpec spec = kind switch
        {
            TypeKind.List => ColumnSpec.ListOf(name, ReadColumn(Field.ItemName, Needed("items"), depth + 1)),
            TypeKind.Struct => ColumnSpec.StructOf(name, new ContractSpec(name) { Columns = ReadColumns(Needed("fields"), depth + 1), Checks = CheckReader.ReadAll(map["fieldChecks"]) }),
            TypeKind.Enum => new ColumnSpec(new Field(name, Needed("values").Words("values") is { Length: > 0 } names
                ? ColumnType.Enum([.. names.Distinct()])
                : throw column.Error("an enum has no values", "List its names."))),
            _ => new ColumnSpec(new Field(name, kind == TypeKind.Decimal ? ReadDecimal(map["digits"]) : ColumnType.Of(kind))),
        };
        return spec with
        {
            Field = spec.Field with
            {
                IsNullable = map["nullable"]?.Flag("nullable") == true,
                IsOptional = map["optional"]?.Flag("optional") == true,
                Default = map.Text("default"),
                Format = map.Text("format"),
                NullValues = map.Words("nullValues"),
                FormerNames = map.Words("formerNames"),
            },
            Pattern = map.Text("pattern"),
            Description = map.Text("description"),
            Tags = map.Words("tags"),
            Checks = CheckReader.ReadAll(map["checks"]),
            Origin = column.Origin,
        };
    }
}
