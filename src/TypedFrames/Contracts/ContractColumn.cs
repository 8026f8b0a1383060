using TypedFrames.Contracts;
using TypedFrames.Data;

namespace TypedFrames;

/// <summary>One column of a contract.</summary>
public sealed class ContractColumn
{
    private readonly ColumnSpec spec;

    internal ContractColumn(ColumnSpec spec, Field field) => (this.spec, Field) = (spec, field);

    /// <summary>The column's name.</summary>
    public string Name => Field.Name;

    /// <summary>What the column holds.</summary>
    public ColumnType Type => Field.Type;

    /// <summary>Whether it may hold nulls.</summary>
    public bool IsNullable => Field.IsNullable;

    /// <summary>Whether data may lack it.</summary>
    public bool IsOptional => Field.IsOptional;

    /// <summary>What it means, if the contract says.</summary>
    public string? Description => spec.Description;

    /// <summary>Its tags, which are also those of its checks.</summary>
    public IReadOnlyList<string> Tags => Array.AsReadOnly(spec.Tags);

    /// <summary>If it stands for a set of columns, the pattern that their names match.</summary>
    public string? Pattern => spec.Pattern;

    internal Field Field { get; }

    /// <inheritdoc/>
    public override string ToString() => $"{Name}: {Type}{(IsNullable ? "?" : "")}";
}
