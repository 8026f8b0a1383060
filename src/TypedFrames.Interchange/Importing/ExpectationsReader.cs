namespace TypedFrames.Interchange;

/// <summary>Reads a Great Expectations suite, as versions 0.x and 1.x save it.</summary>
internal static class ExpectationsReader
{
    private const string Reporting = "result_format catch_exceptions include_config meta batch_id condition_parser";

    public static TableDraft Read(SchemaMap root, string name, Losses losses)
    {
        var table = new TableDraft(root.Text("expectation_suite_name") ?? root.Text("name") ?? name, losses);

        // A list of the columns settles their order, wherever it stands.
        static string TypeOf(SchemaMap expectation) => expectation.Text("expectation_type") ?? expectation.Required("type");
        foreach (SchemaMap expectation in root.Maps("expectations").OrderBy(expectation => TypeOf(expectation) != "expect_table_columns_to_match_ordered_list"))
        {
            string type = TypeOf(expectation);
            SchemaMap kwargs = expectation.Map("kwargs") ?? throw expectation.Place.Error($"'{type}' has no 'kwargs'", "Add them.");
            ColumnDraft? column = kwargs.Text("column") is { } columnName ? table.Column(columnName, kwargs.Place) : null;
            CheckDrafts checks = column?.Checks ?? table.Checks;
            (int before, double tolerance) = (checks.Count, Math.Round(1 - (kwargs.Number("mostly") ?? 1), 12));
            CheckSeverity severity = (expectation.Text("severity") ?? kwargs.Text("severity")) is "warning" or "info" ? CheckSeverity.Warning : CheckSeverity.Error;
            string? obstacle = kwargs["row_condition"] is not null ? "it has a row condition"
                : kwargs.Keys.Any(key => key != "meta" && kwargs.Peek(key) is { IsMap: true }) ? "it takes a parameter that is given when it runs"
                : (column is null ? ReadOnTable(type, kwargs, table) : ReadOnColumn(type.Replace("expect_column_", "", StringComparison.Ordinal), kwargs, column, tolerance == 0 && severity == default)) ? null
                : "it has no counterpart in a contract";
            if (obstacle is not null)
            {
                losses.Add(expectation.Place.Origin, $"{Wording.Quote(type)} is left out, since {obstacle}");
                continue;
            }

            checks.Amend(before, check => check with { Severity = severity, Tolerance = tolerance });
            if (tolerance > 0 && !type.EndsWith("be_null", StringComparison.Ordinal))
            {
                losses.Assume(expectation.Place.Origin, "'mostly' is a share of the values that are not null, and a tolerance is one of all rows; with nulls, a few more may now fail");
            }

            kwargs.ListUnread(losses, Reporting);
        }

        return table;
    }

    private static bool ReadOnColumn(string type, SchemaMap kwargs, ColumnDraft column, bool isFirm)
    {
        (CheckDrafts checks, YamlValue place) = (column.Checks, kwargs.Place);
        void Figure(string key) => checks.Add(key, place, kwargs.Text("min_value"), kwargs.Text("max_value"));
        string Matching(string joint) => string.Join(joint, kwargs.Words("regex").Concat(kwargs.Words("regex_list")).Select(column.Matching));
        switch (type)
        {
            case "to_exist": break;
            case "values_to_not_be_null" when isFirm: column.IsNullable = false; break;
            case "values_to_not_be_null": checks.Rule("isNotNull", place, $"{column.Quoted} is not null"); break;
            case "values_to_be_null": checks.Rule("isNull", place, $"{column.Quoted} is null"); break;
            case "values_to_be_unique": checks.Add("unique", place); break;
            case "values_to_be_between": checks.Range(place, kwargs.Text("min_value"), kwargs.Text("max_value"), kwargs.Flag("strict_min") == true, kwargs.Flag("strict_max") == true); break;
            case "min_to_be_between" when kwargs["max_value"] is null: checks.Range(place, kwargs.Text("min_value"), null, kwargs.Flag("strict_min") == true); break;
            case "max_to_be_between" when kwargs["min_value"] is null: checks.Range(place, null, kwargs.Text("max_value"), false, kwargs.Flag("strict_max") == true); break;
            case "values_to_be_in_set" or "distinct_values_to_be_in_set" when kwargs["value_set"] is { } values: checks.Values("oneOf", values); break;
            case "values_to_not_be_in_set" when kwargs["value_set"] is { } values: checks.Values("noneOf", values); break;
            case "distinct_values_to_equal_set" when kwargs["value_set"] is { } values:
                checks.Values("oneOf", values);
                checks.Counted("distinctCount", place, Literal.Spell(checks[^1].Arguments.Length), null);
                break;
            case "values_to_match_regex" when kwargs["regex"] is { } pattern: column.Match(pattern, PatternDialect.Python, searches: true); break;
            case "values_to_match_regex_list": checks.Rule("matchesList", place, Matching(kwargs.Text("match_on") == "all" ? " and " : " or ")); break;
            case "values_to_not_match_regex" or "values_to_not_match_regex_list": checks.Rule("doesNotMatch", place, $"not ({Matching(" or ")})"); break;
            case "value_lengths_to_be_between": checks.Counted("textLength", place, kwargs.Text("min_value"), kwargs.Text("max_value")); break;
            case "value_lengths_to_equal": checks.Counted("textLength", place, kwargs.Required("value"), kwargs.Required("value")); break;
            case "unique_value_count_to_be_between": checks.Counted("distinctCount", place, kwargs.Text("min_value"), kwargs.Text("max_value")); break;
            case "mean_to_be_between": Figure("mean"); break;
            case "stdev_to_be_between": Figure("deviation"); break;
            case "sum_to_be_between": Figure("sum"); break;
            case "median_to_be_between": checks.Add("quantile", place, "0.5", kwargs.Text("min_value"), kwargs.Text("max_value")); break;
            case "values_to_be_increasing" or "values_to_be_decreasing":
                checks.Add(new SortedAttribute { Descending = type == "values_to_be_decreasing", Strict = kwargs.Flag("strictly") == true }.ToCheck() with { Origin = place.Origin });
                break;
            case "values_to_match_strftime_format" when DatePatterns.FromPython(kwargs.Required("strftime_format")) is { } format && isFirm:
                column.Format = format;
                column.Type = format.Contains('K', StringComparison.Ordinal) ? ColumnType.Timestamp
                    : !format.AsSpan().ContainsAny('H', 'h') ? ColumnType.Date
                    : format.Contains('y', StringComparison.Ordinal) ? ColumnType.DateTime : ColumnType.Time;
                break;
            case "values_to_be_of_type" or "values_to_be_in_type_list" when CommonType([.. kwargs.Words("type_"), .. kwargs.Words("type_list")]) is { } common:
                column.Type = column.Format is null ? common : column.Type;
                break;
            default: return false;
        }

        // A false flag says nothing; a true one that was not read above is listed.
        bool IsOff(string key) => kwargs.Peek(key) is { IsPlain: true, IsNull: false } flag && flag.Text(key) == "false";
        Array.ForEach([.. kwargs.Keys.Where(IsOff)], key => kwargs.Flag(key));
        return true;
    }

