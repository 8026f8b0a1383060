using TypedFrames.Data;
using TypedFrames.Expressions;
using TypedFrames.Operations;
using TypedFrames.Shared;

namespace TypedFrames;

public sealed partial class Expr
{
    /// <summary>A constant.</summary>
    [Computing(ExprForm.Constant)]
    public static implicit operator Expr(bool value) => Constant(value);

    /// <summary>A constant.</summary>
    [Computing(ExprForm.LooseConstant)]
    public static implicit operator Expr(int value) => Constant(value);

    /// <summary>A constant.</summary>
    [Computing(ExprForm.LooseConstant)]
    public static implicit operator Expr(long value) => Constant(value);

    /// <summary>A constant.</summary>
    [Computing(ExprForm.LooseConstant)]
    public static implicit operator Expr(double value) => Constant(value);

    /// <summary>A constant.</summary>
    [Computing(ExprForm.Constant)]
    public static implicit operator Expr(decimal value) => Constant(value);

    /// <summary>A constant.</summary>
    [Computing(ExprForm.LooseConstant)]
    public static implicit operator Expr(string? value) => Constant(value);

    /// <summary>A constant: text of one letter, and not its number.</summary>
    [Computing(ExprForm.LooseConstant)]
    public static implicit operator Expr(char value) => Constant(value.ToString());

    /// <summary>A constant: the member's name in data.</summary>
    [Computing(ExprForm.LooseConstant)]
    public static implicit operator Expr(Enum? value) => Constant(value);

    /// <summary>A constant.</summary>
    [Computing(ExprForm.Constant)]
    public static implicit operator Expr(DateOnly value) => Constant(value);

    /// <summary>A constant.</summary>
    [Computing(ExprForm.Constant)]
    public static implicit operator Expr(DateTime value) => Constant(value);

    /// <summary>A constant.</summary>
    [Computing(ExprForm.Constant)]
    public static implicit operator Expr(DateTimeOffset value) => Constant(value);

    /// <summary>A constant.</summary>
    [Computing(ExprForm.Constant)]
    public static implicit operator Expr(TimeOnly value) => Constant(value);

    /// <summary>A constant.</summary>
    [Computing(ExprForm.Constant)]
    public static implicit operator Expr(TimeSpan value) => Constant(value);

    /// <summary>A constant.</summary>
    [Computing(ExprForm.Constant)]
    public static implicit operator Expr(Guid value) => Constant(value);

    /// <summary>Adds numbers, days to a date or a duration to a time, or joins text. Integers are added in 64 bits, and an overflow is an error.</summary>
    [Computing(ExprForm.Add)]
    public static Expr operator +(Expr? left, Expr? right) => Infix(left, "+", right, (a, b) => Arithmetic("+", Op.Add, a, b));

    /// <summary>Subtracts. Two dates give days, and two times a duration.</summary>
    [Computing(ExprForm.Subtract)]
    public static Expr operator -(Expr? left, Expr? right) => Infix(left, "-", right, (a, b) => Arithmetic("-", Op.Subtract, a, b));

    /// <summary>Multiplies.</summary>
    [Computing(ExprForm.Multiply)]
    public static Expr operator *(Expr? left, Expr? right) => Infix(left, "*", right, (a, b) => Arithmetic("*", Op.Multiply, a, b));

    /// <summary>Divides. Integers are divided as fractions.</summary>
    [Computing(ExprForm.Divide)]
    public static Expr operator /(Expr? left, Expr? right) => Infix(left, "/", right, (a, b) => Arithmetic("/", Op.Divide, a, b));

    /// <summary>The remainder, with the sign of the left side.</summary>
    [Computing(ExprForm.Multiply)]
    public static Expr operator %(Expr? left, Expr? right) => Infix(left, "%", right, (a, b) => Arithmetic("%", Op.Remainder, a, b));

    /// <summary>Equality, which is null if either side is. Comparing with C#'s <see langword="null"/> asks <see cref="IsNull"/>.</summary>
    [Computing(ExprForm.Equality)]
    public static Expr operator ==(Expr? left, Expr? right) => left is null || right is null ? Or(left ?? right).IsNull() : Equate(left, "==", Op.Equal, right);

    /// <summary>Inequality, which is null if either side is. Comparing with C#'s <see langword="null"/> asks <see cref="IsNotNull"/>.</summary>
    [Computing(ExprForm.Equality)]
    public static Expr operator !=(Expr? left, Expr? right) => left is null || right is null ? Or(left ?? right).IsNotNull() : Equate(left, "!=", Op.NotEqual, right);

