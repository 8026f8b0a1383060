using System.Data;
using System.Data.Common;
using System.Net.Sockets;
using System.Runtime.CompilerServices;
using TypedFrames.Data;
using TypedFrames.Foundation;

namespace TypedFrames.Databases;

/// <summary>A session over ADO.NET. It refers to no driver, so it works with whichever version the user has.</summary>
internal abstract class AdoSession(DbConnection connection, DbTransaction? given, Dialect dialect) : Session(dialect)
{
    private const string Savepoint = "typedframes";

    // By connection, since two sessions over one share its transaction.
    private static readonly ConditionalWeakTable<DbConnection, Unit> Open = [];

    public override object Link => connection;

    public override bool HasTransactions => true;

    protected abstract IsolationLevel Snapshot { get; }

    protected abstract bool HasSavepoints { get; }

    public static AdoSession Of(DbConnection connection, FrameDatabaseOptions options) => (options.Engine, connection.GetType().Name) switch
    {
        _ when options.Transaction is { } transaction && transaction.Connection != connection =>
            throw new FrameException(ErrorCodes.Usage, "The transaction has ended, or is of another connection.", "Give the connection's open transaction, or none."),
        (SqlEngine.DuckDb, _) or (null, "DuckDBConnection") => new DuckDbSession(connection, options.Transaction),
        (SqlEngine.PostgreSql, _) or (null, "NpgsqlConnection") => new PostgreSqlSession(connection, options.Transaction),
        (_, var other) => throw new FrameException(
            ErrorCodes.Usage,
            $"Checks run inside DuckDB and PostgreSQL, and a {other} is to neither.",
            "For any other database, give a verb command.ExecuteReader() as its source. For a wrapped connection set Engine, and for Spark use SparkDatabase."),
    };

    /// <summary>A column of rows, from a JSON array of their texts.</summary>
    public abstract Sql Unpack(Sql json);

    /// <summary>A stored value from its text. This throws if it is none.</summary>
    public abstract Sql Parse(Sql text, StoredType type);

    public override async ValueTask<UnitOfWork> BeginAsync(bool writes, Job job)
    {
        if (Open.TryGetValue(connection, out Unit? outer))
        {
            return !writes && !outer.IsReading ? UnitOfWork.None : throw Busy();
        }

        var unit = new Unit(this, connection, job) { Transaction = given };
        Open.Add(connection, unit);
        try
        {
            await GuardAsync(job, () => unit.StartAsync(writes)).ConfigureAwait(false);
            return unit;
        }
        catch
        {
            await unit.DisposeAsync().ConfigureAwait(false);
            throw;
        }
    }

    public override IAsyncEnumerable<Batch> ReadAsync(Sql query, Job job) => ReadAsync(query, job, reader => AdoBatches.NextAsync(reader, job));

    public override ValueTask ExecuteAsync(Sql statement, Job job) => GuardAsync(job, async () =>
    {
        using DbCommand command = Prepare(statement);
        using CancellationTokenRegistration stop = job.Cancellation.Register(command.Cancel);
        await job.Either(() => command.ExecuteNonQuery(), () => command.ExecuteNonQueryAsync(job.Cancellation)).ConfigureAwait(false);
    });

    /// <summary>Readies a transaction of our own, or a savepoint in the caller's.</summary>
    protected abstract ValueTask ConfigureAsync(bool writes, bool isOurs, Job job);

    protected virtual void Configure(DbCommand command)
    {
    }

    /// <summary>Follows a result that has ended.</summary>
    protected virtual ValueTask RequireCompleteAsync(Job job) => ValueTask.CompletedTask;

    protected async IAsyncEnumerable<Batch> ReadAsync(Sql query, Job job, Func<DbDataReader, ValueTask<Batch?>> next)
    {
        Unit unit = Open.TryGetValue(connection, out Unit? open) && !open.IsReading ? open : throw Busy();
        using DbCommand command = Prepare(query);
        using CancellationTokenRegistration stop = job.Cancellation.Register(command.Cancel);
        DbDataReader? reader = null;
        Batch? item = null;
        try
        {
            unit.IsReading = true;
            await GuardAsync(job, async () => reader = job.IsAsync ? await command.ExecuteReaderAsync(job.Cancellation).ConfigureAwait(false) : command.ExecuteReader()).ConfigureAwait(false);
            while (true)
            {
                await GuardAsync(job, async () => item = await next(reader!).ConfigureAwait(false)).ConfigureAwait(false);
                if (item is null)
                {
                    break;
                }

                yield return item;
            }
        }
        finally
        {
            // A reader that is left early would first fetch all the rest.
            await QuietlyAsync(() => item is null ? ValueTask.CompletedTask : job.Either(command.Cancel, () => Task.Run(command.Cancel))).ConfigureAwait(false);
            await QuietlyAsync(() => reader is null ? ValueTask.CompletedTask : job.Either(reader.Dispose, () => reader.DisposeAsync().AsTask())).ConfigureAwait(false);
            unit.IsReading = false;
        }

        await RequireCompleteAsync(job).ConfigureAwait(false);
    }

