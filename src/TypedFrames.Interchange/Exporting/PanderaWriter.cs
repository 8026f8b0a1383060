using System.Text.Json.Nodes;

namespace TypedFrames.Interchange;

/// <summary>Writes pandera's YAML.</summary>
internal static class PanderaWriter
{
    public static string Write(ExportedTable table)
    {
        (JsonObject root, JsonObject columns) = (new() { ["schema_type"] = "dataframe", ["name"] = table.Name }, []);
        root.Put("description", table.Spec.Description);
        root["columns"] = columns;
        foreach (ExportedColumn column in table.Columns)
        {
            if (PanderaTerms.NameOf(column) is { } name)
            {
                columns[name] = Describe(column);
            }
        }

        (root["coerce"], root["strict"]) = (true, PanderaTerms.Strictness(table));
        List<string[]> keys = [];
        table.Write(Leeway.None, demand =>
        {
            // To pandera one null repeats another, so such a key would fail rows that pass here.
            bool isKey = demand.Key is "unique" or "rowKey" && !table.Columns.Any(column => column.Field.IsNullable && demand.Columns.Contains(column.Name));
            keys.AddRange(isKey ? [demand.Columns] : []);
            return isKey || (demand.Key == "columnOrder" && root.Put("ordered", true));
        });

        // Only a key on the table can be told to spare the first of its repeats.
        root.Put("unique", keys is [var only] ? Trees.Words(only) : new JsonArray([.. keys.Select(Trees.Words)]));
        root.Put("report_duplicates", keys.Count > 0 ? "exclude_first" : null);
        if (keys.Count > 1)
        {
            table.Assume("of several keys, pandera reports the repeats of only the first that fails");
        }

        return root.ToYaml();
    }

    private static JsonObject Describe(ExportedColumn column)
    {
        (JsonObject map, JsonArray checks) = ([], []);
        map.Put("dtype", PanderaTerms.Dtype(column));
        map.Put("description", column.Spec.Description);
        map["nullable"] = column.TakesNull;
        map.Put("required", column.Field.IsOptional ? false : null);
        map.Put("regex", column.Spec.Pattern is null ? null : true);
        column.Write(Leeway.Warnings, demand =>
        {
            if (PanderaTerms.Check(demand, column) is not var (name, _, value))
            {
                return false;
            }

            (JsonObject check, JsonObject options) = (value as JsonObject ?? new() { ["value"] = value }, new() { ["check_name"] = name });
            options.Put("raise_warning", demand.IsWarning ? true : null);
            return check.Put("options", options) && checks.Push(check);
        });
        map.Put("checks", checks);
        return map;
    }
}
