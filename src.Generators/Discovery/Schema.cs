using Microsoft.CodeAnalysis;

namespace TypedFrames.Generators.Discovery;

/// <summary>A [FrameSchema] record, in symbols. The generator makes its model from this, and the analyzers report on it.</summary>
/// <param name="Type">The record.</param>
/// <param name="Naming">Its own naming, or else its base's.</param>
/// <param name="Base">The nearest base that is a schema, if any.</param>
/// <param name="Columns">All its columns, inherited ones first.</param>
/// <param name="Unsupported">Properties that hold data, but whose type cannot be a column.</param>
internal sealed record Schema(INamedTypeSymbol Type, Naming Naming, Schema? Base, List<SchemaColumn> Columns, List<IPropertySymbol> Unsupported)
{
    /// <summary>The schemas that it names in [ColumnsFrom].</summary>
    public Schema[] Lenders { get; init; } = [];

    public int IndexOf(string property) => Columns.FindIndex(column => column.Property.Name == property);
}

/// <summary>One column, with the attributes that its record, and not a base of it, puts on it.</summary>
internal sealed record SchemaColumn(IPropertySymbol Property, string Name, ColumnShape Shape, AttributeData[] Attributes)
{
    /// <summary>Whether it stands for a set of columns, each of its shape.</summary>
    public bool IsSet => ColumnShape.SetValues(Property.Type) is not null;
}
