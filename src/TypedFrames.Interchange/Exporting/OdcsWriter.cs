using System.Text.Json.Nodes;

namespace TypedFrames.Interchange;

/// <summary>Writes an Open Data Contract Standard 3.1 contract.</summary>
internal static class OdcsWriter
{
    private const Leeway Lenient = Leeway.Warnings | Leeway.Tolerances;

    public static string Write(ExportedTable[] tables) => new JsonObject
    {
        ["apiVersion"] = "v3.1.0",
        ["kind"] = "DataContract",
        ["id"] = tables[0].Name,
        ["name"] = tables[0].Name,
        ["version"] = "1.0.0",
        ["status"] = "draft",
        ["schema"] = new JsonArray(Array.ConvertAll(tables, Describe)),
    }.ToYaml();

    private static JsonNode Describe(ExportedTable table)
    {
        (JsonObject map, JsonArray quality, JsonArray links) = (new() { ["name"] = table.Name, ["logicalType"] = "object", ["physicalType"] = "table" }, [], []);
        map.Put("description", table.Spec.Description);
        Dictionary<string, JsonObject> properties = PutProperties(map, table);
        bool hasKey = false;
        table.LoseForbiddenColumns();
        table.Write(Lenient, demand =>
        {
            switch (demand)
            {
                case { Key: "rowKey", IsFirm: true } when !hasKey:
                    foreach ((int at, string part) in demand.Columns.Index())
                    {
                        (properties[part]["primaryKey"], properties[part]["primaryKeyPosition"]) = (true, at + 1);
                    }

                    return hasKey = true;
                case { Key: "unique", IsFirm: true, Columns: [var only] }:
                    properties[only]["unique"] = true;
                    return true;
                case { Key: "unique" or "rowKey" }:
                    return quality.Push(Metric("duplicateValues", demand, demand.Tolerance, new() { ["properties"] = Trees.Words(demand.Columns) }));
                case { Key: "rowCount" }:
                    quality.Push(RowCount("mustBeGreaterOrEqualTo", demand, 0));
                    quality.Push(RowCount("mustBeLessOrEqualTo", demand, 1));
                    return true;
                case { Rule.Form: ReferenceForm link, IsFirm: true } when !demand.Columns.Concat(link.Targets).Append(link.Table).Append(table.Name).Any(name => name.AsSpan().ContainsAny('.', '/')):
                    JsonArray from = Trees.Words(demand.Columns.Select(name => $"{table.Name}.{name}")), to = Trees.Words(link.Targets.Select(name => $"{link.Table}.{name}"));
                    return links.Push(new JsonObject { ["type"] = "foreignKey", ["from"] = from, ["to"] = to });
                default:
                    return false;
            }
        });
        map.Put("relationships", links);
        map.Put("quality", quality);
        return map;
    }

    private static Dictionary<string, JsonObject> PutProperties(JsonObject owner, ExportedTable table)
    {
        ExportedColumn[] columns = table.SingleColumns();
        Dictionary<string, JsonObject> properties = columns.ToDictionary(column => column.Name, column => Describe(column, new() { ["name"] = column.Name }));
        owner["properties"] = new JsonArray([.. columns.Select(column => properties[column.Name])]);
        return properties;
    }

    private static JsonObject Describe(ExportedColumn column, JsonObject property)
    {
        (TypeKind kind, JsonObject options, JsonArray quality) = (column.Type.Kind, [], []);
        property["logicalType"] = kind switch
        {
            TypeKind.Date or TypeKind.Time => kind.Name(),
            TypeKind.DateTime or TypeKind.Timestamp => "timestamp",
            _ => column.JsonType,
        };
        property.Put("physicalType", kind == TypeKind.Decimal ? column.Type.ToString() : null);
        property.Put("description", column.Spec.Description);
        property.Put("tags", Trees.Words(column.Spec.Tags));
        property.Put("required", column.TakesNull ? null : true);
        options.Put("timezone", kind is TypeKind.DateTime or TypeKind.Timestamp ? kind == TypeKind.Timestamp : null);
        options.Put("format", kind.Is(TypeFamilies.Integer | TypeFamilies.Float) ? kind.Name()[0] + string.Concat(kind.Name().Where(char.IsAsciiDigit)) : kind == TypeKind.Guid ? "uuid" : kind == TypeKind.Binary ? "byte" : null);
        if (kind == TypeKind.Duration || column.Field.IsOptional)
        {
            column.Lose(kind == TypeKind.Duration ? "a duration becomes text" : "it is no longer optional");
        }

        column.NoteReadSettings();
        column.Write(Lenient, demand => (demand.IsFirm && kind != TypeKind.Duration && options.PutKeyword(demand, column)) || quality.Push(demand.Key switch
        {
            "oneOf" when demand.Values is { } values => Metric("invalidValues", demand, demand.Tolerance, new() { ["validValues"] = values }),
            "nullRate" when Literal.Parse(TypeKind.Float64, demand.Arguments[0]!) is { } share => Metric("nullValues", demand, share.Real, []),
            _ => column.PatternOf(demand, PatternDialect.EcmaScript) is { } pattern ? Metric("invalidValues", demand, demand.Tolerance, new() { ["pattern"] = $"^{pattern}$" }) : null,
        }));
        property.Put("logicalTypeOptions", options);
        if (column.Inner is { } inner)
        {
            inner.Write(Leeway.None, _ => false);
            if (column.Spec.IsList)
            {
                property["items"] = Describe(inner.Columns[0], []);
            }
            else
            {
                PutProperties(property, inner);
            }
        }

        property.Put("quality", quality);
        return property;
    }

    private static JsonObject Metric(string metric, Demand demand, double share, JsonObject arguments)
    {
        var rule = new JsonObject { ["metric"] = metric };
        rule.Put("arguments", arguments);
        rule[share == 0 ? "mustBe" : "mustBeLessOrEqualTo"] = Demand.ValueOf(ColumnType.Float64, Literal.Spell(Math.Round(share * 100, 10))!);
        rule.Put("unit", share == 0 ? null : "percent");
        rule.Put("severity", demand.IsWarning ? "warning" : null);
        return rule;
    }

    private static JsonObject? RowCount(string condition, Demand demand, int at) =>
        demand.Count(at) is { } count ? new JsonObject { ["metric"] = "rowCount", [condition] = count, ["severity"] = demand.IsWarning ? "warning" : "error" } : null;
}
