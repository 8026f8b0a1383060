using System.Text.Json.Nodes;

namespace TypedFrames.Interchange;

/// <summary>Writes the JSON Schema (2020-12) of a row as JSON Lines has it.</summary>
internal static class JsonSchemaWriter
{
    public static string Write(ExportedTable table)
    {
        var root = new JsonObject { ["$schema"] = "https://json-schema.org/draft/2020-12/schema", ["title"] = table.Name };
        root.Put("description", table.Spec.Description);
        root["type"] = "object";
        PutProperties(root, table);
        return root.ToJson();
    }

    private static void PutProperties(JsonObject schema, ExportedTable table)
    {
        ExportedColumn[] columns = table.SingleColumns();
        schema["properties"] = new JsonObject(columns.Select(column => KeyValuePair.Create(column.Name, (JsonNode?)Describe(column))));
        schema.Put("required", Trees.Words(columns.Where(column => !column.Field.IsOptional).Select(column => column.Name)));
        schema.Put("additionalProperties", table.Spec.ExtraColumns == ExtraColumns.Forbid && columns.Length == table.Columns.Length ? false : null);
        table.Write(Leeway.None, _ => false);
    }

    private static JsonObject Describe(ExportedColumn column)
    {
        TypeKind kind = column.Type.Kind;
        var schema = new JsonObject { ["type"] = column.TakesNull ? Trees.Words([column.JsonType, "null"]) : column.JsonType };
        schema.Put("description", column.Spec.Description);
        schema.Put("contentEncoding", kind == TypeKind.Binary ? "base64" : null);
        schema.Put("format", kind switch
        {
            TypeKind.Date => "date",
            TypeKind.Timestamp => "date-time",
            TypeKind.DateTime => "date-time-local",
            TypeKind.Time => "time-local",
            TypeKind.Duration => "duration",
            TypeKind.Guid => "uuid",
            _ => null,
        });
        if (kind == TypeKind.List)
        {
            schema["items"] = Describe(column.Inner!.Columns[0]);
            column.Inner.Write(Leeway.None, _ => false);
        }
        else if (column.Inner is { } fields)
        {
            PutProperties(schema, fields);
        }

        bool PutDemand(JsonObject map, Demand demand) => demand.Key switch
        {
            "oneOf" => demand.Values is { } values && map.Put("enum", column.TakesNull ? new JsonArray([.. values.Select(value => value!.DeepClone()), null]) : values),
            "noneOf" => demand.Values is { } values && map.Put("not", new JsonObject { ["enum"] = values }),

            // JSON has no other numbers, and bounds apply to nothing else.
            "finite" or "notNaN" => true,
            "atLeast" or "atMost" or "greaterThan" or "lessThan" when !kind.Is(TypeFamilies.Number) => false,
            _ => map.PutKeyword(demand, column),
        };
        JsonArray repeats = [];
        column.NoteReadSettings();
        column.Write(Leeway.None, demand => PutDemand(schema, demand) || (new JsonObject() is var more && PutDemand(more, demand) && repeats.Push(more)));
        schema.PutOwnRange(column);
        schema.Put("allOf", repeats);
        return schema;
    }
}
