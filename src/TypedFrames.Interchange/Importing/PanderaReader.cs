using System.Globalization;
using System.Text.RegularExpressions;

namespace TypedFrames.Interchange;

/// <summary>Reads pandera's YAML, in each layout that its versions have given to checks.</summary>
internal static partial class PanderaReader
{
    private const string ColumnKeys = "title description dtype nullable checks name unique coerce required regex default report_duplicates drop_invalid_rows metadata";

    public static TableDraft Read(SchemaMap root, string name, Losses losses)
    {
        var table = new TableDraft(root.Text("name") ?? name, losses)
        {
            Description = root.Text("description") ?? root.Text("title"),
            ExtraColumns = root.Text("strict") == "filter" ? ExtraColumns.Drop : root.Flag("strict") == true ? ExtraColumns.Forbid : ExtraColumns.Allow,
        };
        IEnumerable<(string, SchemaMap)> columns = root["columns"] is { IsList: true }
            ? root.Maps("columns").Select(map => (map.Required("name"), map))
            : root.Entries("columns").Select(entry => (entry.Name, new SchemaMap(entry.Value, "a column")));
        foreach ((string column, SchemaMap map) in columns)
        {
            ReadColumn(map, table.Add(new ColumnDraft(column, map.Place, losses)), root);
        }

        foreach (ColumnDraft column in table.Columns)
        {
            ReadChecks(root["checks"], column);
        }

        foreach (SchemaMap level in root.Maps("index"))
        {
            if (level.Text("name") is { } column && !table.Has(column))
            {
                ReadColumn(level, table.Column(column, level.Place), root);
                table.Column(column, level.Place).Assume("this level of the index is taken for a column");
            }
            else
            {
                losses.Add(level.Place.Origin, "the index is no column of the data, so its type and checks are left out");
            }
        }

        foreach (YamlValue key in root["unique"] is not { } unique ? [] : unique.IsList && root.Items("unique").Any(part => part.IsList) ? root.Items("unique") : [unique])
        {
            table.Key("unique", key, key.Words("'unique'"));
        }

        if (root.Flag("ordered") == true)
        {
            table.Checks.Add("columnOrder", root.Place);
        }

        root.ListUnread(losses, "schema_type version title coerce report_duplicates unique_column_names add_missing_columns drop_invalid_rows metadata dataframe_library dtype");
        return table;
    }

    /// <summary>The type that NumPy, pandas or Arrow means by a name, or null.</summary>
    public static ColumnType? TypeOf(string dtype) => dtype.ToLowerInvariant().Replace("[pyarrow]", "", StringComparison.Ordinal) switch
    {
        "int" or "int_" or "integer" => ColumnType.Int64,
        "float" or "float_" or "double" => ColumnType.Float64,
        "float16" => ColumnType.Float32,
        "boolean" or "bool_" => ColumnType.Bool,
        "str" or "str_" or "string[python]" or "large_string" or "utf8" => ColumnType.String,
        "date32[day]" => ColumnType.Date,
        var name when name.StartsWith("datetime", StringComparison.Ordinal) || name.StartsWith("timestamp", StringComparison.Ordinal) =>
            name.Contains(',', StringComparison.Ordinal) ? ColumnType.Timestamp : ColumnType.DateTime,
        var name when name.StartsWith("timedelta", StringComparison.Ordinal) => ColumnType.Duration,
        var name when DecimalType().Match(name) is { Success: true } digits =>
            (int.Parse(digits.Groups[1].Value, CultureInfo.InvariantCulture), int.Parse(digits.Groups[2].Value, CultureInfo.InvariantCulture)) is var (all, scale)
            && ArgumentRules.DigitsProblem(all, scale) is null ? ColumnType.Decimal(all, scale) : null,
        "decimal" => ColumnType.Decimal(),
        var name => TypeKinds.FromName(name) is { } kind and not (TypeKind.Enum or TypeKind.List or TypeKind.Struct) ? ColumnType.Of(kind) : null,
    };

