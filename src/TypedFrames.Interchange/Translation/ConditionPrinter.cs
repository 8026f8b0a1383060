using TypedFrames.Expressions;

namespace TypedFrames.Interchange;

/// <summary>Spells a row's condition in another language. Nulls are tested outright, so that language's own logic for them never matters.</summary>
internal abstract class ConditionPrinter
{
    /// <summary>What is true of each row that passes, or null if the language cannot say it.</summary>
    public string? Passes(Node condition)
    {
        try
        {
            return Test(condition, wanted: true, orNull: true);
        }
        catch (NotSupportedException)
        {
            return null;
        }
    }

    protected abstract string Column(ColumnNode column);

    protected abstract string Constant(ConstantNode constant);

    protected abstract string Join(bool all, string[] tests);

    protected abstract string Not(string test);

    protected abstract string IsNull(ColumnNode column, bool isNull);

    protected abstract string Among(Node value, Node[] choices);

    /// <summary>Whatever the shared code does not spell.</summary>
    protected abstract string Call(CallNode call);

    protected virtual string Compare(Node left, string symbol, Node right) => $"{Value(left)} {symbol} {Value(right)}";

    protected virtual string IsTrue(ColumnNode column) => Compare(column, "==", Nodes.True);

    protected string Value(Node node) => node switch
    {
        ColumnNode column => Column(column),
        ConstantNode { Value: not null } constant => Constant(constant),
        CallNode { Op: Op.Add or Op.WrappingAdd, Operands: [var a, var b] } when node.Type.Is(TypeFamilies.Number) => $"({Value(a)} + {Value(b)})",
        CallNode { Op: Op.Subtract or Op.WrappingSubtract, Operands: [var a, var b] } when node.Type.Is(TypeFamilies.Number) => $"({Value(a)} - {Value(b)})",
        CallNode { Op: Op.Multiply or Op.WrappingMultiply, Operands: [var a, var b] } => $"({Value(a)} * {Value(b)})",
        CallNode call => Call(call),
        _ => throw new NotSupportedException(),
    };

    protected static bool Widens(CallNode cast) => cast is { Op: Op.Cast, Operands: [var from] } && from.Type.Is(TypeFamilies.Number)
        && (cast.Type.Kind == TypeKind.Float64 || (cast.Type.Kind == TypeKind.Decimal && !from.Type.Is(TypeFamilies.Float)) || Nodes.AlwaysFits(from.Type, cast.Type));

    private string Test(Node node, bool wanted, bool orNull)
    {
        switch (node)
        {
            case CallNode { Op: Op.Not, Operands: [var inner] }:
                return Test(inner, !wanted, orNull);
            case CallNode { Op: Op.And or Op.Or or Op.EagerAnd or Op.EagerOr } logic:
                return Join(logic.Op is Op.And or Op.EagerAnd == wanted, Array.ConvertAll(logic.Operands, operand => Test(operand, wanted, orNull)));
            case CallNode { Op: Op.IsNull, Operands: [ColumnNode column] }:
                return IsNull(column, wanted);
            case CallNode { Op: Op.Coalesce, Operands: [var inner, ConstantNode { Value: bool fallback }] }:
                return Test(inner, wanted, orNull: fallback == wanted);
            case CallNode { Op: Op.If, Operands: [var when, var then, var otherwise] }:
                return Join(all: false, [Join(all: true, [Test(when, true, false), Test(then, wanted, orNull)]), Join(all: true, [Test(when, false, true), Test(otherwise, wanted, orNull)])]);
            default:
                string test = Atom(node);
                string[] guards = [.. node.Walk().OfType<ColumnNode>().Where(column => column.IsNullable).DistinctBy(column => column.Index).Select(column => IsNull(column, orNull))];
                return guards.Length == 0 ? wanted ? test : Not(test) : Join(all: !orNull, [.. guards, wanted ? test : Not(test)]);
        }
    }

    /// <summary>An open end is held as the type's last value, which has no spelling.</summary>
    private string Within(Node value, Node low, Node high)
    {
        ValueRange whole = value.Type.Is(TypeFamilies.Ordered) ? ValueRange.Whole(value.Type.Kind) : throw new NotSupportedException();
        return (low == Nodes.Constant(value.Type, whole.Low), high == Nodes.Constant(value.Type, whole.High)) switch
        {
            (true, true) => Compare(value, "==", value),
            (true, false) => Compare(value, "<=", high),
            (false, true) => Compare(value, ">=", low),
            _ => Join(all: true, [Compare(value, ">=", low), Compare(value, "<=", high)]),
        };
    }

    private string Atom(Node node) => node switch
    {
        CallNode { Op: >= Op.Equal and <= Op.GreaterOrEqual, Operands: [var a, var b] } call =>
            Compare(a, call.Op switch { Op.Equal => "==", Op.NotEqual => "!=", Op.Less => "<", Op.LessOrEqual => "<=", Op.Greater => ">", _ => ">=" }, b),
        CallNode { Op: Op.Between, Operands: [var value, var low, var high] } when !low.IsNullable && !high.IsNullable => Within(value, low, high),
        CallNode { Op: Op.In, Operands: [var value, .. var choices] } when Array.TrueForAll(choices, choice => choice is ConstantNode) => Among(value, choices),
        ColumnNode column => IsTrue(column),
        CallNode call => Call(call),
        _ => throw new NotSupportedException(),
    };
}
