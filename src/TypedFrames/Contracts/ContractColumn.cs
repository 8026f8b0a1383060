using TypedFrames.Contracts;
using TypedFrames.Data;

namespace TypedFrames;

/// <summary>One column of a contract.</summary>
public sealed class ContractColumn
{
    internal ContractColumn(Field field, Check[] checks)
    {
        Field = field;
        Checks = checks;
    }

    /// <summary>The column's name.</summary>
    public string Name => Field.Name;

    /// <summary>What the column holds.</summary>
    public ColumnType Type => Field.Type;

    /// <summary>Whether it may hold nulls.</summary>
    public bool IsNullable => Field.IsNullable;

    internal Field Field { get; }

    internal Check[] Checks { get; }

    /// <inheritdoc/>
    public override string ToString() => $"{Name}: {Type}{(IsNullable ? "?" : "")}";
}
