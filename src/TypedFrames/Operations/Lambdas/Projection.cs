using TypedFrames.Data;
using TypedFrames.Expressions;
using TypedFrames.Foundation;
using TypedFrames.Shared;

namespace TypedFrames.Operations;

/// <summary>How far a value is made to fit its C# type as it becomes a column.</summary>
internal enum Fit
{
    /// <summary>Not at all: it is on its way to something else.</summary>
    Raw,

    /// <summary>It may be null only if its type may. A decimal keeps every digit.</summary>
    Key,

    /// <summary>It goes into a frame that a later clause of its query reads. A decimal keeps every digit, unless it is declared or in a list.</summary>
    Carried,

    /// <summary>It goes into a frame, and a computed decimal is rounded.</summary>
    Final,
}

/// <summary>Computes values into columns.</summary>
internal sealed class Projection(RowScope scope, Fit fit)
{
    public ColumnData Column(Value value, Type type, string name) => Column(value, type, name, declared: null, within: null);

    /// <summary>A record's columns. If it is a row as it came, the columns that its type lacks come with it.</summary>
    public ColumnData[] Columns(Composite record, Type type)
    {
        if (record.Presence is not null)
        {
            scope.Forbid(record.IsNull(), "the whole row is null");
        }

        ColumnData[] own = Parts(record, ClrType.Of(type).IsSchema, within: null);
        return record.Source is null ? own : [.. own, .. StructColumns.Split(record.Source).Parts.Skip(own.Length)];
    }

    /// <summary>One of a record's columns.</summary>
    public ColumnData Member(Value value, RowMapper<object> shape, int at, bool isDeclared, Node? within = null) =>
        Column(value, shape.Mappings[at].ValueType, shape.Fields[at].Name, isDeclared && fit >= Fit.Carried ? shape.Fields[at] : null, within);

    private static bool HasLooseNull(ColumnType type, ColumnType declared) =>
        type.Children.Zip(declared.Children).Any(child => (child.First.IsNullable && !child.Second.IsNullable) || HasLooseNull(child.First.Type, child.Second.Type));

    private ColumnData[] Parts(Composite record, bool isDeclared, Node? within) => [.. record.Members.Select((member, at) => Member(member, record.Shape, at, isDeclared, within))];

    /// <param name="value">What is computed.</param>
    /// <param name="type">Its C# type.</param>
    /// <param name="name">Its column's name.</param>
    /// <param name="declared">Its column, if a schema declares one.</param>
    /// <param name="within">Where the record that it is part of is not null, if that can be.</param>
    private ColumnData Column(Value value, Type type, string name, Field? declared, Node? within)
    {
        ClrType clr = ClrType.Of(type);
        ColumnData column = value is Composite record ? Pack(record, clr, declared) : Compute((Scalar)value, clr, declared);
        bool allowsNull = declared?.IsNullable ?? clr.IsNullable;
        if (fit != Fit.Raw && !allowsNull && column.Field.IsNullable)
        {
            Node isNull = Nodes.Call(Op.IsNull, scope.Read(column));
            scope.Forbid(within is null ? isNull : Nodes.Call(Op.And, within, isNull), $"{name} is null, which its type does not allow");
            column = column.Nullable(within is not null);
        }

        bool isNullable = column.Field.IsNullable || (allowsNull && (declared is not null || type.IsValueType));
        return column with { Field = (declared ?? new Field(name, column.Type)) with { Type = column.Type, IsNullable = isNullable, LostSpelling = column.Field.LostSpelling, Digits = column.Field.Digits } };
    }

    private ColumnData Pack(Composite record, ClrType type, Field? declared) =>
        record.Source is { } whole && (fit < Fit.Carried || (declared is null ? fit == Fit.Carried || !whole.Type.HasLooseDecimal : whole.Type == declared.Type && !HasLooseNull(whole.Type, declared.Type)))
            ? whole
            : StructColumns.Pack(scope.Layout, Parts(record, type.IsSchema, record.Presence), record.Presence is null ? null : scope.Compute(record.Presence));

    private ColumnData Compute(Scalar value, ClrType type, Field? declared)
    {
        while (type.Wrapped is { } held)
        {
            type = ClrType.Of(held.PropertyType);
        }

        ColumnData column = value.Source ?? scope.Compute(type.Enum is null ? value.Node : EnumNumbers.Write(value.Node, type));
        if (declared is not null && column.Type.Groups is not null)
        {
            throw scope.Error(ErrorCodes.UnsupportedExpression, $"a group is put in the column {declared.Name}", "Make a list of it with ToList().");
        }

        ColumnType target = declared?.Type ?? (fit == Fit.Final || (fit == Fit.Carried && column.Type.Kind == TypeKind.List) ? WithDigits(column.Type) : column.Type);
        return target.Kind == TypeKind.Decimal && column.Type != target ? scope.Compute(Fitting.Round(scope.Read(column), target))
            : column.Type != target || (declared is not null && target.Kind == TypeKind.List && !ReferenceEquals(column.Type, target)) ? scope.Compute(Fitting.Convert(scope.Read(column), target))
            : column;
    }

    private ColumnType WithDigits(ColumnType type) => type == ColumnType.AnyDecimal ? scope.Digits : type.HasLooseDecimal ? type.WithParts((part, _) => WithDigits(part)) : type;
}