    private static void ReadColumn(SchemaMap map, ColumnDraft column, SchemaMap root)
    {
        string? dtype = root.Text("dtype") ?? map.Text("dtype");
        column.Type = dtype is null or "object" or "category" ? null : TypeOf(dtype) ?? column.AsText(dtype);
        column.IsNullable = map.Flag("nullable") ?? false;
        column.Default = map.Text("default");
        column.IsOptional = map.Flag("required") == false || (root.Flag("add_missing_columns") == true && (column.IsNullable || column.Default is not null));
        column.Description = map.Text("description") ?? map.Text("title");
        column.Pattern = map.Flag("regex") == true ? Patterns.Import(column.Name, PatternDialect.Python, searches: false) : null;

        // To pandas, NaN is the null of a float.
        column.NullValues = column.Type?.Is(TypeFamilies.Float) == true ? ["NaN", "nan"] : [];
        if (map.Flag("unique") == true)
        {
            column.Checks.Add("unique", map.Place);
        }

        ReadChecks(map["checks"], column);
        foreach (string key in map.Keys.Except(ColumnKeys.Split(' ')))
        {
            ReadCheck(key, map[key], column);
        }
    }

    private static void ReadChecks(YamlValue? checks, ColumnDraft column)
    {
        foreach (YamlValue item in checks is not { } given ? [] : given.IsList ? given.Items("'checks'") : [given])
        {
            var map = new SchemaMap(item, "a check");
            if (map.Map("options")?.Text("check_name") is { } name)
            {
                ReadCheck(name, item, column);
                continue;
            }

            foreach (string key in map.Keys)
            {
                ReadCheck(key, map[key], column);
            }
        }
    }

    private static void ReadCheck(string name, YamlValue? given, ColumnDraft column)
    {
        SchemaMap? map = given is { IsMap: true } ? new SchemaMap(given.Value, name) : null;
        SchemaMap? options = map?.Map("options") ?? map;
        YamlValue place = given ?? column.Place;
        YamlValue Value(string key) => (map is null ? given : map["value"] ?? map[key]) ?? throw place.Error($"the check '{name}' has no value", $"Give it '{key}'.");
        string Text(string key) => Spelt(Value(key).Text($"the value of '{name}'"), column);
        (CheckDrafts checks, int before) = (column.Checks, column.Checks.Count);
        switch (name)
        {
            case "equal_to" or "eq": checks.Add("equalTo", place, Text("value")); break;
            case "not_equal_to" or "ne": checks.Add("notEqualTo", place, Text("value")); break;
            case "greater_than" or "gt": checks.Add("greaterThan", place, Text("min_value")); break;
            case "greater_than_or_equal_to" or "ge": checks.Add("atLeast", place, Text("min_value")); break;
            case "less_than" or "lt": checks.Add("lessThan", place, Text("max_value")); break;
            case "less_than_or_equal_to" or "le": checks.Add("atMost", place, Text("max_value")); break;
            case "in_range" or "between" when map is not null:
                checks.Range(place, Text("min_value"), Text("max_value"), map.Flag("include_min") == false, map.Flag("include_max") == false);
                break;
            case "isin": checks.Values("oneOf", Value("allowed_values")); break;
            case "notin": checks.Values("noneOf", Value("forbidden_values")); break;
            case "unique_values_eq":
                checks.Values("oneOf", Value("values"));
                checks.Counted("distinctCount", place, Literal.Spell(checks[^1].Arguments.Length), null);
                break;
            case "str_matches" or "str_contains": column.Match(Value("pattern"), PatternDialect.Python, searches: name == "str_contains"); break;
            case "str_startswith": checks.Add("startsWith", place, Text("string")); break;
            case "str_endswith": checks.Add("endsWith", place, Text("string")); break;
            case "str_length":
                string? exact = map is null ? Text("value") : map.Text("exact_value") ?? map.Text("value");
                checks.Counted("textLength", place, exact ?? map?.Text("min_value"), exact ?? map?.Text("max_value"));
                break;
            default: column.Lose(place, $"the check {Wording.Quote(name)} is not one of pandera's own, and is left out"); return;
        }

        column.IsNullable &= options?.Flag("ignore_na") != false || name is "not_equal_to" or "ne" or "notin";
        checks.Amend(before, check => check with { Severity = options?.Flag("raise_warning") == true ? CheckSeverity.Warning : CheckSeverity.Error });
    }

    /// <summary>pandera writes a duration as nanoseconds, and a date with a time of midnight.</summary>
    private static string Spelt(string value, ColumnDraft column) => column.Type?.Kind switch
    {
        TypeKind.Duration when long.TryParse(value, CultureInfo.InvariantCulture, out long nanoseconds) => Literal.Spell(TimeSpan.FromTicks(nanoseconds / 100))!,
        TypeKind.Date => value.Replace(" 00:00:00", "", StringComparison.Ordinal),
        _ => value,
    };

    [GeneratedRegex(@"\Adecimal(?:128)?\(([0-9]{1,3}), ?([0-9]{1,3})\)\z")]
    private static partial Regex DecimalType();
}
