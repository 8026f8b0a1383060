using TypedFrames.Data;
using TypedFrames.Shared;

namespace TypedFrames.Contracts;

/// <summary>A contract as plain data, which every front end makes. What is inside a list or a struct is described by one too.</summary>
internal sealed record ContractSpec(string Name)
{
    public string? Description { get; init; }

    public ExtraColumns ExtraColumns { get; init; }

    public TextFaults Tolerated { get; init; }

    /// <summary>For the columns that have none of their own.</summary>
    public string[] NullValues { get; init; } = [];

    public ColumnSpec[] Columns { get; init; } = [];

    /// <summary>The checks that stand on the table as a whole.</summary>
    public Check[] Checks { get; init; } = [];

    public (string Name, string[] Columns)[] Groups { get; init; } = [];

    /// <summary>The columns as they are read: with the table's null values, and with the types that their parts make.</summary>
    public Field[] Fields() => Array.ConvertAll(Columns, column => column.Resolved() with { NullValues = column.Field.NullValues.Length > 0 ? column.Field.NullValues : NullValues });
}

internal sealed record ColumnSpec(Field Field)
{
    public string Name => Field.Name;

    public Check[] Checks { get; init; } = [];

    public string? Description { get; init; }

    public string[] Tags { get; init; } = [];

    /// <summary>Makes this stand for every column whose whole name matches.</summary>
    public string? Pattern { get; init; }

    /// <summary>A struct's fields and checks, or a list's items as one column.</summary>
    public ContractSpec? Inner { get; init; }

    /// <summary>The file and line that declare it, for errors.</summary>
    public string? Origin { get; init; }

    public bool IsList => Field.Type.Kind == TypeKind.List;

    public static ColumnSpec StructOf(string name, ContractSpec fields) => new(new Field(name, ColumnType.StructOf(fields.Fields()), IsNullable: false)) { Inner = fields };

    public static ColumnSpec ListOf(string name, ColumnSpec items)
    {
        var inner = new ContractSpec(name) { Columns = [items.Named(Field.ItemName)] };
        return new(new Field(name, ColumnType.ListOf(inner.Fields()[0]), IsNullable: false)) { Inner = inner };
    }

    /// <summary>A column's name and type alone. It and its parts may be null.</summary>
    public static ColumnSpec ShapeOf(Field field) => (field.Type.Kind switch
    {
        TypeKind.List => ListOf(field.Name, ShapeOf(field.Type.Children[0])),
        TypeKind.Struct => StructOf(field.Name, new ContractSpec(field.Name) { Columns = [.. field.Type.Children.Select(ShapeOf)] }),
        _ => new ColumnSpec(new Field(field.Name, field.Type)),
    }).With(own => own with { IsNullable = true });

    public ColumnSpec Named(string name) => With(field => field with { Name = name });

    public ColumnSpec With(Func<Field, Field> change) => this with { Field = change(Field) };

    public Field Resolved() => Inner is null ? Field : Field with { Type = IsList ? ColumnType.ListOf(Inner.Fields()[0]) : ColumnType.StructOf(Inner.Fields()) };
}
