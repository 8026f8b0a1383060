using System.Globalization;
using TypedFrames.Expressions;

namespace TypedFrames.Interchange;

/// <summary>Spells a condition as the body of a [Check], in what the generator can run on columns.</summary>
internal sealed class CSharpPrinter(Scope scope, string[] properties) : ConditionPrinter
{
    public string? Body(Node condition) => Passes(condition) is not { } test ? null
        : condition.Walk().Any(node => node is CallNode { Op: Op.Add or Op.Subtract or Op.Multiply } && node.Type.Is(TypeFamilies.Integer)) ? $"checked({Bare(test)})"
        : Bare(test);

    // Each use of a nullable column comes after a test of it.
    protected override string Column(ColumnNode column) => scope.Fields[column.Index].Type.Kind switch
    {
        TypeKind.Enum or TypeKind.Binary or TypeKind.Struct => throw new NotSupportedException(),
        TypeKind.String or TypeKind.List => properties[column.Index],
        _ => properties[column.Index] + (column.IsNullable ? ".Value" : ""),
    };

    protected override string Constant(ConstantNode constant) => (constant.Type.Kind, ExpressionPrinter.Spell(constant)) switch
    {
        (TypeKind.String, var text) => CSharp.Text(text),
        (TypeKind.Date, var text) when DateOnly.Parse(text, CultureInfo.InvariantCulture) is var day => FormattableString.Invariant($"new System.DateOnly({day.Year}, {day.Month}, {day.Day})"),
        (var kind, var text) when kind.Is(TypeFamilies.Number | TypeFamilies.Bool) && Demand.ValueOf(constant.Type, text) is { } value =>
            value.ToJsonString() + kind switch { TypeKind.Decimal => "m", TypeKind.Float32 => "f", TypeKind.Float64 when text.All(c => c == '-' || char.IsAsciiDigit(c)) => ".0", _ => "" },
        _ => throw new NotSupportedException(),
    };

    protected override string Join(bool all, string[] tests) => $"({string.Join(all ? " && " : " || ", tests)})";

    protected override string Not(string test) => CSharp.IsName(test) ? $"!{test}" : $"!({Bare(test)})";

    protected override string IsNull(ColumnNode column, bool isNull) => column.IsNullable ? $"{properties[column.Index]} is {(isNull ? "" : "not ")}null" : isNull ? "false" : "true";

    protected override string IsTrue(ColumnNode column) => Column(column);

    protected override string Compare(Node left, string symbol, Node right) =>
        symbol is "==" or "!=" || left.Type.Is(TypeFamilies.Ordered) ? base.Compare(left, symbol, right) : throw new NotSupportedException();

    protected override string Among(Node value, Node[] choices) => Join(all: false, Array.ConvertAll(choices, choice => Compare(value, "==", choice)));

    protected override string Call(CallNode call) => call switch
    {
        { Operands: [var only] } when Widens(call) => $"({CSharp.TypeOf(call.Type.Kind)}){Value(only)}",
        { Op: Op.Divide or Op.Remainder, Operands: [var a, var b] } => $"({Value(a)} {(call.Op == Op.Divide ? '/' : '%')} {Value(b)})",
        { Op: Op.Abs, Operands: [var only] } => $"System.Math.Abs({Bare(Value(only))})",
        { Op: Op.Utf16Length or Op.Count, Operands: [ColumnNode column] } => $"{Value(column)}.Length",
        { Op: Op.StartsWith or Op.EndsWith or Op.Contains, Operands: [var text, var part] } => $"{Value(text)}.{call.Op}({Value(part)}, System.StringComparison.Ordinal)",
        { Op: Op.Year or Op.Month or Op.Day or Op.DayOfYear or Op.Hour or Op.Minute or Op.Second, Operands: [ColumnNode time] } => $"{Value(time)}.{call.Op}",
        { Op: Op.DaysBetween, Operands: [var a, var b] } => $"({Value(a)}.DayNumber - {Value(b)}.DayNumber)",
        _ => throw new NotSupportedException(),
    };

    /// <summary>Without brackets around the whole. Text may hold brackets, so code with any keeps them.</summary>
    private static string Bare(string code)
    {
        int depth = 0;
        bool isWrapped = code is ['(', .., ')'] && !code.Contains('"', StringComparison.Ordinal) && code[..^1].All(c => (depth += c == '(' ? 1 : c == ')' ? -1 : 0) > 0);
        return isWrapped ? code[1..^1] : code;
    }
}
