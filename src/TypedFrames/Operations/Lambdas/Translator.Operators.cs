using System.Linq.Expressions;
using System.Reflection;
using System.Runtime.CompilerServices;
using TypedFrames.Data;
using TypedFrames.Expressions;
using TypedFrames.Shared;

namespace TypedFrames.Operations;

// Operators and conversions.
internal sealed partial class Translator
{
    private static (string? Word, TypeFamilies Fits) WordFor(ExpressionType operation) => operation switch
    {
        ExpressionType.Add => ("+", TypeFamilies.Number),
        ExpressionType.Subtract => ("-", TypeFamilies.Number),
        ExpressionType.Multiply => ("*", TypeFamilies.Number),
        ExpressionType.Negate => (RuleOperations.Negate, TypeFamilies.Number),
        ExpressionType.AddChecked => (RuleOperations.Checked + "+", TypeFamilies.Number),
        ExpressionType.SubtractChecked => (RuleOperations.Checked + "-", TypeFamilies.Number),
        ExpressionType.MultiplyChecked => (RuleOperations.Checked + "*", TypeFamilies.Number),
        ExpressionType.NegateChecked => (RuleOperations.Checked + RuleOperations.Negate, TypeFamilies.Number),
        ExpressionType.Divide => ("/", TypeFamilies.Number),
        ExpressionType.Modulo => ("%", TypeFamilies.Number),
        ExpressionType.LessThan => ("<", TypeFamilies.Ordered),
        ExpressionType.LessThanOrEqual => ("<=", TypeFamilies.Ordered),
        ExpressionType.GreaterThan => (">", TypeFamilies.Ordered),
        ExpressionType.GreaterThanOrEqual => (">=", TypeFamilies.Ordered),
        ExpressionType.AndAlso => ("&&", TypeFamilies.Bool),
        ExpressionType.OrElse => ("||", TypeFamilies.Bool),
        ExpressionType.And => ("&", TypeFamilies.Bool),
        ExpressionType.Or => ("|", TypeFamilies.Bool),
        ExpressionType.ExclusiveOr => ("^", TypeFamilies.Bool),
        ExpressionType.Not => ("!", TypeFamilies.Bool),
        _ => (null, TypeFamilies.None),
    };

    /// <summary>The type in which a number, an enum or a char is computed with.</summary>
    private static ColumnType? NumberType(Type type) => ClrType.Of(type) switch
    {
        { Enum: not null } member => EnumNumbers.TypeOf(member),
        { Kind: { } kind } when kind.Is(TypeFamilies.Number) => ColumnType.Of(kind),
        var other => other.Plain == typeof(char) ? ColumnType.UInt16 : null,
    };

    private static bool IsNull(Expression expression) =>
        expression is ConstantExpression { Value: null } || (expression is UnaryExpression { NodeType: ExpressionType.Convert, Method: null } cast && IsNull(cast.Operand));

    /// <summary>As Equals has it, for which NaN equals itself.</summary>
    private static Node AreSame(Value a, Value b) => (a is Composite ? a.Leaves().Append(a.IsNull()).Zip(b.Leaves().Append(b.IsNull())) : a.Leaves().Zip(b.Leaves()))
        .Select(pair => CSharpLowering.Apply("==", pair.First, pair.Second) is var equal && pair.First.Type.Is(TypeFamilies.Float)
            ? Nodes.Call(Op.Or, equal, Nodes.OrFalse(Nodes.Call(Op.And, Nodes.Call(Op.IsNaN, pair.First), Nodes.Call(Op.IsNaN, pair.Second))))
            : equal)
        .Aggregate((all, next) => Nodes.Call(Op.And, all, next));

    private Node AreSame(Value a, Value b, Type type, Expression whole)
    {
        TypedKeys.RequirePlainEquality(type);
        return a.Leaves().All(leaf => leaf.Type.Is(TypeFamilies.Scalar) && leaf.Type.Groups is null) ? AreSame(a, b) : throw Refusal(whole, "C# compares lists and arrays by reference");
    }

