using TypedFrames.CompilerServices;
using TypedFrames.Contracts;
using TypedFrames.Data;
using TypedFrames.Foundation;

namespace TypedFrames;

/// <summary>What a table must be: its columns, their types and their checks. It is immutable.</summary>
public class FrameContract
{
    internal FrameContract(ContractDraft draft)
    {
        Name = draft.Name;
        ExtraColumns = draft.ExtraColumns;
        Columns = Array.AsReadOnly(draft.Columns.ToArray());
        Checks = [.. draft.Checks];
        Rules = ContractLowering.Lower(draft);
    }

    /// <summary>The table's name, for reports.</summary>
    public string Name { get; }

    /// <summary>The columns, in order.</summary>
    public IReadOnlyList<ContractColumn> Columns { get; }

    /// <summary>What becomes of columns that the contract does not name.</summary>
    public ExtraColumns ExtraColumns { get; }

    /// <summary>The checks that stand on the table as a whole.</summary>
    internal Check[] Checks { get; }

    internal Rule[] Rules { get; }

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

    /// <inheritdoc/>
    public override string ToString() => Name;
}

/// <summary>The contract of a record, whose verbs give typed frames.</summary>
/// <typeparam name="T">The record.</typeparam>
public sealed class FrameContract<T> : FrameContract
{
    internal FrameContract(ContractDraft draft, RowMapper<T> mapper)
        : base(draft) => Mapper = mapper;

    // Not a static initializer, which would wrap a malformed check's error in one of its own.
    internal static FrameContract<T>? Cached { get; set; }

    internal RowMapper<T> Mapper { get; }
}
