using System.Text.Json.Nodes;

namespace TypedFrames.Interchange;

/// <summary>A column's type and checks in pandera's words, for its YAML and its models alike.</summary>
internal static class PanderaTerms
{
    /// <summary>Null for a column whose values pandas keeps as they come.</summary>
    public static string? Dtype(ExportedColumn column)
    {
        TypeKind kind = column.Type.Kind;
        column.NoteReadSettings();
        if (kind == TypeKind.Decimal)
        {
            column.Lose("a decimal becomes a float64, and its digits are not checked");
        }
        else if (kind is TypeKind.Time or TypeKind.Binary or TypeKind.List or TypeKind.Struct or TypeKind.Guid)
        {
            column.Lose($"its type {kind.Name()} is not checked{(column.Inner is null ? "" : ", and nor are its parts")}");
        }

        // NumPy's own integers and flags cannot hold a null.
        return kind switch
        {
            TypeKind.Bool => "boolean",
            TypeKind.Float32 => "float32",
            TypeKind.Float64 or TypeKind.Decimal => "float64",
            TypeKind.String or TypeKind.Enum => "string",
            TypeKind.Date or TypeKind.DateTime => "datetime64[ns]",
            TypeKind.Timestamp => "datetime64[ns, UTC]",
            TypeKind.Duration => "timedelta64[ns]",
            _ => kind.Is(TypeFamilies.Integer) ? kind.ToString() : null,
        };
    }

    /// <summary>One of pandera's own checks, with its short name as a model's field has it; null if there is none.</summary>
    public static (string Name, string Short, JsonNode Value)? Check(Demand demand, ExportedColumn column)
    {
        bool isPlain = demand.Type.Is(TypeFamilies.Number | TypeFamilies.Text | TypeFamilies.Bool), isOrdered = demand.Type.Is(TypeFamilies.Number | TypeFamilies.Temporal);
        var lengths = new JsonObject();
        (string Name, string Short, JsonNode? Value) check = demand.Key switch
        {
            "atLeast" when isOrdered => ("greater_than_or_equal_to", "ge", demand.Value),
            "atMost" when isOrdered => ("less_than_or_equal_to", "le", demand.Value),
            "greaterThan" when isOrdered => ("greater_than", "gt", demand.Value),
            "lessThan" when isOrdered => ("less_than", "lt", demand.Value),
            "oneOf" when isPlain => ("isin", "isin", demand.Values),
            "noneOf" when isPlain => ("notin", "notin", demand.Values),
            "startsWith" => ("str_startswith", "str_startswith", demand.Value),
            "endsWith" => ("str_endswith", "str_endswith", demand.Value),
            "textLength" when lengths.PutCounts("min_value", "max_value", demand) => ("str_length", "str_length", lengths.Count > 0 ? lengths : new JsonObject { ["min_value"] = 0 }),
            "finite" => ("in_range", "in_range", new JsonObject { ["min_value"] = Largest("-"), ["max_value"] = Largest("") }),
            _ => ("str_matches", "str_matches", (column.PatternOf(demand, PatternDialect.Python) ?? Looser(demand, column)) is { } pattern ? pattern + @"\Z" : null),
        };
        JsonNode? Largest(string sign) => Demand.ValueOf(demand.Type, sign + Literal.Spell(demand.Type.Kind == TypeKind.Float32 ? float.MaxValue : double.MaxValue));
        return check.Value is null ? null : (check.Name, check.Short, check.Value);
    }

    public static JsonNode Strictness(ExportedTable table) => table.Spec.ExtraColumns == ExtraColumns.Drop ? "filter" : table.Spec.ExtraColumns == ExtraColumns.Forbid;

    /// <summary>A column's name, or a pattern for a set's; null if Python has no such pattern.</summary>
    public static string? NameOf(ExportedColumn column)
    {
        string? name = column.Spec.Pattern is not { } set ? column.Name : Patterns.Export(set, PatternDialect.Python) is { } pattern ? pattern + @"\Z" : null;
        if (name is null)
        {
            column.Lose("its pattern cannot be said in Python, so the set is left out");
        }

        return name;
    }

    private static string? Looser(Demand demand, ExportedColumn column)
    {
        if (demand.Key == "email")
        {
            column.Lose("the check 'email' becomes a looser pattern");
        }

        return demand.Key == "email" ? @"[^@\s]+@[^@\s]+\.[^@\s]+" : null;
    }
}
