using TypedFrames.Contracts;

namespace TypedFrames.Databases;

/// <summary>The columns that a rule is per, which are the first of its query.</summary>
internal sealed class GroupKeys(BoundTable table, CellScope scope, Rule rule)
{
    private readonly Value[] values = Array.ConvertAll(rule.Per, column => scope[column].Value);

    /// <summary>In a query on the groups.</summary>
    public Sql[] Columns => [.. values.Select((_, at) => Query.Column(at))];

    public Sql[] Keys => field ??= Array.ConvertAll(values, value => Sql.Share(table.Lowerer.Cells.Key(value)));

    /// <summary>For a window.</summary>
    public Sql Partition => values.Length == 0 ? Sql.Raw("") : $"PARTITION BY {Keys}";

    /// <summary>Adds their texts to a query on the groups, and gives what words them, as in " where region=North".</summary>
    public Func<Row, string> Label(Query groups)
    {
        int[] places = groups.AddAll(values.Select((value, at) => Spelling.Of(value.As(Query.Column(at)) with { Constant = value.Constant }, table.Dialect)));
        string Said(Row row, int at) => $"{rule.Site.Scope.Names[rule.Per[at]]}={Spelling.Read([row.Text(places[at])], values[at], values[at].Type).TextAt(0) ?? "null"}";
        return row => places.Length == 0 ? "" : " where " + string.Join(" and ", places.Select((_, at) => Said(row, at)));
    }
}
