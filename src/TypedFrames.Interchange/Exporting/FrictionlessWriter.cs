using System.Globalization;
using System.Text.Json.Nodes;

namespace TypedFrames.Interchange;

/// <summary>Writes a Table Schema, or a data package for several tables, in terms that the frictionless library enforces.</summary>
internal static class FrictionlessWriter
{
    private static readonly string[] NullWords = ["NA", "N/A", "null", "None", @"\N"];

    public static string Write(ExportedTable[] tables) => (tables is [var only] ? Schema(only, tables) : new JsonObject
    {
        ["resources"] = new JsonArray([.. tables.Select(table => new JsonObject { ["name"] = Slug(table.Name), ["path"] = $"{Slug(table.Name)}.csv", ["schema"] = Schema(table, tables) })]),
    }).ToJson();

    private static string Slug(string name) => string.Concat(name.Select(c => char.IsAsciiLetterOrDigit(c) || c == '_' ? char.ToLowerInvariant(c) : '-'));

    private static JsonObject Schema(ExportedTable table, ExportedTable[] all)
    {
        ExportedColumn[] columns = table.SingleColumns();
        (JsonObject schema, JsonArray foreignKeys, JsonArray uniqueKeys) = (new() { ["name"] = Slug(table.Name) }, [], []);
        Dictionary<string, JsonObject> fields = columns.ToDictionary(column => column.Name, Describe);
        schema.Put("description", table.Spec.Description);
        schema["fields"] = new JsonArray([.. columns.Select(column => fields[column.Name])]);
        (bool isClosed, bool hasOptional, bool isOrdered) = (table.Spec.ExtraColumns == ExtraColumns.Forbid && columns.Length == table.Columns.Length, columns.Any(column => column.Field.IsOptional), false);
        table.Write(Leeway.None, demand =>
        {
            switch (demand)
            {
                case { Key: "columnOrder" }:
                    return isOrdered = isClosed && !hasOptional;
                case { Key: "rowKey" } when schema.Put("primaryKey", Trees.Words(demand.Columns)):
                    return true;
                case { Key: "unique" or "rowKey", Columns: [var only] }:
                    (fields[only]["constraints"] ??= new JsonObject())["unique"] = true;
                    return true;
                case { Key: "unique" or "rowKey" }:
                    table.Lose($"the key on {string.Join(" and ", demand.Columns.Select(Wording.Quote))} is written in 'uniqueKeys', which the frictionless library does not check");
                    return uniqueKeys.Push(Trees.Words(demand.Columns));
                case { Rule.Form: ReferenceForm link } when all.Any(other => other.Name == link.Table):
                    var target = new JsonObject { ["resource"] = link.Table == table.Name ? "" : Slug(link.Table), ["fields"] = Trees.Words(link.Targets) };
                    return foreignKeys.Push(new JsonObject { ["fields"] = Trees.Words(demand.Columns), ["reference"] = target });
                default:
                    return false;
            }
        });
        schema.Put("fieldsMatch", isOrdered ? null : isClosed ? hasOptional ? "superset" : "equal" : hasOptional ? "partial" : "subset");
        schema.Put("uniqueKeys", uniqueKeys);
        schema.Put("foreignKeys", foreignKeys);
        if (hasOptional && columns.Any(column => column.TakesNull && !column.Field.IsOptional))
        {
            table.Lose("since one column is optional, each nullable one may now be absent");
        }

        return schema;
    }

