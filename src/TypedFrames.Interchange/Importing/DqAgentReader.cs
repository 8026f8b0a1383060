using TypedFrames.Expressions;

namespace TypedFrames.Interchange;

/// <summary>Reads both layouts of dq_agent's rules: by column, and as one flat list.</summary>
internal static class DqAgentReader
{
    public static TableDraft Read(SchemaMap root, string name, Losses losses)
    {
        SchemaMap? dataset = root.Map("dataset");
        var table = new TableDraft(dataset?.Text("name") ?? name, losses);
        foreach ((string columnName, YamlValue value) in root.Entries("columns"))
        {
            var map = new SchemaMap(value, "a column");
            ColumnDraft column = table.Column(columnName, value);
            column.Type = map.Text("type") is not { } type ? null : type == "datetime" ? column.Moment(hasZone: false) : PanderaReader.TypeOf(type) ?? column.AsText(type);
            column.IsOptional = map.Flag("required") != true;
            foreach (SchemaMap rule in map.Maps("checks").Concat(map.Maps("anomalies")))
            {
                Array.ForEach(rule.Keys.ToArray(), key => ReadRule(key, rule, column));
            }

            map.ListUnread(losses, "description");
        }

        // Its primary key must be there and hold no null; repeats are a check of their own.
        foreach (ColumnDraft part in dataset?.Words("primary_key").Select(key => table.Column(key, dataset.Place)) ?? [])
        {
            (part.IsNullable, part.IsOptional) = (false, false);
        }

        foreach (SchemaMap rule in root.Maps("checks").OrderBy(rule => rule.Text("column") == "*"))
        {
            bool isOnAll = rule.Required("column") == "*";
            if (isOnAll)
            {
                // The set stands for the columns that no rule names.
                ColumnDraft others = table.Column("other columns", rule.Place);
                (others.Pattern, others.IsOptional, others.Type) = (".*", true, ColumnType.String);
            }

            Array.ForEach<ColumnDraft>(isOnAll ? [.. table.Columns] : [table.Column(rule.Required("column"), rule.Place)], column => ReadFlatRule(rule, column));
        }

        root.ListUnread(losses, "version report");
        return table;
    }

    private static void ReadRule(string name, SchemaMap rule, ColumnDraft column)
    {
        if (rule[name] is { IsMap: false } && rule.Flag(name) == false)
        {
            return;
        }

        SchemaMap? settings = rule[name] is { IsMap: true } ? rule.Map(name) : null;
        YamlValue place = rule.Place;
        switch (name)
        {
            case "unique": column.Checks.Add("unique", place); break;
            case "not_null": column.LimitNulls(place, settings?.Number("max_null_rate") ?? 0); break;
            case "missing_rate": column.LimitNulls(place, settings?.Number("max_rate") ?? 0); break;
            case "outlier_mad": column.Checks.Add("noOutliers", place, settings?.Text("z") ?? "6"); break;
            case "range":
                column.IsNullable = false;
                column.Checks.Range(place, settings?.Text("min"), settings?.Text("max"));
                break;
            case "allowed_values" when settings is not null && settings["values"] is { } values:
                column.IsNullable &= settings.Items("values").Any(value => value.IsNull);
                column.Checks.Values("oneOf", values);
                break;
            case "string_noise" when settings is not null: ReadNoise(settings, column); break;
            default: column.Lose(place, $"the rule {Wording.Quote(name)} is not known, and is left out"); return;
        }

        settings?.ListUnread(column.Losses);
    }

    private static void ReadNoise(SchemaMap settings, ColumnDraft column)
    {
        string[] patterns = [.. settings.Words("contains").Select(Patterns.Escape).Concat(settings.Words("regex")).Where(pattern => pattern.Length > 0)];
        string text = settings.Flag("strip") == false ? column.Quoted : $"trim({column.Quoted})";
        string noise = Patterns.Import((settings.Flag("ignore_case") == true ? "(?i)" : "") + string.Join('|', patterns), PatternDialect.Python, searches: true);
        string exempt = settings.Flag("treat_empty_as_null") == false ? "" : $"{text} = '' or ";
        double tolerance = settings.Number("max_rate") ?? 0;
        if (patterns.Length > 0)
        {
            column.Checks.Rule("string_noise", settings.Place, $"{exempt}not matches({text}, {ExpressionPrinter.QuoteText(noise)})");
            column.Checks[^1] = column.Checks[^1] with { Tolerance = tolerance };
        }
    }

    private static void ReadFlatRule(SchemaMap rule, ColumnDraft column)
    {
        int before = column.Checks.Count;
        switch (rule.Required("type"))
        {
            case "unique": column.Checks.Add("unique", rule.Place); break;
            case "min_value": column.Checks.Add("atLeast", rule.Place, rule.Text("gte") ?? "0"); break;
            case "regex" when rule["pattern"] is { } pattern: column.Match(pattern, PatternDialect.Python, searches: false); break;
            case "null_ratio": column.LimitNulls(rule.Place, rule.Number("lte") ?? 0); break;
            default: column.Lose(rule.Place, $"the rule {Wording.Quote(rule.Required("type"))} is not known, and is left out"); return;
        }

        column.Checks.Amend(before, check => check with { Name = rule.Text("id") ?? check.Name });
        rule.ListUnread(column.Losses, "id");
    }
}
