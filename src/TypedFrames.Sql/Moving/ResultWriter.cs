using TypedFrames.Expressions;
using TypedFrames.Foundation;
using TypedFrames.Shared;

namespace TypedFrames.Databases;

/// <summary>Writes the results of queries to tables. With no transaction to undo a failure, each is written under another name and then renamed.</summary>
internal sealed class ResultWriter(Session session, TableWrite write, Job job) : IAsyncDisposable
{
    private readonly List<TableName> scratch = [];
    private readonly HashSet<TableName> existing = [];

    private Dialect Dialect => session.Dialect;

    /// <summary>Comes first, so that a table which may not be there is refused before any work is done.</summary>
    public async ValueTask FindAsync(params TableName[] tables)
    {
        foreach (TableName table in tables)
        {
            existing.UnionWith(await TableDefinition.FindAsync(session, table, write, job).ConfigureAwait(false) ? [table] : []);
        }
    }

    /// <summary>Keeps a query's rows in a table that goes when this is disposed of.</summary>
    public async ValueTask<TableName> StageAsync(TableName beside, Sql query)
    {
        scratch.Add(session.HasTransactions ? new TableName([beside.Scratch().Last]) : beside.Scratch());
        await session.ExecuteAsync($"CREATE {Sql.Raw(session.HasTransactions ? "TEMPORARY " : "")}TABLE {scratch[^1].In(Dialect)} AS {query}", job).ConfigureAwait(false);
        return scratch[^1];
    }

    public async ValueTask WriteAsync(params (TableName Table, Relation From, (string Name, Sql Value)[] Columns, Sql Where)[] parts)
    {
        List<Sql> last = [];
        foreach ((TableName table, Relation from, (string Name, Sql Value)[] columns, Sql where) in parts)
        {
            TableDefinition.RequireKept(columns.Select(column => column.Name), Dialect);
            Query query = from.Select();
            Array.ForEach(columns, column => query.Add(column.Value, column.Name));
            query.Where = where;
            last.AddRange(await PrepareAsync(table, [.. columns.Select(column => column.Name)], query.Build(isTitled: true)).ConfigureAwait(false));
        }

        // Renames are quick, and one that was cancelled half way would leave only one of the tables new.
        job.Cancellation.ThrowIfCancellationRequested();
        Job steady = session.HasTransactions ? job : new Job(null, job.IsAsync, CancellationToken.None);
        foreach (Sql statement in last)
        {
            await session.ExecuteAsync(statement, steady).ConfigureAwait(false);
        }
    }

    public async ValueTask DisposeAsync()
    {
        try
        {
            foreach (TableName table in scratch)
            {
                await session.ExecuteAsync($"DROP TABLE IF EXISTS {table.In(Dialect)}", new Job(null, job.IsAsync, CancellationToken.None)).ConfigureAwait(false);
            }
        }
        catch (FrameException)
        {
            // The transaction has failed and takes them with it, or the engine is out of reach. The error that caused this is the one to report.
        }
    }

    /// <summary>Whether no value would be rounded. One that is too large is the engine's own error.</summary>
    private static bool Holds(StoredType target, StoredType value) => target.Own.Is(TypeFamilies.Decimal) && value.Own.Is(TypeFamilies.Integer | TypeFamilies.Decimal)
        ? PlacesOf(target) >= PlacesOf(value)
        : (target.Own == value.Own && target.Resolution <= value.Resolution) || Nodes.AlwaysFits(value.Own, target.Own) || (value.Own == ColumnType.Float32 && target.Own == ColumnType.Float64);

    private static int PlacesOf(StoredType number) => number.IsLooseDecimal ? number.Places ?? int.MaxValue : number.Own.Is(TypeFamilies.Decimal) ? number.Own.Scale : 0;

    /// <summary>Does what nobody sees, and gives the statements that do the rest.</summary>
    private async ValueTask<Sql[]> PrepareAsync(TableName table, string[] names, Sql query)
    {
        Sql target = table.In(Dialect);
        if (existing.Contains(table) && (session.HasTransactions || write == TableWrite.Append))
        {
            await RequireFitAsync(table, query).ConfigureAwait(false);
            Sql insert = $"INSERT INTO {target} ({names.Select(Dialect.Quote)}) {query}";
            return write == TableWrite.Replace ? [$"DELETE FROM {target}", insert] : [insert];
        }

        return session.HasTransactions ? [$"CREATE TABLE {target} AS {query}"]
            : [$"DROP TABLE IF EXISTS {target}", $"ALTER TABLE {(await StageAsync(table, query).ConfigureAwait(false)).In(Dialect)} RENAME TO {target}"];
    }

    /// <summary>An engine would round a value to fit a column.</summary>
    private async ValueTask RequireFitAsync(TableName table, Sql query)
    {
        StoredShape there = await session.DescribeAsync(table.In(Dialect), null, job).ConfigureAwait(false), given = await session.DescribeAsync($"({query})", null, job).ConfigureAwait(false);
        foreach ((string name, StoredType type) in given.Names.Zip(given.Types))
        {
            if (Array.IndexOf(there.Names, name) is var at && (at < 0 || !Holds(there.Types[at], type)))
            {
                throw new FrameException(
                    at < 0 ? ErrorCodes.UnknownColumn : ErrorCodes.WrongType,
                    $"The table {Wording.Quote(table.ToString())} has no column {Wording.Quote(name)} that can hold {type.Own}{(at < 0 ? "" : $"; its own is {(there.Types[at].IsLooseDecimal ? $"rounded to {there.Types[at].Places} places" : there.Types[at].Own)}")}.",
                    "Alter it, or drop it so that it is made anew.");
            }
        }
    }
}
