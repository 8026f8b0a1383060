using System.Data.Common;
using TypedFrames.Databases;
using TypedFrames.Foundation;

namespace TypedFrames;

/// <summary>
/// An engine whose tables and queries are sources for any verb. It validates and profiles them itself, and sends back only the figures.
/// Like its connection, it does one thing at a time.
/// </summary>
public class FrameDatabase
{
    /// <summary>Works over a connection to DuckDB or PostgreSQL. One that is closed is opened for each call, and closed again.</summary>
    /// <exception cref="FrameException">The connection is to another database.</exception>
    public FrameDatabase(DbConnection connection, FrameDatabaseOptions? options = null)
        : this(AdoSession.Of(Arguments.Given(connection), options ?? new()), options)
    {
    }

    internal FrameDatabase(Session session, FrameDatabaseOptions? options) => (Session, AllowsStreaming) = (session, options?.AllowStreaming == true);

    internal Session Session { get; }

    internal bool AllowsStreaming { get; }

    /// <summary>A table or a view.</summary>
    /// <param name="name">Its name as it is stored, such as <c>orders</c> or <c>sales.orders</c>. Put a part that has a dot in double quotes.</param>
    public FrameSource Table(string name) => FrameSource.Of(new DatabaseTable(this, TableName.Parse(name)));

    /// <summary>The rows of a query.</summary>
    /// <param name="sql">One SELECT.</param>
    /// <param name="parameters">The values for its placeholders, which are <c>$name</c> in DuckDB, <c>@name</c> in PostgreSQL and <c>:name</c> in Spark.</param>
    public FrameSource Query(string sql, IReadOnlyDictionary<string, object?>? parameters = null)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(sql);

        // The line break ends a comment that the query may end in.
        Sql values = Sql.Join("", parameters?.Select(parameter => Sql.Bound(parameter.Value, parameter.Key.TrimStart('$', '@', ':'))) ?? []);
        return FrameSource.Of(new DatabaseTable(this, "the query", $"({Sql.Raw(UserQuery.OneStatement(sql, Session.Dialect))}{values}\n)"));
    }

    /// <summary>Parts one of this engine's tables or queries into two tables, without a row leaving it. The invalid rows are kept as they are, with <c>_checks</c>, the checks that each broke.</summary>
    /// <param name="contract">The contract. A row is invalid if it fails any of its checks of error severity.</param>
    /// <param name="source">From <see cref="Table"/> or <see cref="Query"/>.</param>
    /// <param name="valid">The table for the valid rows, in the contract's types.</param>
    /// <param name="invalid">The table for the others.</param>
    /// <param name="write">What is done with either if it is there already.</param>
    /// <param name="options">The options. A split always runs every check.</param>
    /// <param name="cancellationToken">Stops it, with nothing written.</param>
    /// <exception cref="FrameException">A column is missing, the engine cannot run a check on rows, or a table cannot be written.</exception>
    public TableSplitResult Split(
        FrameContract contract, FrameSource source, string valid, string invalid, TableWrite write = TableWrite.Create, FrameValidationOptions? options = null, CancellationToken cancellationToken = default) =>
        Job.Run(options, new Quarantine(this, contract, source, valid, invalid, write, options).RunAsync, cancellationToken);

    /// <inheritdoc cref="Split"/>
    public Task<TableSplitResult> SplitAsync(
        FrameContract contract, FrameSource source, string valid, string invalid, TableWrite write = TableWrite.Create, FrameValidationOptions? options = null, CancellationToken cancellationToken = default) =>
        Job.RunAsync(options, new Quarantine(this, contract, source, valid, invalid, write, options).RunAsync, cancellationToken);

    /// <summary>Loads any source into a table of DuckDB or PostgreSQL, by column name and in one transaction.</summary>
    /// <exception cref="FrameException">The table lacks a column, or cannot hold a value. Nothing is then written.</exception>
    public TableLoadResult Load(FrameSource source, string table, TableWrite write = TableWrite.Append, FrameLoadOptions? options = null, CancellationToken cancellationToken = default) =>
        Job.Run(options, new Loader(Session, new[] { Arguments.Given(source) }.ToAsyncEnumerable(), table, write).RunAsync, cancellationToken);

    /// <inheritdoc cref="Load(FrameSource, string, TableWrite, FrameLoadOptions?, CancellationToken)"/>
    public Task<TableLoadResult> LoadAsync(FrameSource source, string table, TableWrite write = TableWrite.Append, FrameLoadOptions? options = null, CancellationToken cancellationToken = default) =>
        Job.RunAsync(options, new Loader(Session, new[] { Arguments.Given(source) }.ToAsyncEnumerable(), table, write).RunAsync, cancellationToken);

    /// <summary>Loads frames as they come, all in one transaction.</summary>
    /// <exception cref="FrameException">The table lacks a column, or cannot hold a value. Nothing is then written.</exception>
    public TableLoadResult Load(IEnumerable<Frame> batches, string table, TableWrite write = TableWrite.Append, FrameLoadOptions? options = null, CancellationToken cancellationToken = default) =>
        Job.Run(options, new Loader(Session, Arguments.Given(batches).Select(FrameSource.From).ToAsyncEnumerable(), table, write).RunAsync, cancellationToken);

    /// <inheritdoc cref="Load(IEnumerable{Frame}, string, TableWrite, FrameLoadOptions?, CancellationToken)"/>
    public Task<TableLoadResult> LoadAsync(IAsyncEnumerable<Frame> batches, string table, TableWrite write = TableWrite.Append, FrameLoadOptions? options = null, CancellationToken cancellationToken = default) =>
        Job.RunAsync(options, new Loader(Session, Arguments.Given(batches).Select(frame => FrameSource.From(frame)), table, write).RunAsync, cancellationToken);
}
