using TypedFrames.Contracts;
using TypedFrames.Data;
using TypedFrames.Shared;

namespace TypedFrames;

/// <summary>Builds a contract in code, for tables whose columns are known only at run time.</summary>
public sealed partial class FrameContractBuilder
{
    private readonly CheckList checks = new();
    private readonly List<ColumnSpec> columns = [];
    private ContractSpec spec;

    /// <summary>Starts a contract with the given name.</summary>
    public FrameContractBuilder(string name)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        spec = new ContractSpec(name);
    }

    /// <summary>Adds a column. It may hold no nulls unless <paramref name="configure"/> says so.</summary>
    public FrameContractBuilder Column(string name, ColumnType type, Action<ContractColumnBuilder>? configure = null)
    {
        ArgumentNullException.ThrowIfNull(type);
        return AddColumn(Describe(new Field(name, type, IsNullable: false)), configure);
    }

    /// <summary>Adds a column of structs, whose fields and checks are those of another contract.</summary>
    public FrameContractBuilder Column(string name, FrameContract fields, Action<ContractColumnBuilder>? configure = null)
    {
        ArgumentNullException.ThrowIfNull(fields);
        return AddColumn(ColumnSpec.StructOf(name, fields.Spec), configure);
    }

    /// <summary>Says what the table holds.</summary>
    public FrameContractBuilder Description(string description) => Change(spec with { Description = description });

    /// <summary>Says what becomes of columns that the contract does not name.</summary>
    public FrameContractBuilder WithExtraColumns(ExtraColumns extraColumns) => Change(spec with { ExtraColumns = extraColumns });

    /// <summary>Values that stand for null in each column that has none of its own.</summary>
    public FrameContractBuilder NullValues(params string[] values) => Change(spec with { NullValues = [.. values] });

    /// <inheritdoc cref="ToleratesAttribute" path="/summary"/>
    public FrameContractBuilder Tolerates(TextFaults faults) => Change(spec with { Tolerated = faults });

    /// <summary>Names some columns together. The name can then stand for them in a list of columns.</summary>
    public FrameContractBuilder ColumnGroup(string name, params string[] columns) => Change(spec with { Groups = [.. spec.Groups, (name, [.. columns])] });

    /// <summary>Adds the check on the whole table that an attribute describes, such as one of your own.</summary>
    public FrameContractBuilder Check(FrameCheckAttribute check)
    {
        ArgumentNullException.ThrowIfNull(check);
        return Add([.. check.ToChecks()]);
    }

    /// <inheritdoc cref="ContractColumnBuilder.WithSeverity"/>
    public FrameContractBuilder WithSeverity(CheckSeverity severity) => checks.Amend(this, check => check with { Severity = severity });

    /// <inheritdoc cref="ContractColumnBuilder.WithTolerance"/>
    public FrameContractBuilder WithTolerance(double tolerance) => checks.Amend(this, check => check with { Tolerance = tolerance });

    /// <inheritdoc cref="ContractColumnBuilder.WithTags"/>
    public FrameContractBuilder WithTags(params string[] tags) => checks.Amend(this, check => check with { Tags = [.. tags] });

    /// <inheritdoc cref="ContractColumnBuilder.Per"/>
    public FrameContractBuilder Per(params string[] columns) => checks.Amend(this, check => check with { Per = [.. columns] });

    /// <summary>Makes the contract.</summary>
    /// <exception cref="FrameException">A check is malformed, or does not fit its column.</exception>
    public FrameContract Build() => new(spec with { Columns = [.. columns], Checks = checks.All });

    // The type may be a list's or a struct's, taken from a frame or from another contract.
    private static ColumnSpec Describe(Field field) =>
        new(field) { Inner = field.Type.Is(TypeFamilies.Nested) ? new ContractSpec(field.Name) { Columns = Array.ConvertAll(field.Type.Children, Describe) } : null };

    private FrameContractBuilder AddColumn(ColumnSpec start, Action<ContractColumnBuilder>? configure)
    {
        ArgumentException.ThrowIfNullOrEmpty(start.Name, "name");
        var column = new ContractColumnBuilder(start);
        configure?.Invoke(column);
        columns.Add(column.Build());
        return Add();
    }

    private FrameContractBuilder Change(ContractSpec changed)
    {
        spec = changed;
        return Add();
    }

    private FrameContractBuilder Add(params Check[] added)
    {
        checks.Add(added);
        return this;
    }
}