    /// <summary>Less than.</summary>
    [Computing(ExprForm.Order)]
    public static Expr operator <(Expr? left, Expr? right) => Compare(left, "<", Op.Less, right);

    /// <summary>At most.</summary>
    [Computing(ExprForm.Order)]
    public static Expr operator <=(Expr? left, Expr? right) => Compare(left, "<=", Op.LessOrEqual, right);

    /// <summary>Greater than.</summary>
    [Computing(ExprForm.Order)]
    public static Expr operator >(Expr? left, Expr? right) => Compare(left, ">", Op.Greater, right);

    /// <summary>At least.</summary>
    [Computing(ExprForm.Order)]
    public static Expr operator >=(Expr? left, Expr? right) => Compare(left, ">=", Op.GreaterOrEqual, right);

    /// <summary>False if either side is, and else null if either is.</summary>
    [Computing(ExprForm.Logic)]
    public static Expr operator &(Expr? left, Expr? right) => Infix(left, "&", right, (a, b) => ExpressionParser.Logical(Op.And, a, b));

    /// <summary>True if either side is, and else null if either is.</summary>
    [Computing(ExprForm.Logic)]
    public static Expr operator |(Expr? left, Expr? right) => Infix(left, "|", right, (a, b) => ExpressionParser.Logical(Op.Or, a, b));

    /// <summary>Not.</summary>
    [Computing(ExprForm.Logic)]
    public static Expr operator !(Expr operand) => Of($"!{Or(operand).Operand}", [operand], x => ExpressionParser.Logical(Op.Not, x));

    /// <summary>Negates.</summary>
    [Computing(ExprForm.Multiply)]
    public static Expr operator -(Expr operand) => Of($"-{Or(operand).Operand}", [operand], x => ExpressionParser.Arithmetic("-", Op.Multiply, x[0], LooseLiteral.Number("-1")));

    /// <summary>Lets <c>||</c> stand for <c>|</c>.</summary>
    public static bool operator true(Expr operand) => false;

    /// <summary>Lets <c>&amp;&amp;</c> stand for <c>&amp;</c>.</summary>
    public static bool operator false(Expr operand) => false;

    /// <summary>Whether it is the same object. The operator <c>==</c> builds an expression.</summary>
    public override bool Equals(object? obj) => ReferenceEquals(this, obj);

    /// <inheritdoc/>
    public override int GetHashCode() => text.GetHashCode(StringComparison.Ordinal);

    private static Expr Compare(Expr? left, string symbol, Op op, Expr? right) => Infix(left, symbol, right, (a, b) => ExpressionParser.Compare(symbol, op, a, b));

    private static Expr Equate(Expr left, string symbol, Op op, Expr right) => Infix(left, symbol, right, scope =>
    {
        Node[] both = scope.Equatable(left, right);
        return ExpressionParser.Compare(symbol, op, both[0], both[1]);
    });

    private static Expr Infix(Expr? left, string symbol, Expr? right, Func<Node, Node, Node> combine) => Infix(left, symbol, right, scope => combine(scope.Operand(left), scope.Operand(right)));

    private static Expr Infix(Expr? left, string symbol, Expr? right, Func<NamedScope, Node> bind) => new($"{Or(left).Operand} {symbol} {Or(right).Operand}", [left, right], bind) { IsInfix = true };

    private static Node Arithmetic(string symbol, Op op, Node a, Node b)
    {
        // A constant takes the type of what it meets, but 2.0 is not to make integers of a result.
        static Node Meeting(Node node, Node other) => node.Type == ColumnType.Float64 && other.Type.Is(TypeFamilies.Integer) ? Coercion.Settle(node) : node;
        return op == Op.Add && a.Type == ColumnType.String && b.Type == ColumnType.String ? TextJoining.Concat(Coercion.Settle(a), Coercion.Settle(b))
            : op is Op.Add or Op.Subtract && b.Type == ColumnType.Duration && a.Type.Kind is TypeKind.DateTime or TypeKind.Timestamp or TypeKind.Duration
                ? MemberFunctions.Find($"{a.Type.Kind.ClrName()}.op_{(op == Op.Add ? "Addition" : "Subtraction")}({a.Type.Kind.ClrName()},TimeSpan)")!([a, b])
            : ExpressionParser.Arithmetic(symbol, op, Meeting(a, b), Meeting(b, a));
    }
}
