using TypedFrames.Contracts;
using TypedFrames.Data;

namespace TypedFrames;

/// <summary>Describes one column of a contract that is built in code.</summary>
public sealed partial class ContractColumnBuilder
{
    private readonly List<Check> checks = [];
    private Field field;

    internal ContractColumnBuilder(string name, ColumnType type) => field = new Field(name, type, IsNullable: false);

    /// <summary>Lets the column hold nulls.</summary>
    public ContractColumnBuilder Nullable()
    {
        field = field with { IsNullable = true };
        return this;
    }

    /// <summary>Adds the check that an attribute describes.</summary>
    public ContractColumnBuilder Check(FrameCheckAttribute check)
    {
        ArgumentNullException.ThrowIfNull(check);
        checks.Add(check.ToCheck());
        return this;
    }

    /// <summary>Sets the severity of the check that was added last.</summary>
    public ContractColumnBuilder WithSeverity(CheckSeverity severity) => checks.AmendLast(this, check => check with { Severity = severity });

    /// <summary>Sets the fraction of rows that may fail the check that was added last.</summary>
    public ContractColumnBuilder WithTolerance(double tolerance) => checks.AmendLast(this, check => check with { Tolerance = tolerance });

    internal ContractColumn Build() => new(field, [.. checks]);
}
