using TypedFrames.Foundation;
using TypedFrames.Profiling;
using TypedFrames.Statistics;

namespace TypedFrames.Databases;

/// <summary>Counts a table's distinct rows, and looks for pairs of columns that are a key. Each takes a grouping of its own, so a column that is a key spares them.</summary>
internal sealed class EngineKeys(Relation relation, ColumnSurvey[] columns, Session session, Job job)
{
    private const int MostTried = 12, FirstRows = 16_384;

    public async ValueTask<TableFacts> AddAsync(TableFacts table)
    {
        if (table.Rows < 2 || Array.Exists(table.Columns, column => column.Distinct.Count == table.Rows && KeySearch.MayBeKey(column.Type)))
        {
            return table;
        }

        long distinct = Array.Exists(table.Columns, column => column.Distinct.Count == table.Rows) ? table.Rows : await CountAsync(columns, null).ConfigureAwait(false);
        int[] usable = [.. Enumerable.Range(0, distinct < table.Rows ? 0 : columns.Length).Where(at => KeySearch.MayBeKey(table.Columns[at].Type) && table.Columns[at].Nulls == 0)];
        List<PairKey> keys = [];
        foreach ((int first, int second) in usable.SelectMany((second, place) => usable.Take(place).Select(first => (first, second)))
            .Where(pair => (double)table.Columns[pair.first].Distinct.Count * table.Columns[pair.second].Distinct.Count >= table.Rows)
            .Take(MostTried).TakeWhile(_ => keys.Count < TableFacts.MostPairKeys))
        {
            ColumnSurvey[] pair = [columns[first], columns[second]];
            bool isKey = (table.Rows <= FirstRows || await CountAsync(pair, FirstRows).ConfigureAwait(false) == FirstRows) && await CountAsync(pair, null).ConfigureAwait(false) == table.Rows;
            keys.AddRange(isKey ? [new PairKey(first, second, new DistinctSample(table.Rows, IsExact: true, []))] : []);
        }

        return table with { DistinctRows = table.DistinctRows with { Count = distinct }, PairKeys = [.. keys] };
    }

    private async ValueTask<long> CountAsync(ColumnSurvey[] some, long? limit)
    {
        Query rows = relation.Select();
        rows.AddAll(some.Select(column => column.Value.Sql));
        rows.Limit = limit;
        return (await session.RowAsync($"SELECT count(*) FROM (SELECT DISTINCT * FROM ({rows.Build()}) AS s) AS s", job).ConfigureAwait(false)).Count(0);
    }
}
