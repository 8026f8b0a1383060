using TypedFrames.Data;
using TypedFrames.Foundation;

namespace TypedFrames.Databases;

/// <summary>Statements that stand or fall together, and see one state of the data. Unless it is committed, disposing of it undoes them.</summary>
internal class UnitOfWork : IAsyncDisposable
{
    /// <summary>For an engine with no transactions, or work that is part of a larger unit.</summary>
    public static UnitOfWork None { get; } = new();

    public virtual ValueTask CommitAsync() => ValueTask.CompletedTask;

    /// <summary>Ends it now, blocking if need be.</summary>
    public virtual void Abandon()
    {
    }

    public ValueTask DisposeAsync() => EndAsync();

    protected virtual ValueTask EndAsync() => ValueTask.CompletedTask;
}

/// <summary>The way to an engine. Whatever goes wrong there comes out as a <see cref="FrameException"/>.</summary>
internal abstract class Session(Dialect dialect)
{
    public Dialect Dialect => dialect;

    /// <summary>What two sessions share if one query can name the tables of both.</summary>
    public virtual object Link => this;

    public virtual bool HasTransactions => false;

    public static FrameException Lost(string engine, string detail, Exception? cause) => new(
        ErrorCodes.ConnectionLost, $"The connection to {engine} could not be made, or was lost: {Detail(detail)}.", "Try again once it can be reached.", cause, retryable: true);

    public static FrameException Refused(string engine, string detail, Exception? cause, bool retryable = false) => new(
        ErrorCodes.Database, $"{engine} refused: {Detail(detail)}.", retryable ? "Try again." : "Check the names, the query and what the user may do there.", cause, retryable);

    public virtual ValueTask<UnitOfWork> BeginAsync(bool writes, Job job) => new(UnitOfWork.None);

    /// <summary>The rows of a query whose columns are booleans, longs, doubles and text.</summary>
    public abstract IAsyncEnumerable<Batch> ReadAsync(Sql query, Job job);

    public abstract ValueTask<StoredShape> DescribeAsync(Sql from, TableName? table, Job job);

    /// <summary>The tables that a name may stand for, each by the one name that the catalog has for it.</summary>
    public abstract ValueTask<string[]> ResolveAsync(TableName table, Job job);

    public virtual async ValueTask<bool> ExistsAsync(TableName table, Job job) => (await ResolveAsync(table, job).ConfigureAwait(false)).Length > 0;

    /// <summary>Another table whose rows would change if this one's were deleted.</summary>
    public virtual ValueTask<string?> FindDependantAsync(TableName table, Job job) => new((string?)null);

    public virtual async ValueTask ExecuteAsync(Sql statement, Job job) => await ReadAsync(statement, job).CountAsync().ConfigureAwait(false);

    public async ValueTask<List<Row>> RowsAsync(Sql query, Job job) =>
        await ReadAsync(query, job).SelectMany(batch => Enumerable.Range(0, batch.RowCount).Select(row => new Row(batch, row))).ToListAsync().ConfigureAwait(false);

    public async ValueTask<Row> RowAsync(Sql query, Job job) => (await RowsAsync(query, job).ConfigureAwait(false)).Single();

    /// <summary>Gives the result of some work, which is committed if it writes.</summary>
    public async ValueTask<T> WithinAsync<T>(bool writes, Job job, Func<ValueTask<T>> work)
    {
        UnitOfWork unit = await BeginAsync(writes, job).ConfigureAwait(false);
        await using (unit.ConfigureAwait(false))
        {
            T result = await work().ConfigureAwait(false);
            job.Cancellation.ThrowIfCancellationRequested();
            if (writes)
            {
                await unit.CommitAsync().ConfigureAwait(false);
            }

            return result;
        }
    }

    // After its first lines, an engine's message quotes the statement or lists its plan.
    private static string Detail(string message) =>
        Wording.Printable(string.Join(' ', message.Trim().Split('\n', StringSplitOptions.TrimEntries).TakeWhile(line => line.Length > 0).Take(2)).TrimEnd('.', '!', ';'), 400);
}