    /// <summary>Tidying up must not hide the error that led to it.</summary>
    private static async ValueTask QuietlyAsync(Func<ValueTask> tidy)
    {
        try
        {
            await tidy().ConfigureAwait(false);
        }
        catch (Exception error) when (error is DbException or InvalidOperationException or OperationCanceledException or FrameException)
        {
        }
    }

    private FrameException Busy() => new(
        ErrorCodes.Usage, $"The connection to {Dialect.Name} is in use by another read or write.", "Give each its own connection, or part a table inside the engine with FrameDatabase.Split.");

    private DbCommand Prepare(Sql sql)
    {
        var statement = Statement.Of(sql, Dialect);
        DbCommand command = connection.CreateCommand();
        (command.CommandText, command.CommandTimeout, command.Transaction) = (statement.Text, 0, Open.TryGetValue(connection, out Unit? unit) ? unit.Transaction : given);
        foreach ((string name, object? value) in statement.Values)
        {
            DbParameter parameter = command.CreateParameter();
            (parameter.ParameterName, parameter.Value) = (name, value ?? DBNull.Value);
            command.Parameters.Add(parameter);
        }

        Configure(command);
        return command;
    }

    private async ValueTask GuardAsync(Job job, Func<ValueTask> work)
    {
        job.Cancellation.ThrowIfCancellationRequested();
        try
        {
            await work().ConfigureAwait(false);
        }
        catch (Exception error) when (error is DbException or InvalidOperationException or IOException or SocketException or TimeoutException or OperationCanceledException)
        {
            job.Cancellation.ThrowIfCancellationRequested();
            throw error switch
            {
                // By the standard's codes: a fault of the connection, or a server that is going down or not yet up.
                DbException { SqlState: ['0', '8', ..] or ['5', '7', 'P', ..] } or DbException { SqlState: null, IsTransient: true } or IOException or SocketException or TimeoutException =>
                    Lost(Dialect.Name, error.Message, error),
                InvalidOperationException when connection.State is ConnectionState.Broken or ConnectionState.Closed && connection.ConnectionString.Length > 0 => Lost(Dialect.Name, error.Message, error),
                _ => Refused(Dialect.Name, error.Message, error, retryable: (error as DbException)?.IsTransient == true),
            };
        }
    }

    private sealed class Unit(AdoSession session, DbConnection connection, Job job) : UnitOfWork
    {
        private bool hasOpened, isOurs, hasSavepoint;

        public DbTransaction? Transaction { get; set; }

        public bool IsReading { get; set; }

        public async ValueTask StartAsync(bool writes)
        {
            hasOpened = connection.State != ConnectionState.Open;
            if (hasOpened)
            {
                await job.Either(connection.Open, () => connection.OpenAsync(job.Cancellation)).ConfigureAwait(false);
            }

            try
            {
                isOurs = Transaction is null;
                Transaction ??= job.IsAsync ? await connection.BeginTransactionAsync(session.Snapshot, job.Cancellation).ConfigureAwait(false) : connection.BeginTransaction(session.Snapshot);
            }
            catch (InvalidOperationException error) when (connection.State == ConnectionState.Open)
            {
                throw new FrameException(ErrorCodes.Usage, $"The connection to {session.Dialect.Name} has a transaction already.", "Give it as FrameDatabaseOptions.Transaction.", error);
            }

            if (!isOurs && session.HasSavepoints)
            {
                await session.ExecuteAsync(Sql.Raw($"SAVEPOINT {Savepoint}"), job).ConfigureAwait(false);
                hasSavepoint = true;
            }

            await session.ConfigureAsync(writes, isOurs, job).ConfigureAwait(false);
        }

        public override async ValueTask CommitAsync()
        {
            // Once it is sent, it is not to be cancelled: nobody would know how it had ended.
            var steady = new Job(null, job.IsAsync, CancellationToken.None);
            await session.GuardAsync(steady, () => isOurs ? job.Either(Transaction!.Commit, () => Transaction!.CommitAsync())
                : hasSavepoint ? session.ExecuteAsync(Sql.Raw($"RELEASE SAVEPOINT {Savepoint}"), steady)
                : ValueTask.CompletedTask).ConfigureAwait(false);
            hasSavepoint = false;
        }

        public override void Abandon() => Job.Completed(EndAsync(isAsync: false));

        protected override async ValueTask EndAsync() => await EndAsync(job.IsAsync).ConfigureAwait(false);

        private async ValueTask<bool> EndAsync(bool isAsync)
        {
            var steady = new Job(null, isAsync, CancellationToken.None);
            await QuietlyAsync(() => isOurs && Transaction is { } ours ? steady.Either(ours.Dispose, () => ours.DisposeAsync().AsTask())
                : hasSavepoint ? session.ExecuteAsync(Sql.Raw($"ROLLBACK TO SAVEPOINT {Savepoint}; RELEASE SAVEPOINT {Savepoint}"), steady)
                : ValueTask.CompletedTask).ConfigureAwait(false);
            await QuietlyAsync(() => hasOpened ? steady.Either(connection.Close, connection.CloseAsync) : ValueTask.CompletedTask).ConfigureAwait(false);
            return Open.Remove(connection);
        }
    }
}