    private static ColumnType? CommonType(string[] names) => names.Select(name => name.ToLowerInvariant().Replace("type", "", StringComparison.Ordinal) switch
    {
        "varchar" or "text" or "object" or "char" or "nvarchar" => ColumnType.String,
        "bigint" or "long" or "smallint" or "short" or "tinyint" => ColumnType.Int64,
        "real" or "numeric" or "double_precision" or "decimal" => ColumnType.Float64,
        var other => PanderaReader.TypeOf(other),
    }).OfType<ColumnType>().Distinct().ToArray() switch
    {
        [] => null,
        [var only] => only,
        var all when Array.TrueForAll(all, type => type.Is(TypeFamilies.Integer)) => ColumnType.Int64,
        var all => Array.TrueForAll(all, type => type.Is(TypeFamilies.Number)) ? ColumnType.Float64 : null,
    };

    private static bool ReadOnTable(string type, SchemaMap kwargs, TableDraft table)
    {
        (CheckDrafts checks, YamlValue place) = (table.Checks, kwargs.Place);
        ColumnDraft[] Listed(string key) => Array.ConvertAll(kwargs.Words(key), name => table.Column(name, place));
        string Side(string key) => table.Column(kwargs.Required(key), place).Quoted;
        switch (type)
        {
            case "expect_table_row_count_to_be_between": checks.Counted("rowCount", place, kwargs.Text("min_value"), kwargs.Text("max_value")); break;
            case "expect_table_row_count_to_equal": checks.Counted("rowCount", place, kwargs.Required("value"), kwargs.Required("value")); break;
            case "expect_table_columns_to_match_ordered_list" when Listed("column_list").Length > 0:
                table.ExtraColumns = ExtraColumns.Forbid;
                checks.Add("columnOrder", place);
                break;
            case "expect_table_columns_to_match_set" when Listed("column_set").Length > 0:
                table.ExtraColumns = kwargs.Flag("exact_match") == false ? table.ExtraColumns : ExtraColumns.Forbid;
                break;
            case "expect_compound_columns_to_be_unique": checks.Add("unique", place, Array.ConvertAll(Listed("column_list"), column => column.Name)); break;
            case "expect_column_pair_values_to_be_equal": checks.Rule("pairIsEqual", place, $"{Side("column_A")} = {Side("column_B")}"); break;
            case "expect_column_pair_values_a_to_be_greater_than_b" or "expect_column_pair_values_A_to_be_greater_than_B":
                checks.Rule("pairIsOrdered", place, $"{Side("column_A")} {(kwargs.Flag("or_equal") == true ? ">=" : ">")} {Side("column_B")}");
                (ColumnDraft first, ColumnDraft second) = (table.Column(kwargs.Required("column_A"), place), table.Column(kwargs.Required("column_B"), place));
                (first.ComparedWith, second.ComparedWith) = (second, first);
                break;
            case "expect_multicolumn_sum_to_equal":
                Array.ForEach(Listed("column_list"), column => column.Type ??= ColumnType.Float64);
                checks.Rule("sumIsEqual", place, $"{string.Join(" + ", Listed("column_list").Select(column => column.Quoted))} = {Literal.Spell(kwargs.Number("sum_total"))}");
                break;
            default: return false;
        }

        return true;
    }
}
