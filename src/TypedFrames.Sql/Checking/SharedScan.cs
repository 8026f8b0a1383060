namespace TypedFrames.Databases;

/// <summary>The one scan in which all the checks on rows are counted, and the one more that fetches their examples where the first cannot.</summary>
internal static class SharedScan
{
    /// <summary>The scan, whose first column counts the rows. There are several only if it would have more columns than the engine allows.</summary>
    public static IEnumerable<(Sql Query, Action<Row>[] Readers)> Of(BoundTable table, EngineCheck[] checks, CheckContext? context)
    {
        Query scan = table.Relation.Select();
        scan.Add($"count(*)", "rows");
        Action<Row>[] readers = [.. checks.Select(check => check.Join(scan, context)).OfType<Action<Row>>()];
        Sql query = scan.Build(isTitled: context is null);
        return scan.Width <= table.Dialect.MostColumns || checks.Length == 1 ? [(query, readers)] : Halves(checks).SelectMany(half => Of(table, half, context));
    }

    public static async ValueTask RunAsync(BoundTable table, EngineCheck[] checks, CheckContext context)
    {
        foreach ((Sql query, Action<Row>[] readers) in Of(table, checks, context))
        {
            Row counts = await context.Session.RowAsync(query, context.Job).ConfigureAwait(false);
            context.Rows = counts.Count(0);
            Array.ForEach(readers, read => read(counts));
        }
    }

    /// <summary>Each failing row becomes one row for each check that it fails, and each check keeps its lowest.</summary>
    public static async ValueTask FetchExamplesAsync(BoundTable table, RowCheck[] checks, CheckContext context)
    {
        if (checks.Length == 0)
        {
            return;
        }

        Query failures = table.Relation.Select();
        Sql which = Sql.Stage(table.Dialect.Spread(checks.Select((check, at) => Sql.When(check.FailingRows, $"{at}"))));
        Sql example = $"CASE {which} {Sql.Join(" ", checks.Select(Sql (check, at) => $"WHEN {at} THEN {check.Example}"))} END";
        Sql[] columns = Array.ConvertAll(failures.AddAll([which, example, .. table.Examples.Order(example)]), Query.Column);
        Query lowest = failures.Then();
        if (failures.Width > table.Dialect.MostColumns && checks.Length > 1)
        {
            foreach (RowCheck[] half in Halves(checks))
            {
                await FetchExamplesAsync(table, half, context).ConfigureAwait(false);
            }

            return;
        }

        Sql rank = Sql.Stage($"row_number() OVER (PARTITION BY {columns[0]} ORDER BY {columns[2..].Select(Sql (key) => $"{key} NULLS LAST")})");
        lowest.AddAll([$"CAST({columns[0]} AS BIGINT)", columns[1], $"CAST({rank} AS BIGINT)"]);
        lowest.Where = $"{rank} <= {context.MaxExamples}";
        foreach (IGrouping<long, Row> rows in (await context.Session.RowsAsync(lowest.Build(), context.Job).ConfigureAwait(false)).OrderBy(row => row.Count(2)).GroupBy(row => row.Count(0)))
        {
            checks[rows.Key].TakeExamples([.. rows.Select(row => row.Text(1))]);
        }
    }

    private static T[][] Halves<T>(T[] all) => [all[..(all.Length / 2)], all[(all.Length / 2)..]];
}
