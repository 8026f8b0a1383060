using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace TypedFrames.Interchange;

/// <summary>Writes a dbt properties file, with dbt's own tests where there is one, and else those of dbt_utils and dbt_expectations.</summary>
internal static partial class DbtWriter
{
    public static string Write(ExportedTable[] tables) => new JsonObject { ["version"] = 2, ["models"] = new JsonArray(Array.ConvertAll(tables, Model)) }.ToYaml();

    private static string ModelName(string table) => Identifiers.Snake(table, "model");

    private static JsonNode Model(ExportedTable table)
    {
        (JsonObject model, JsonArray tests) = (new() { ["name"] = ModelName(table.Name) }, []);
        ExportedColumn[] all = table.SingleColumns(), columns = Array.FindAll(all, column => DbtPrinter.IsName(column.Name));
        Array.ForEach([.. all.Except(columns)], column => column.Lose("its name would not stay text in SQL or Jinja, so it is left out"));
        Dictionary<string, JsonArray> testsOf = columns.ToDictionary(column => column.Name, column => Tests(column, tests));
        table.LoseForbiddenColumns();
        table.Assume("types are the warehouse's to enforce, so none is tested");
        table.Write(Leeway.Warnings, demand => demand switch
        {
            { Rule.Form: KeyForm or ReferenceForm } when !demand.Columns.All(testsOf.ContainsKey) => false,
            { Key: "unique" or "rowKey", Columns: [var only] } => testsOf[only].Push(Test("unique", demand, [])),
            { Key: "unique" or "rowKey" } => tests.Push(Test(
                "dbt_utils.unique_combination_of_columns",
                demand,
                new() { ["combination_of_columns"] = Trees.Words(demand.Columns.Select(DbtPrinter.Name)) },
                where: string.Join(" and ", demand.Columns.Select(name => $"{DbtPrinter.Name(name)} is not null")))),
            { Rule.Form: ReferenceForm { Targets: [var target] } link } when DbtPrinter.IsName(target) =>
                testsOf[demand.Columns[0]].Push(Test("relationships", demand, new() { ["to"] = $"ref('{ModelName(link.Table)}')", ["field"] = DbtPrinter.Name(target) })),
            { Key: "rowCount" } when new JsonObject() is var counts && counts.PutCounts("min_value", "max_value", demand) =>
                counts.Count == 0 || tests.Push(Test("dbt_expectations.expect_table_row_count_to_be_between", demand, counts)),
            _ => tests.Push(Condition(demand)),
        });
        model.Put("description", Inert(table.Spec.Description, table.Lose));
        model.Put("data_tests", tests);
        model.Put("columns", new JsonArray([.. columns.Select(column =>
        {
            var map = new JsonObject { ["name"] = column.Name };
            map.Put("quote", DbtPrinter.NeedsQuotes(column.Name) ? true : null);
            map.Put("description", Inert(column.Spec.Description, column.Lose));
            map.Put("data_tests", testsOf[column.Name]);
            return map;
        })]));
        return model;
    }

    private static JsonArray Tests(ExportedColumn column, JsonArray onModel)
    {
        JsonArray tests = column.TakesNull ? [] : ["not_null"];
        column.LoseFormerNames();
        if (column.Inner is not null)
        {
            column.Lose("the checks of its parts are left out");
        }

        column.Write(Leeway.Warnings, demand => demand.Key switch
        {
            // dbt puts each value between quotes as it is.
            "oneOf" when demand.Type.Is(TypeFamilies.Text) && demand.Columns.All(DbtPrinter.IsLiteral) =>
                tests.Push(Test("accepted_values", demand, new() { ["values"] = Trees.Words(demand.Columns.Select(value => value.Replace("'", "''", StringComparison.Ordinal))) })),
            "nullRate" when Literal.Parse(TypeKind.Float64, demand.Arguments[0]!) is { } share =>
                tests.Push(Test("dbt_utils.not_null_proportion", demand, new() { ["at_least"] = Demand.ValueOf(ColumnType.Float64, Literal.Spell(Math.Round(1 - share.Real, 12))!) })),
            "matches" => column.PatternOf(demand, PatternDialect.EcmaScript) is { } own && WithoutBackslashes(own) is var pattern && DbtPrinter.IsLiteral(pattern) && !pattern.Contains('\'', StringComparison.Ordinal)
                && tests.Push(Test("dbt_expectations.expect_column_values_to_match_regex", demand, new() { ["regex"] = $"^{pattern}$" }, where: $"{DbtPrinter.Name(column.Name)} is not null")),
            _ => onModel.Push(Condition(demand)),
        });
        return tests;
    }

    /// <summary>Warehouses disagree on what a backslash in quotes means, so the common escapes become classes.</summary>
    private static string WithoutBackslashes(string pattern) => ClassOrEscape().Replace(pattern, part => part.Value switch
    {
        @"\d" => "[0-9]",
        @"\w" => "[0-9A-Za-z_]",
        ['\\', '.' or '+' or '*' or '?' or '(' or ')' or '|' or '$' or '{' or '}' or '-' or '/'] => $"[{part.Value[1]}]",
        ['[', ..] when !part.Value.Contains(@"\\", StringComparison.Ordinal) => part.Value.Replace(@"\d", "0-9", StringComparison.Ordinal).Replace(@"\.", ".", StringComparison.Ordinal),
        _ => part.Value,
    });

    private static JsonNode? Condition(Demand demand) => demand.Condition is { } condition && new DbtPrinter().Passes(condition) is { } test && DbtPrinter.IsInert(test)
        ? Test("dbt_utils.expression_is_true", demand, new() { ["expression"] = test })
        : null;

    private static JsonNode Test(string name, Demand demand, JsonObject arguments, string? where = null)
    {
        (JsonObject body, JsonObject config) = ([], []);
        config.Put("severity", demand.IsWarning ? "warn" : null);
        config.Put("where", where);
        body.Put("arguments", arguments);
        body.Put("config", config);
        return body.Count == 0 ? name : new JsonObject { [name] = body };
    }

    private static string? Inert(string? description, Action<string> lose)
    {
        if (description is null || DbtPrinter.IsInert(description))
        {
            return description;
        }

        lose("its description would be run as Jinja, and is left out");
        return null;
    }

    [GeneratedRegex(@"\[(?:\\.|[^\]\\])*\]|\\.")]
    private static partial Regex ClassOrEscape();
}