    private static JsonObject Describe(ExportedColumn column)
    {
        TypeKind kind = column.Type.Kind;
        var field = new JsonObject
        {
            ["name"] = column.Name,
            ["type"] = kind switch
            {
                TypeKind.Date or TypeKind.Time or TypeKind.Duration => kind.Name(),
                TypeKind.DateTime or TypeKind.Timestamp => "datetime",
                _ => column.JsonType,
            },
        };
        field.Put("description", column.Spec.Description);
        PutSpelling(field, column);
        var constraints = new JsonObject();
        constraints.Put("required", column.TakesNull ? null : true);
        bool isOrdered = kind.Is(TypeFamilies.Ordered) && kind != TypeKind.Duration;
        JsonNode? AsWritten(JsonNode? value) => field.ContainsKey("format") && kind.Is(TypeFamilies.Temporal | TypeFamilies.Clock) && value is not null
            ? DateTimeOffset.Parse((string)value!, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal).ToString(column.Field.Format, CultureInfo.InvariantCulture)
            : value;
        column.Write(Leeway.None, demand => demand.Key switch
        {
            "atLeast" or "greaterThan" => isOrdered && constraints.Put("minimum", AsWritten(demand.Key == "atLeast" ? demand.Value : Beside(demand, 1))),
            "atMost" or "lessThan" => isOrdered && constraints.Put("maximum", AsWritten(demand.Key == "atMost" ? demand.Value : Beside(demand, -1))),
            "oneOf" => demand.Values is { } values && constraints.Put("enum", new JsonArray([.. values.Select(value => AsWritten(value!.DeepClone()))])),
            "textLength" or "itemCount" => kind != TypeKind.Binary && constraints.PutCounts("minLength", "maxLength", demand),
            "email" => field.PutEmail(column),
            _ => constraints.Put("pattern", column.PatternOf(demand, PatternDialect.Python)),
        });
        constraints.PutOwnRange(column);
        field.Put("constraints", constraints);
        if (column.Inner is not null)
        {
            column.Lose("the types and checks of its parts are left out");
        }

        return field;
    }

    private static void PutSpelling(JsonObject field, ExportedColumn column)
    {
        TypeKind kind = column.Type.Kind;
        string[] nulls = [.. kind.Is(TypeFamilies.Text) ? [] : NullWords, .. column.Field.NullValues];
        field.Put("missingValues", nulls.Length == 0 ? null : Trees.Words(nulls.Prepend("").Distinct()));
        field.Put("format", kind switch { TypeKind.Guid => "uuid", TypeKind.Binary => "binary", _ => null });
        field.Put("trueValues", kind == TypeKind.Bool ? Trees.Words(["true", "True", "TRUE", "1", "yes", "Yes", "YES"]) : null);
        field.Put("falseValues", kind == TypeKind.Bool ? Trees.Words(["false", "False", "FALSE", "0", "no", "No", "NO"]) : null);
        column.LoseFormerNames();
        if (column.Field.Format is not { } format)
        {
            return;
        }

        string[] marks = [.. format.Where(c => c is not ('#' or '0')).Select(c => c.ToString())];
        bool isKept = !kind.Is(TypeFamilies.Number) ? kind != TypeKind.Duration && field.Put("format", DatePatterns.ToPython(format))
            : !kind.Is(TypeFamilies.Integer) && (format[0] == '#' ? marks.Length == 2 && field.Put("groupChar", marks[0]) : marks.Length == 1) && field.Put("decimalChar", marks[^1]);
        if (!isKept)
        {
            column.Lose($"its format {Wording.Quote(format)} is left out");
        }
    }

    /// <summary>The library has no exclusive bounds, so the next value is the bound.</summary>
    private static JsonNode? Beside(Demand bound, int step) => (bound.Type.Kind, Literal.Parse(bound.Type.Kind, bound.Arguments[0]!)) switch
    {
        (TypeKind.Date, _) when DateOnly.Parse((string)bound.Value!, CultureInfo.InvariantCulture) is { Year: > 1 and < 9999 } day => Literal.Spell(day.AddDays(step)),
        (var kind, { } value) when kind.Is(TypeFamilies.Integer) => Demand.ValueOf(bound.Type, Literal.Spell((step > 0 ? Math.Floor(value.Exact) : Math.Ceiling(value.Exact)) + step)!),
        (var kind, _) when kind.Is(TypeFamilies.Number) && bound.Value is { } number =>
            Demand.ValueOf(bound.Type, Literal.Spell(step > 0 ? Math.BitIncrement((double)number) : Math.BitDecrement((double)number))!),
        _ => null,
    };
}
