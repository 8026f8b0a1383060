using TypedFrames.Expressions;

namespace TypedFrames.Interchange;

/// <summary>Reads the quality rules of ODCS: a metric, and a condition on it.</summary>
internal static class OdcsQuality
{
    public static void Read(SchemaMap rule, TableDraft table, ColumnDraft? column)
    {
        string? metric = rule.Text("metric") ?? rule.Text("rule");
        CheckDrafts checks = column?.Checks ?? table.Checks;
        int before = checks.Count;
        CheckSeverity severity = rule.Text("severity")?.ToLowerInvariant() is "warning" or "warn" or "info" ? CheckSeverity.Warning : CheckSeverity.Error;
        SchemaMap arguments = rule.Map("arguments") ?? rule;
        double? share = metric == "rowCount" ? 0 : Tolerance(rule);
        switch (share is null ? null : metric)
        {
            case "rowCount" when column is null:
                ReadRowCount(rule, checks);
                break;
            case "nullValues" or "missingValues" when column is not null:
                string[] marks = [.. arguments.Items("missingValues").Where(mark => !mark.IsNull).Select(mark => ExpressionPrinter.QuoteText(mark.Text("a value")))];
                if (marks.Length == 0 && share == 0 && severity == CheckSeverity.Error)
                {
                    column.IsNullable = false;
                    return;
                }

                checks.Rule(metric!, rule.Place, $"{column.Quoted} is not null" + (marks.Length == 0 ? "" : $" and {column.Quoted} not in ({string.Join(", ", marks)})"));
                break;
            case "invalidValues" or "validValues" when column is not null:
                if (arguments["validValues"] is { } values)
                {
                    checks.Values("oneOf", values);
                }

                if ((arguments["pattern"] ?? rule["pattern"]) is { } pattern)
                {
                    column.Match(pattern, PatternDialect.EcmaScript, searches: true);
                }

                break;
            case "duplicateValues" or "duplicateCount":
                checks.Add("unique", rule.Place, column is not null ? [] : arguments.Has("properties") ? arguments.Words("properties") : [.. table.Columns.Select(each => each.Name)]);
                break;
        }

        checks.Amend(before, check => check with { Severity = severity, Tolerance = share ?? 0 });
        if (checks.Count == before)
        {
            table.Losses.Add(rule.Place.Origin, metric is null
                ? $"a quality rule of the type '{rule.Text("type") ?? "text"}' cannot be run, and is left out"
                : $"the metric {Wording.Quote(metric)} is left out: only a library metric that must be zero, or at most some percent, can be kept");
        }
    }

    /// <summary>The share of rows that may fail, or null if the condition is not one of that kind.</summary>
    private static double? Tolerance(SchemaMap rule)
    {
        bool isPercent = rule.Text("unit") == "percent";
        return rule.Keys.Where(key => key.StartsWith("must", StringComparison.Ordinal)).ToArray() switch
        {
            [] => 0,
            ["mustBe" or "mustBeLessOrEqualTo"] and [var key] when rule.Number(key) == 0 => 0,
            ["mustBeLessThan"] when !isPercent && rule.Number("mustBeLessThan") == 1 => 0,
            ["mustBeLessOrEqualTo"] when isPercent => rule.Number("mustBeLessOrEqualTo") / 100,

            // A hair less, which no table of under a billion rows can tell from "less than".
            ["mustBeLessThan"] when isPercent => Math.Round((rule.Number("mustBeLessThan") / 100 ?? 0) - 1e-12, 13),
            _ => null,
        };
    }

    private static void ReadRowCount(SchemaMap rule, CheckDrafts checks)
    {
        // The standard's "between" leaves out both ends.
        double[] between = Array.ConvertAll(rule.Items("mustBeBetween"), bound => bound.Number("a bound"));
        double? above = between is [var low, _] ? low : rule.Number("mustBeGreaterThan"), below = between is [_, var high] ? high : rule.Number("mustBeLessThan");
        double? least = rule.Number("mustBe") ?? rule.Number("mustBeGreaterOrEqualTo") ?? above + 1, most = rule.Number("mustBe") ?? rule.Number("mustBeLessOrEqualTo") ?? below - 1;
        checks.Counted("rowCount", rule.Place, Literal.Spell((long?)least), Literal.Spell((long?)most));
    }
}
