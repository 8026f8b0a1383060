using TypedFrames.Foundation;
using TypedFrames.IO;
using TypedFrames.Profiling;
using TypedFrames.Validation;

namespace TypedFrames.Databases;

/// <summary>A table or a query, as a source.</summary>
/// <param name="database">Where it is.</param>
/// <param name="name">What messages call it.</param>
/// <param name="from">Its quoted name, or the query in brackets.</param>
internal sealed class DatabaseTable(FrameDatabase database, string name, Sql from) : IValidatingTable, IProfilingTable
{
    public DatabaseTable(FrameDatabase database, TableName table)
        : this(database, table.ToString(), table.In(database.Session.Dialect)) => Table = table;

    public FrameDatabase Database => database;

    public Session Session => database.Session;

    /// <summary>Null for a query.</summary>
    public TableName? Table { get; }

    public async ValueTask<Relation> DescribeAsync(Job job) => new(Session.Dialect, name, from, await Session.DescribeAsync(from, Table, job).ConfigureAwait(false), job);

    public async ValueTask<TableReader> OpenAsync(Job job) => new RelationReader(Session, await Session.WithinAsync(writes: false, job, () => DescribeAsync(job)).ConfigureAwait(false), job);

    public ValueTask<ValidationReport> ValidateAsync(FrameContract contract, FrameValidationOptions options, Job job) =>
        Session.WithinAsync(writes: false, job, async () => await (await EngineValidation.PlanAsync(this, contract, options, job).ConfigureAwait(false)).RunAsync().ConfigureAwait(false));

    public ValueTask<TableFacts> TallyAsync(FrameProfileOptions options, bool findsKeys, Job job) =>
        Session.WithinAsync(writes: false, job, () => EngineProfiler.TallyAsync(this, options, findsKeys, job));
}
