using TypedFrames.Contracts;
using TypedFrames.Data;
using TypedFrames.Expressions;
using TypedFrames.Foundation;
using TypedFrames.Shared;
using TypedFrames.Validation;

namespace TypedFrames;

/// <summary>Tables that refer to each other by foreign keys, each under its contract's name. It is immutable: <c>Add</c> gives a new set.</summary>
public sealed class FrameSet
{
    private readonly Table[] tables;

    /// <summary>Starts a set with no tables.</summary>
    public FrameSet() => tables = [];

    private FrameSet(Table[] tables) => this.tables = tables;

    /// <summary>The set with one more table, whose contract is a record's.</summary>
    public FrameSet Add<T>(FrameSource source)
        where T : IFrameSchema<T> => Add(FrameContract.Of<T>(), source);

    /// <summary>The set with one more table.</summary>
    public FrameSet Add(FrameContract contract, FrameSource source)
    {
        ArgumentNullException.ThrowIfNull(contract);
        return With(new Table(contract.Name, contract, source));
    }

    /// <summary>The set with a table that is only referred to, and not validated.</summary>
    public FrameSet Add(string name, FrameSource source)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        return With(new Table(name, null, source));
    }

    /// <summary>Validates each table that has a contract, foreign keys included. Streams are taken into memory, since they may be read twice.</summary>
    /// <exception cref="FrameException">A source cannot be read, or lacks a column that is referred to.</exception>
    public FrameSetReport Validate(FrameValidationOptions? options = null, CancellationToken cancellationToken = default) =>
        Job.Run(options, job => ValidateAsync(options ?? FrameValidationOptions.Default, job), cancellationToken);

    /// <inheritdoc cref="Validate"/>
    public Task<FrameSetReport> ValidateAsync(FrameValidationOptions? options = null, CancellationToken cancellationToken = default) =>
        Job.RunAsync(options, job => ValidateAsync(options ?? FrameValidationOptions.Default, job), cancellationToken);

    internal IEnumerable<string> Names => tables.Select(table => table.Name);

    internal bool Has(string name) => Array.Exists(tables, table => table.Name == name);

    /// <summary>The table that a foreign key refers to, with a contract for just the columns that it names there.</summary>
    internal (FrameSource Source, FrameContract Targets) Referred(ReferenceForm reference, Field[] own)
    {
        Table table = tables.First(table => table.Name == reference.Table);
        Field[] declared = table.Contract?.Scope.Fields ?? [];
        ColumnSpec Target(string name, Field referring) => new(
            NameMatching.Find(name, table.Contract?.Scope.Names ?? []) is >= 0 and var at ? declared[at] : new Field(name, Nodes.Computed(referring.Type)) { Format = referring.Format });
        return (table.Source, new FrameContract(new ContractSpec(table.Name) { ExtraColumns = ExtraColumns.Drop, Columns = [.. reference.Targets.Zip(own, Target)] }));
    }

    /// <summary>The keys that a foreign key refers to, in the types of the columns that refer. One that those cannot hold matches nothing. A batch lasts until the next is asked for.</summary>
    internal async IAsyncEnumerable<(KeyColumn Keys, Arena Arena, long LikelyRows)> KeysAsync(ReferenceForm reference, Field[] own, Job job)
    {
        (FrameSource source, FrameContract targets) = await ReferredAgainAsync(reference, own, job).ConfigureAwait(false);
        using ValidationRun run = await Verbs.StartKeepingAsync(targets, source, null, RunMode.Validate, job).ConfigureAwait(false);
        await foreach (Inspection inspection in run.InspectAsync().ConfigureAwait(false))
        {
            using Arena arena = inspection.Raw.Arena;
            Chunk[] parts = [.. inspection.Values.Columns.Zip(own, (part, field) => Conversion.Convert(part, Nodes.Computed(field.Type), arena).Values.NullAt(inspection.Raw.Malformed, arena))];
            yield return (KeyColumn.Of(parts, arena), arena, run.Reader.LikelyRows);
        }
    }

    /// <summary>As <see cref="Referred"/>, with a source that can be read any number of times.</summary>
    internal async ValueTask<(FrameSource Source, FrameContract Targets)> ReferredAgainAsync(ReferenceForm reference, Field[] own, Job job) =>
        (await tables.First(table => table.Name == reference.Table).OpenAsync(job).ConfigureAwait(false), Referred(reference, own).Targets);

    private FrameSet With(Table table)
    {
        ArgumentNullException.ThrowIfNull(table.Source, "source");
        return Has(table.Name) ? throw new ArgumentException($"The set has a table named '{table.Name}' already.", nameof(table)) : new FrameSet([.. tables, table]);
    }

    private async ValueTask<FrameSetReport> ValidateAsync(FrameValidationOptions options, Job job)
    {
        options = options with { Related = new FrameSet([.. tables.UnionBy(options.Related?.tables ?? [], table => table.Name)]) };
        var reports = new List<ValidationReport>();
        foreach (Table table in tables.Where(table => table.Contract is not null))
        {
            FrameSource source = await table.OpenAsync(job).ConfigureAwait(false);
            reports.Add(await Verbs.ValidateAsync(table.Contract!, source, options, new Job(options, job.IsAsync, job.Cancellation)).ConfigureAwait(false));
        }

        return new FrameSetReport(reports);
    }

    private sealed record Table(string Name, FrameContract? Contract, FrameSource Source)
    {
        private FrameSource? repeatable;

        public async ValueTask<FrameSource> OpenAsync(Job job) => repeatable ??= await Source.RepeatableAsync(job).ConfigureAwait(false);
    }
}
