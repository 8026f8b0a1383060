using TypedFrames.Data;
using TypedFrames.Shared;
using TypedFrames.Text;

namespace TypedFrames.Expressions;

/// <summary>Makes nodes, working out each one's type and nullability.</summary>
internal static class Nodes
{
    public static ConstantNode True { get; } = new(ColumnType.Bool, true);

    public static ConstantNode False { get; } = new(ColumnType.Bool, false);

    public static ConstantNode TextConstant(string text) => new(ColumnType.String, text);

    public static ConstantNode Constant(ColumnType type, Literal value) => new(type, FixedValues.Of(type).Box(value));

    /// <summary>Invariant text as a constant of the type, if the type can hold it.</summary>
    public static ConstantNode? TryConstant(ColumnType type, string text) => type.Kind switch
    {
        TypeKind.String or TypeKind.Enum => TextConstant(text),
        TypeKind.Bool => bool.TryParse(text, out bool flag) ? new ConstantNode(type, flag) : null,
        TypeKind.Guid => Guid.TryParse(text, out Guid guid) ? new ConstantNode(type, GuidSyntax.Hold(guid)) : null,
        _ when !type.Is(TypeFamilies.Ordered) => null,
        _ => Literal.Parse(type.Kind, text) is { } value && ValueRange.Whole(type.Kind).Holds(value) ? Constant(type, value) : null,
    };

    /// <summary>The type in which a column's values are computed with: an enum as its names, and a decimal with no limit on its digits.</summary>
    public static ColumnType Computed(ColumnType type) => type.Kind switch { TypeKind.Enum => ColumnType.String, TypeKind.Decimal => ColumnType.AnyDecimal, _ => type };

    public static ColumnNode Column(int index, Field field) => new(index, field.Name, Computed(field.Type), field.IsNullable);

    public static Node Call(Op op, params Node[] operands) => new CallNode(op, TypeOf(op, operands), IsNullable(op, operands), operands);

    public static Node Call(Function function, ColumnType type, params Node[] operands) => new FunctionNode(function, type, operands.Any(operand => operand.IsNullable), operands);

    /// <summary>Faults on every row that reaches it.</summary>
    public static Node Failure(ColumnType type, string reason) => Call(
        (x, allocator) => new Outcome(Chunk.Nulls(type, x[0].Length, allocator) with { Validity = null }, Fault.Of(reason, ((BoolChunk)x[0]).Values)), type, True);

    public static Node OrFalse(Node test) => test.IsNullable ? Call(Op.Coalesce, test, False) : test;

    public static Node Required(Node operand) => operand.IsNullable ? Call(Op.Require, operand) : operand;

    public static Node Cast(Node operand, ColumnType type, bool wrapping = false) =>
        operand.Type == type ? operand
        : operand is ConstantNode { Value: null } ? new ConstantNode(type, null)
        : new CallNode(wrapping && type.Is(TypeFamilies.Integer) && !operand.Type.Is(TypeFamilies.Decimal) && !AlwaysFits(operand.Type, type) ? Op.WrappingCast : Op.Cast, type, operand.IsNullable, [operand]);

    public static Node Not(Node operand) => operand switch
    {
        CallNode { Op: Op.Not } twice => twice.Operands[0],
        CallNode { Op: Op.Equal } equal => equal with { Op = Op.NotEqual },
        _ => Call(Op.Not, operand),
    };

    public static Node InRange(Node operand, ValueRange range) =>
        Call(Op.Between, operand, Constant(operand.Type, range.Low), Constant(operand.Type, range.High));

    /// <summary>Whether evaluating the node can fault on some row.</summary>
    public static bool CanFault(Node node) => node.Walk().Any(part => part is FunctionNode) || node.Walk().OfType<CallNode>().Any(call => call.Op switch
    {
        Op.Require or Op.AddDays => true,
        Op.Cast => !call.Type.Is(TypeFamilies.Float) && !AlwaysFits(call.Operands[0].Type, call.Type),
        Op.Add or Op.Subtract or Op.Multiply or Op.Divide or Op.Remainder or Op.Abs => !call.Type.Is(TypeFamilies.Float),
        _ => false,
    });

    public static bool AlwaysFits(ColumnType from, ColumnType to) => from.Is(TypeFamilies.Integer) && to.Is(TypeFamilies.Integer)
        && ValueRange.Whole(to.Kind).Holds(ValueRange.Whole(from.Kind).Low) && ValueRange.Whole(to.Kind).Holds(ValueRange.Whole(from.Kind).High);

    private static ColumnType TypeOf(Op op, Node[] operands) => op switch
    {
        Op.IsNull or (>= Op.Equal and <= Op.In) or Op.IsNaN or Op.IsFinite or (>= Op.StartsWith and <= Op.Matches) or Op.AllDistinct => ColumnType.Bool,
        Op.Length or Op.Utf16Length or (>= Op.Year and <= Op.Second) or Op.DaysBetween or Op.Count => ColumnType.Int32,
        Op.Elapsed => ColumnType.Duration,
        Op.If => operands[1].Type,
        _ => operands[0].Type,
    };

    private static bool IsNullable(Op op, Node[] operands) => op switch
    {
        Op.IsNull or Op.Require => false,
        Op.Coalesce => operands.All(operand => operand.IsNullable),
        Op.If => operands[1].IsNullable || operands[2].IsNullable,
        _ => operands.Any(operand => operand.IsNullable),
    };
}
