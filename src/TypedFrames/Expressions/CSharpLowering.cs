using TypedFrames.CompilerServices;
using TypedFrames.Data;
using TypedFrames.Shared;
using TypedFrames.Text;
using static TypedFrames.Expressions.Nodes;

namespace TypedFrames.Expressions;

/// <summary>Gives transcribed C# its meaning in the tree: lifted comparisons, wrapping arithmetic, and faults where C# throws.</summary>
internal sealed class CSharpLowering(Func<string, Node> property)
{
    public Node Lower(RuleSyntax syntax)
    {
        if (syntax.PropertyName is { } name)
        {
            return property(name);
        }

        if (syntax.Type is { } declared)
        {
            ColumnType type = Computed(declared);
            return syntax.Value is string text ? TryConstant(type, text) ?? throw new NotSupportedException($"'{text}' is not {type}.") : new ConstantNode(type, syntax.Value);
        }

        return Apply(syntax.Operation!, Array.ConvertAll(syntax.Operands, Lower));
    }

    /// <summary>An operation in the words of <see cref="RuleOperations"/>.</summary>
    public static Node Apply(string operation, params Node[] operands)
    {
        bool isChecked = operation.StartsWith(RuleOperations.Checked, StringComparison.Ordinal);
        operation = isChecked ? operation[RuleOperations.Checked.Length..] : operation;
        return operation.StartsWith(RuleOperations.Convert, StringComparison.Ordinal)
            ? Convert(operands[0], ColumnType.Of(TypeKinds.FromName(operation[RuleOperations.Convert.Length..])!.Value), isChecked)
            : Operator(operation, operands, wraps: !isChecked && operands[0].Type.Is(TypeFamilies.Integer)) ?? Member(operation, operands);
    }

    private static Node? Operator(string operation, Node[] x, bool wraps) => operation switch
    {
        "!" => Not(x[0]),
        "&&" => Call(Op.And, x),
        "||" => Call(Op.Or, x),
        "&" => Call(CanFault(x[1]) ? Op.EagerAnd : Op.And, x),
        "|" => Call(CanFault(x[1]) ? Op.EagerOr : Op.Or, x),
        "^" => Call(Op.NotEqual, x),
        "?:" => Call(Op.If, x),
        "??" => Call(Op.Coalesce, x),
        "==" => AreEqual(x[0], x[1]),
        "!=" => Not(AreEqual(x[0], x[1])),
        "<" => OrFalse(Call(Op.Less, x)),
        "<=" => OrFalse(Call(Op.LessOrEqual, x)),
        ">" => OrFalse(Call(Op.Greater, x)),
        ">=" => OrFalse(Call(Op.GreaterOrEqual, x)),
        "+" => Call(wraps ? Op.WrappingAdd : Op.Add, x),
        "-" => Call(wraps ? Op.WrappingSubtract : Op.Subtract, x),
        "*" => Call(wraps ? Op.WrappingMultiply : Op.Multiply, x),
        "/" => Call(Op.Divide, x),
        "%" => Call(Op.Remainder, x),

        // Not a subtraction from zero, which would turn 0.0 into 0.0 and not into -0.0.
        RuleOperations.Negate => Call(wraps ? Op.WrappingMultiply : Op.Multiply, x[0], Constant(x[0].Type, new Literal(-1, -1))),
        RuleOperations.IsNull => Call(Op.IsNull, x),
        RuleOperations.Value => Required(x[0]),
        RuleOperations.In => OrFalse(Call(Op.In, x)),
        _ => null,
    };

    private static Node Member(string member, Node[] x) => member switch
    {
        "IsNullOrEmpty" => OrTrue(Call(Op.Equal, x[0], TextConstant(""))),
        "IsNullOrWhiteSpace" => OrTrue(Call(Op.Equal, Call(Op.Trim, x), TextConstant(""))),
        "DayNumber" => Call(Op.DaysBetween, x[0], new ConstantNode(ColumnType.Date, Epoch.FirstDay)),
        _ => Call(MemberOp(member), Array.ConvertAll(x, Required)),
    };

    private static Op MemberOp(string member) => member switch
    {
        "Length" => Op.Utf16Length,
        "ToUpper" => Op.Upper,
        "ToLower" => Op.Lower,
        _ when RuleOperations.Members.Values.Contains(member) => Enum.Parse<Op>(member),
        _ => throw new NotSupportedException($"'{member}' is unknown to this version of TypedFrames."),
    };

    private static Node Convert(Node operand, ColumnType type, bool isChecked)
    {
        // .NET takes a float to a small integer by way of an int.
        bool viaInt32 = operand.Type.Is(TypeFamilies.Float) && type.Is(TypeFamilies.Integer) && FixedValues.Of(type).Width < sizeof(int);
        return Cast(viaInt32 ? Cast(operand, ColumnType.Int32, !isChecked) : operand, type, wrapping: !isChecked);
    }

    private static Node AreEqual(Node a, Node b) => (a, b) switch
    {
        (_, ConstantNode { Value: null }) => Call(Op.IsNull, a),
        (ConstantNode { Value: null }, _) => Call(Op.IsNull, b),
        ({ IsNullable: true }, { IsNullable: true }) => Call(Op.Coalesce, Call(Op.Equal, a, b), Call(Op.And, Call(Op.IsNull, a), Call(Op.IsNull, b))),
        _ => OrFalse(Call(Op.Equal, a, b)),
    };

    private static Node OrTrue(Node test) => test.IsNullable ? Call(Op.Coalesce, test, True) : test;
}
