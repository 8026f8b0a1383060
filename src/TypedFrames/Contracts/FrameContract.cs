using TypedFrames.CompilerServices;
using TypedFrames.Contracts;
using TypedFrames.Data;
using TypedFrames.Foundation;

namespace TypedFrames;

/// <summary>What a table must be: its columns, their types and their checks. It is immutable.</summary>
public class FrameContract
{
    private bool? refersToTables;

    internal FrameContract(ContractSpec declared)
    {
        Scope = new Scope([], "", IsItems: false, ContractNormaliser.Normalise(declared));
        Rules = [.. ContractLowering.Lower(Scope, Name)];
        Columns = Array.AsReadOnly(Spec.Columns.Zip(Scope.Fields, (column, field) => new ContractColumn(column, field)).ToArray());
    }

    /// <summary>The table's name, for reports and for references to it.</summary>
    public string Name => Spec.Name;

    /// <summary>What the table holds, if the contract says.</summary>
    public string? Description => Spec.Description;

    /// <summary>The columns, in order.</summary>
    public IReadOnlyList<ContractColumn> Columns { get; }

    /// <summary>What becomes of columns that the contract does not name.</summary>
    public ExtraColumns ExtraColumns => Spec.ExtraColumns;

    /// <summary>The named groups of columns.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<string>> Groups => Spec.Groups.ToDictionary(group => group.Name, IReadOnlyList<string> (group) => [.. group.Columns]);

    internal Scope Scope { get; }

    internal ContractSpec Spec => Scope.Spec;

    internal Rule[] Rules { get; }

    internal bool RefersToTables => refersToTables ??= Rules.Any(rule => rule.Form is ReferenceForm);

    /// <summary>The contract of a <see cref="FrameSchemaAttribute"/> record.</summary>
    /// <exception cref="FrameException">A check of the record is malformed.</exception>
    public static FrameContract<T> Of<T>()
        where T : IFrameSchema<T> => FrameContract<T>.Cached ??= SchemaBuilder<T>.Build(T.Describe);

    /// <summary>Reads a contract from the text of a YAML or JSON contract file.</summary>
    /// <exception cref="FrameException">The contract is malformed.</exception>
    public static FrameContract Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        return new FrameContract(ContractReader.Read(text, "The contract"));
    }

    /// <summary>Reads a YAML or JSON contract file.</summary>
    /// <exception cref="FrameException">The file cannot be read, or the contract is malformed.</exception>
    public static FrameContract Load(string path) => Job.Run(null, job => ContractFile.LoadAsync(path, job), CancellationToken.None);

    /// <inheritdoc cref="Load"/>
    public static Task<FrameContract> LoadAsync(string path, CancellationToken cancellationToken = default) =>
        Job.RunAsync(null, job => ContractFile.LoadAsync(path, job), cancellationToken);

    /// <summary>Writes a contract file: JSON if the path ends in <c>.json</c>, and else YAML.</summary>
    /// <exception cref="FrameException">The file cannot be written.</exception>
    public void Save(string path) => Job.Run(null, job => ContractFile.SaveAsync(this, path, job), CancellationToken.None);

    /// <inheritdoc cref="Save"/>
    public Task SaveAsync(string path, CancellationToken cancellationToken = default) => Job.RunAsync(null, job => ContractFile.SaveAsync(this, path, job), cancellationToken);

    /// <summary>The text of its contract file. A rule that runs on columns is written as an expression, and any other C# by its registered name.</summary>
    public string ToYaml() => ContractWriter.ToYaml(this);

    /// <summary>A contract with only these columns or groups, and the checks that need no others.</summary>
    /// <exception cref="FrameException">There is no such column.</exception>
    public FrameContract Pick(params string[] columns) => ContractEditing.Keep(this, columns, keeps: true);

    /// <summary>A contract without these columns or groups, or the checks that need them.</summary>
    /// <exception cref="FrameException">There is no such column.</exception>
    public FrameContract Omit(params string[] columns) => ContractEditing.Keep(this, columns, keeps: false);

    /// <summary>A contract in which a column has another name, in its checks too.</summary>
    /// <exception cref="FrameException">There is no such column, or the new name is taken.</exception>
    public FrameContract Rename(string column, string newName) => ContractEditing.Rename(this, column, newName);

    /// <summary>A contract that data meets only if it meets both. It has this one's name.</summary>
    /// <exception cref="FrameException">The two disagree on a column's type, or on how it is read.</exception>
    public FrameContract Merge(FrameContract other) => ContractEditing.Merge(this, other);

    /// <summary>Lists what has changed from one version of a contract to the next.</summary>
    public static IReadOnlyList<ContractChange> Diff(FrameContract old, FrameContract @new) => ContractDiff.Compare(old, @new);

    /// <inheritdoc/>
    public override string ToString() => Name;
}

/// <summary>The contract of a record, whose verbs give typed frames.</summary>
/// <typeparam name="T">The record.</typeparam>
public sealed class FrameContract<T> : FrameContract
{
    internal FrameContract(ContractSpec spec, RowMapper<T> mapper)
        : base(spec) => Mapper = mapper with { Fields = [.. Columns.Where(column => column.Pattern is null).Select(column => column.Field)], Groups = Spec.Groups };

    // Not a static initializer, which would wrap a malformed check's error in one of its own.
    internal static FrameContract<T>? Cached { get; set; }

    internal RowMapper<T> Mapper { get; }
}