    private Value Unary(UnaryExpression unary) => unary.NodeType switch
    {
        ExpressionType.Convert or ExpressionType.ConvertChecked => Convert(unary),
        ExpressionType.UnaryPlus when NumberType(unary.Type) is not null => Translate(unary.Operand),
        ExpressionType.ArrayLength => new Scalar(CSharpLowering.Apply(RuleOperations.Count, Node(unary.Operand))),
        _ => new Scalar(Operator(unary, unary.Method, unary.Operand)),
    };

    private Value Convert(UnaryExpression cast)
    {
        (ClrType from, ClrType to) = (ClrType.Of(cast.Operand.Type), ClrType.Of(cast.Type));
        Value operand = Translate(cast.Operand);
        operand = from.Plain != cast.Operand.Type && !to.IsNullable ? Required(operand) : operand;
        return from.Plain == to.Plain || (from.Item is not null && from.Item == to.Item && cast.Method is null) ? operand
            : NumberType(from.Plain) is not null && NumberType(to.Plain) is { } number ? Convert(operand, number, cast.NodeType == ExpressionType.ConvertChecked)
            : throw Refusal(cast, $"it is converted from {from.Name} to {to.Name}");
    }

    private static Scalar Convert(Value number, ColumnType type, bool isChecked) =>
        new(CSharpLowering.Apply((isChecked ? RuleOperations.Checked : "") + RuleOperations.Convert + type.Kind.Name(), ((Scalar)number).Node));

    private Value Binary(BinaryExpression binary) => binary.NodeType switch
    {
        ExpressionType.Coalesce when binary.Conversion is null => Coalesce(binary.Left, Translate(binary.Right), binary.Type),
        ExpressionType.Equal => new Scalar(Equal(binary)),
        ExpressionType.NotEqual => new Scalar(Nodes.Not(Equal(binary))),
        ExpressionType.Add when binary.Type == typeof(string) && binary.Method?.DeclaringType == typeof(string) => new Scalar(Joined([binary.Left, binary.Right])),
        ExpressionType.ArrayIndex => throw Refusal(binary, instead: "Use First() or Last()"),
        _ => new Scalar(Operator(binary, binary.Method, binary.Left, binary.Right)),
    };

    private Value Coalesce(Expression left, Value fallback, Type type)
    {
        Value first = Translate(left);
        first = NumberType(type) is { } number ? Convert(first, number, isChecked: false) : first;
        return (first, fallback) is (Scalar { Node: { Type.Groups: null } a }, Scalar { Node: var b }) && a.Type == b.Type
            ? new Scalar(Nodes.Call(Op.Coalesce, a, b))
            : Value.Choose(first.IsNull(), fallback, first);
    }

    private Node Equal(BinaryExpression test)
    {
        if (IsNull(test.Left) || IsNull(test.Right))
        {
            return Translate(Uncast(IsNull(test.Left) ? test.Right : test.Left)).IsNull();
        }

        // A record's own operator compares its members; any other code could do anything.
        Type type = ClrType.Of(test.Left.Type).Plain;
        return test.Method?.IsDefined(typeof(CompilerGeneratedAttribute), inherit: false) == true ? AreSame(Translate(test.Left), Translate(test.Right), type, test)
            : NumberType(type) is not null || ClrType.Of(type).Kind?.Is(TypeFamilies.Scalar) == true ? CSharpLowering.Apply("==", Node(test.Left), Node(test.Right))
            : throw Refusal(test, $"{ClrType.Of(type).Name} is not compared by its values", "Compare its members");
    }

    private Node Operator(Expression whole, MethodInfo? method, params Expression[] operands)
    {
        ClrType type = ClrType.Of(operands[0].Type);
        (string? word, TypeFamilies fits) = WordFor(whole.NodeType);
        Node[] nodes = Array.ConvertAll(operands, Node);
        if ((type.Kind is not null || NumberType(type.Plain) is not null) && word is not null && nodes[0].Type.Is(fits) && nodes[^1].Type == nodes[0].Type)
        {
            return CSharpLowering.Apply(word, nodes);
        }

        // An operator is null where an operand is, so none is required.
        string signature = method is null ? $"{type.Name}.{whole.NodeType}" : Signature(method, method.GetParameters());
        return (type.Kind is not null && method?.DeclaringType!.Namespace is null or "System" ? MemberFunctions.Find(signature)?.Invoke(nodes) : null) ?? throw Refusal(whole);
    }
}
