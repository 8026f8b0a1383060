using TypedFrames.Validation;

namespace TypedFrames.Databases;

/// <summary>Finds repeated keys by grouping, and then fetches examples of only the lowest few.</summary>
internal sealed class KeyCheck : EngineCheck
{
    private readonly BoundTable table;
    private readonly Cell[] cells;
    private readonly Sql[] keys;
    private readonly Sql counts;

    public KeyCheck(PlannedCheck check, BoundTable table)
        : base(check)
    {
        (CellScope scope, Sql isThere) = table.Reach(check.Scope.Path);
        (this.table, cells) = (table, Array.ConvertAll(check.Reads, column => scope[column]));
        keys = [.. cells.Select(cell => Sql.Share(table.Lowerer.Cells.Key(cell.Value))), .. new GroupKeys(table, scope, check.Rule!).Keys];
        counts = Sql.Share(Sql.And([isThere, scope.IsSound(check.Rule!.Per), .. cells.Select(cell => cell.Value.IsPresent)]));
    }

    /// <summary>Of the rows that share a key, the one with the lowest primary key is the first; or with no such key, the first to be scanned.</summary>
    public override Sql FailingRows
    {
        get
        {
            Sql[] order = table.Relation.Key is [_, ..] primary ? Array.ConvertAll(primary, table.Relation.Comparable) : [Sql.Input(table.Dialect.ScanOrder)];
            return $"({counts} AND {Sql.Stage($"row_number() OVER (PARTITION BY {counts}, {keys} ORDER BY {order})")} > 1)";
        }
    }

    public override Sql Print()
    {
        Query total = Repeats().Then();
        total.Add(Total(Query.Column(keys.Length)), Check.Title);
        return total.Build(isTitled: true);
    }

    public override async ValueTask FinishAsync(CheckContext context)
    {
        int most = Math.Max(context.MaxExamples, 1);
        Query lowest = new(table.Dialect, $"typedframes_repeats");
        (lowest.Order, lowest.Limit) = ([.. keys.Select((_, at) => Query.Column(at))], most);
        lowest.AddAll(lowest.Order);

        Sql example = table.Examples.Of(Databases.Examples.Seen(table.Dialect, table.Lowerer.Null(ColumnType.String).Sql, cells));
        Sql found = Sql.Lookup(lowest.Build(), 1, other => Sql.And(keys.Select(Sql (key, at) => at < cells.Length ? $"{key} = {other(at)}" : Sql.Of($"({key} IS NOT DISTINCT FROM {other(at)})"))))[0];
        Query rows = table.Relation.Select();
        (Sql[] parts, Sql[] order) = (Array.ConvertAll(rows.AddAll(keys), Query.Column), Array.ConvertAll(rows.AddAll([.. table.Examples.Order(example), example]), Query.Column));
        rows.Where = $"{counts} AND {found} IS NOT NULL";

        Query later = rows.Then();
        later.Where = $"{Sql.Stage($"row_number() OVER (PARTITION BY {parts} ORDER BY {order})")} > 1";
        later.AddAll([order[^1], $"(SELECT {Total($"c{keys.Length}")} FROM typedframes_repeats)"]);
        (later.Order, later.Limit) = (order, most);

        List<Row> examples = await context.Session.RowsAsync($"WITH typedframes_repeats AS ({Repeats().Build()})\n{later.Build()}", context.Job).ConfigureAwait(false);
        Failures = examples.Count == 0 ? 0 : examples[0].Count(1);
        Examples = table.Examples.Read(Check, Array.ConvertAll(cells, cell => cell.Own), examples.Take(context.MaxExamples).Select(row => row.Text(0)));
    }

    private static Sql Total(Sql size) => $"CAST(coalesce(sum({size} - 1), 0) AS BIGINT)";

    private Query Repeats()
    {
        Query repeats = table.Relation.Select().GroupedBy(keys);
        repeats.Add($"count(*)");
        (repeats.Where, repeats.Having) = (counts, $"count(*) > 1");
        return repeats;
    }
}
