using System.Text.Json.Nodes;

namespace TypedFrames.Interchange;

/// <summary>Writes a Python module with a pandera DataFrameModel for each table.</summary>
internal sealed class PanderaModelWriter
{
    // Python's keywords, the model's own members, and the names that its body uses.
    private const string Reserved = "False None True and as assert async await break class continue def del elif else except finally for from global if import in is lambda nonlocal not or pass "
        + "raise return try while with yield Config Series Optional Any pa pd str float bool abs len classmethod validate empty example strategy to_schema to_yaml to_json to_json_schema "
        + "get_metadata pydantic_validate build_schema_ from_yaml from_json mro";

    private readonly Identifiers members = new(Reserved.Split(' '));
    private readonly List<string> fields = [], methods = [];

    public static string Write(ExportedTable[] tables)
    {
        var classes = new Identifiers(Reserved.Split(' '));
        string body = string.Join("\n\n", tables.Select(table => new PanderaModelWriter().Model(table, classes.Claim(Identifiers.Pascal(table.Name, "Table", isAscii: true)))));
        string[] typing = [.. ((string[])["Any", "Optional"]).Where(name => body.Contains(name == "Any" ? "Series[Any]" : ": Optional[", StringComparison.Ordinal))];
        return (typing.Length > 0 ? $"from typing import {string.Join(", ", typing)}\n\n" : "") + $"import pandas as pd\nimport pandera.pandas as pa\nfrom pandera.typing import Series\n\n\n{body}";
    }

    private string Model(ExportedTable table, string className)
    {
        Array.ForEach(table.Columns, AddField);
        var config = new JsonObject { ["name"] = table.Name, ["coerce"] = true, ["strict"] = PanderaTerms.Strictness(table) };
        config.Put("description", table.Spec.Description);
        table.Write(Leeway.Warnings, demand => demand.Key switch
        {
            "columnOrder" => !demand.IsWarning && config.Put("ordered", true),
            "unique" or "rowKey" when PythonPrinter.Spell(Trees.Words(demand.Columns)) is var key => AddMethod(demand, $"~df.duplicated({key}) | df[{key}].isna().any(axis=1)"),
            "rowCount" => AddMethod(demand, $"{demand.Count(0) ?? 0} <= len(df){(demand.Count(1) is { } most ? $" <= {most}" : "")}"),
            _ => AddCondition(demand),
        });
        string settings = string.Concat(config.Select(setting => $"        {setting.Key} = {PythonPrinter.Spell(setting.Value)}\n"));
        return $"class {className}(pa.DataFrameModel):\n{string.Concat(fields)}\n    class Config:\n{settings}{string.Concat(methods)}";
    }

    private void AddField(ExportedColumn column)
    {
        if (PanderaTerms.NameOf(column) is not { } name)
        {
            return;
        }

        (string member, string? dtype, JsonObject settings) = (members.Claim(Identifiers.Snake(column.Name, "column")), PanderaTerms.Dtype(column), []);
        settings.Put("alias", member == name ? null : name);
        settings.Put("regex", column.Spec.Pattern is null ? null : true);
        settings.Put("nullable", column.TakesNull ? true : null);
        settings.Put("dtype_kwargs", column.Type.Kind == TypeKind.Timestamp ? new JsonObject { ["unit"] = "ns", ["tz"] = "UTC" } : null);
        string series = $"df[{PythonPrinter.Text(name)}]";
        column.Write(Leeway.Warnings, demand => (!demand.IsWarning && PanderaTerms.Check(demand, column) is var (_, key, value) && settings.Put(key, value))
            || (column.Spec.Pattern is null && (demand.Key == "nullRate" ? AddMethod(demand, $"not {series}.isna().mean() > {Demand.ValueOf(ColumnType.Float64, demand.Arguments[0]!)}") : AddCondition(demand))));
        settings.Put("description", column.Spec.Description);
        string type = dtype switch
        {
            null => "Any",
            "boolean" => "pd.BooleanDtype",
            "string" => "pd.StringDtype",
            "float32" => "pa.Float32",
            "float64" => "float",
            "datetime64[ns]" => "pa.DateTime",
            "timedelta64[ns]" => "pa.Timedelta",
            _ => column.Type.Kind == TypeKind.Timestamp ? "pd.DatetimeTZDtype" : $"pd.{dtype}Dtype",
        };
        string field = settings.Count == 0 ? "" : $" = pa.Field({string.Join(", ", settings.Select(setting => $"{setting.Key}={PythonPrinter.Spell(setting.Value)}"))})";
        fields.Add($"    {member}: {(column.Field.IsOptional ? $"Optional[Series[{type}]]" : $"Series[{type}]")}{field}\n");
    }

    // A null that is left comes from a column that must have none, and is reported there.
    private bool AddCondition(Demand demand) => demand.Condition is { } condition && new PythonPrinter().Passes(condition) is { } test && AddMethod(demand, $"{(test[0] == '~' ? $"({test})" : test)}.fillna(True).astype(bool)");

    private bool AddMethod(Demand demand, string result)
    {
        Rule? rule = demand.Rule;
        string[] optional = [.. rule?.Needs.Select(at => rule.Site.Scope.Fields[at]).Where(field => field.IsOptional).Select(field => $"{PythonPrinter.Text(field.Name)} not in df") ?? []];
        methods.Add($"""

                @pa.dataframe_check(name={PythonPrinter.Text(demand.Name)}, ignore_na=False{(demand.IsWarning ? ", raise_warning=True" : "")})
                def {members.Claim("check_" + Identifiers.Snake(demand.Name, "rule"))}(cls, df: pd.DataFrame):
                    return {string.Join(" or ", optional.Append(result))}

            """);
        return true;
    }
}
