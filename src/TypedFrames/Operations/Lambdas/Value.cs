using TypedFrames.Data;
using TypedFrames.Expressions;
using TypedFrames.Foundation;
using TypedFrames.Shared;

namespace TypedFrames.Operations;

/// <summary>What a piece of a lambda is, on every row at once.</summary>
internal abstract record Value
{
    /// <summary>The column that it is, if it is only read.</summary>
    public ColumnData? Source { get; init; }

    /// <summary>A column, as a value of a C# type.</summary>
    public static Value Of(RowScope scope, ColumnData column, Type type)
    {
        ClrType clr = ClrType.Of(type);
        if (clr.Wrapped is { } held)
        {
            return Of(scope, column, held.PropertyType);
        }

        if (clr.Record is { } record)
        {
            (ColumnData[] parts, ColumnData? presence) = StructColumns.Split(column);
            return new Composite(record, at => Of(scope, parts[at], record.Mappings[at].ValueType), presence is null ? null : Nodes.OrFalse(scope.Read(presence))) { Source = column };
        }

        return new Scalar(clr.Enum is null ? scope.Read(column) : EnumNumbers.Read(scope.Read(column), clr)) { Source = column };
    }

    /// <summary>The same on every row. Null if the type can be no column.</summary>
    public static Value? Constant(object? value, Type type)
    {
        ClrType clr = ClrType.Of(type);
        return clr switch
        {
            _ when clr.Plain == typeof(char) => Constant((ushort?)(char?)value, typeof(ushort?)),
            { Enum: not null } => new Scalar(new ConstantNode(EnumNumbers.TypeOf(clr), value is null ? null : EnumNumbers.NumberOf(value))),
            { Wrapped: { } held } => Constant(value is null ? null : held.GetValue(value), held.PropertyType),
            { Record: { } record } when (value is null ? null : record.Take(value)) is var parts =>
                new Composite(record, at => Constant(parts?[at], record.Mappings[at].ValueType)!, value is null ? Nodes.False : null),
            { Mapping: { } mapping } => new Scalar(new ConstantNode(mapping.Type, value is null ? null : Held(mapping.WriteBoxed([value]), 0))),
            _ => null,
        };
    }

    /// <summary>A value that is not null, as a <see cref="ConstantNode"/> holds it.</summary>
    public static object Held(Chunk chunk, int row) => chunk switch
    {
        BoolChunk flags => flags.Values[row],
        FixedChunk values => values.Storage.BoxAt(values, row),
        _ => chunk.Type.Kind == TypeKind.String ? chunk.TextAt(row)! : chunk.Gather([row], Allocator.Heap),
    };

    /// <summary>One value where the condition holds, and the other elsewhere.</summary>
    public static Value Choose(Node condition, Value a, Value b) => (a, b) switch
    {
        (Composite one, Composite other) => new Composite(
            one.Shape,
            at => Choose(condition, one.Member(at), other.Member(at)),
            one.Presence is null && other.Presence is null ? null : Nodes.Call(Op.If, condition, one.Presence ?? Nodes.True, other.Presence ?? Nodes.True)),
        _ when ((Scalar)a).Node is var one && ((Scalar)b).Node is var other && one.Type.Groups is null && other.Type.Groups is null =>
            new Scalar(Nodes.Call(Op.If, condition, one, other.Type == one.Type ? other : Fitting.Convert(other, one.Type))),
        _ => throw new FrameException(ErrorCodes.UnsupportedExpression, "A lambda chooses between groups, which cannot run on columns.", "Choose between their aggregates."),
    };

    public abstract Node IsNull();

    /// <summary>The same, with each node passed through a guard.</summary>
    public abstract Value Guarded(Func<Node, Node> guard);

    /// <summary>The nodes that are all equal when two such values are.</summary>
    public abstract IEnumerable<Node> Leaves();
}

/// <summary>One column's worth. An enum is its number, a wrapper what it wraps, a char its code, and a group its number.</summary>
internal sealed record Scalar(Node Node) : Value
{
    public override Node IsNull() => Nodes.Call(Op.IsNull, Node);

    public override Value Guarded(Func<Node, Node> guard) => new Scalar(guard(Node));

    public override IEnumerable<Node> Leaves() => [Node];
}

/// <summary>A row, a record or an anonymous object.</summary>
/// <param name="Shape">Its columns.</param>
/// <param name="Member">Gives each of them, which is null wherever the whole is.</param>
/// <param name="Presence">Where it is not null, if it can be.</param>
internal sealed record Composite(RowMapper<object> Shape, Func<int, Value> Member, Node? Presence) : Value
{
    public IEnumerable<Value> Members => Enumerable.Range(0, Shape.Fields.Length).Select(Member);

    public override Node IsNull() => Nodes.Not(Presence ?? Nodes.True);

    public override Value Guarded(Func<Node, Node> guard) => new Composite(Shape, at => Member(at).Guarded(guard), Presence is null ? null : guard(Presence));

    public override IEnumerable<Node> Leaves() => Members.SelectMany(member => member is Composite inner ? inner.Leaves().Append(inner.IsNull()) : member.Leaves());
}
