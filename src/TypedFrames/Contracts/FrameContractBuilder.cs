using TypedFrames.Contracts;

namespace TypedFrames;

/// <summary>Builds a contract in code, for tables whose columns are known only at run time.</summary>
public sealed partial class FrameContractBuilder
{
    private readonly ContractDraft draft;

    /// <summary>Starts a contract with the given name.</summary>
    public FrameContractBuilder(string name)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        draft = new ContractDraft(name);
    }

    /// <summary>Adds a column. It may hold no nulls unless <paramref name="configure"/> says so.</summary>
    public FrameContractBuilder Column(string name, ColumnType type, Action<ContractColumnBuilder>? configure = null)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        ArgumentNullException.ThrowIfNull(type);
        var column = new ContractColumnBuilder(name, type);
        configure?.Invoke(column);
        draft.Columns.Add(column.Build());
        return this;
    }

    /// <summary>Says what becomes of columns that the contract does not name.</summary>
    public FrameContractBuilder WithExtraColumns(ExtraColumns extraColumns)
    {
        draft.ExtraColumns = extraColumns;
        return this;
    }

    /// <summary>Adds the check on the whole table that an attribute describes.</summary>
    public FrameContractBuilder Check(FrameCheckAttribute check)
    {
        ArgumentNullException.ThrowIfNull(check);
        return Add(check.ToCheck());
    }

    /// <summary>Sets the severity of the table's check that was added last.</summary>
    public FrameContractBuilder WithSeverity(CheckSeverity severity) => draft.Checks.AmendLast(this, check => check with { Severity = severity });

    /// <summary>Sets the fraction of rows that may fail the table's check that was added last.</summary>
    public FrameContractBuilder WithTolerance(double tolerance) => draft.Checks.AmendLast(this, check => check with { Tolerance = tolerance });

    /// <summary>Makes the contract.</summary>
    /// <exception cref="FrameException">A check is malformed, or does not fit its column.</exception>
    public FrameContract Build() => new(draft);

    private FrameContractBuilder Add(Check check)
    {
        draft.Checks.Add(check);
        return this;
    }
}

internal static class CheckLists
{
    public static TBuilder AmendLast<TBuilder>(this List<Check> checks, TBuilder builder, Func<Check, Check> amend)
    {
        checks[^1] = checks.Count > 0 ? amend(checks[^1]) : throw new InvalidOperationException("Add a check first: this changes the one that was added last.");
        return builder;
    }
}
