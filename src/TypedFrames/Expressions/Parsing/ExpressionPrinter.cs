using TypedFrames.Foundation;
using TypedFrames.Shared;

namespace TypedFrames.Expressions;

/// <summary>Writes a tree as text that parses to one with the same values and the same faults.</summary>
internal sealed class ExpressionPrinter(Func<string, string> rename)
{
    private enum Level
    {
        Or,
        And,
        Not,
        Comparison,
        Sum,
        Product,
        Value,
    }

    public static string QuoteName(string name) =>
        name is [not (>= '0' and <= '9'), ..] && name.All(letter => char.IsLetterOrDigit(letter) || letter == '_') && !ExpressionParser.Keywords.Contains(name)
            ? name
            : $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    public static string QuoteText(string text) => $"'{text.Replace("'", "''", StringComparison.Ordinal)}'";

    /// <summary>The constant as invariant text.</summary>
    public static string Spell(ConstantNode constant) => Compiler.Repeat(constant, 1, Allocator.Heap).TextAt(0)!;

    public string Print(Node node) => Print(node, Level.Or, beside: null);

    /// <summary>A bare number takes the type of what stands beside it. With nothing there, it must say its own.</summary>
    private static string Print(ConstantNode constant, bool isAnchored)
    {
        if (constant.Value is null)
        {
            return $"cast(null as {constant.Type})";
        }

        string text = Spell(constant);
        return constant.Type.Kind switch
        {
            TypeKind.Bool => text,
            TypeKind.String => QuoteText(text),
            _ when constant.Type.Is(TypeFamilies.Number) && char.IsAsciiDigit(text[^1]) && (isAnchored || constant.Type.Kind is TypeKind.Int64 or TypeKind.Float64) => text,
            _ => $"{constant.Type} {QuoteText(text)}",
        };
    }

    private static string? Symbol(Op op) => op switch
    {
        Op.Equal => "=",
        Op.NotEqual => "<>",
        Op.Less => "<",
        Op.LessOrEqual => "<=",
        Op.Greater => ">",
        Op.GreaterOrEqual => ">=",
        Op.Add or Op.AddDays => "+",
        Op.Subtract or Op.DaysBetween or Op.Elapsed => "-",
        Op.Multiply => "*",
        Op.Divide => "/",
        Op.Remainder => "%",
        _ => null,
    };

    private string Print(Node node, Level least, CallNode? beside)
    {
        (string text, Level level) = node switch
        {
            ColumnNode column => (QuoteName(rename(column.Name)), Level.Value),
            ConstantNode constant => (Print(constant, beside?.Operands.Any(operand => operand is not ConstantNode && operand.Type == node.Type) == true), Level.Value),
            _ => Print((CallNode)node),
        };
        return level < least ? $"({text})" : text;
    }

    private (string, Level) Print(CallNode call)
    {
        string Operand(int at, Level least = Level.Or) => Print(call.Operands[at], least, call.Op is Op.Cast or Op.WrappingCast or Op.If ? null : call);
        string List(int from) => string.Join(", ", Enumerable.Range(from, call.Operands.Length - from).Select(at => Operand(at)));
        (string, Level) Infix(string symbol, Level level) => ($"{Operand(0, level == Level.Comparison ? level + 1 : level)} {symbol} {Operand(1, level + 1)}", level);

        // Text works on 64 bits, so a narrower type's overflow is the cast's.
        bool isInteger = call.Type.Is(TypeFamilies.Integer);
        (string, Level) Narrowed((string Text, Level) wide) =>
            isInteger && call.Type.Kind is not (TypeKind.Int64 or TypeKind.UInt64) ? ($"cast({wide.Text} as {call.Type})", Level.Value) : wide;
        return call.Op switch
        {
            Op.Or => Infix("or", Level.Or),
            Op.And => Infix("and", Level.And),
            Op.Not when call.Operands[0] is CallNode { Op: Op.IsNull } test => ($"{Print(test.Operands[0], Level.Sum, null)} is not null", Level.Comparison),
            Op.Not => ($"not {Operand(0, Level.Not)}", Level.Not),
            Op.IsNull => ($"{Operand(0, Level.Sum)} is null", Level.Comparison),
            Op.If => ($"case when {Operand(0)} then {Operand(1)} else {Operand(2)} end", Level.Value),
            >= Op.Equal and <= Op.GreaterOrEqual => Infix(Symbol(call.Op)!, Level.Comparison),
            Op.Between => ($"{Operand(0, Level.Sum)} between {Operand(1)} and {Operand(2)}", Level.Comparison),
            Op.In => ($"{Operand(0, Level.Sum)} in ({List(1)})", Level.Comparison),
            Op.Cast or Op.WrappingCast => ($"{(call.Op == Op.Cast ? "cast" : "wrapping_cast")}({Operand(0)} as {call.Type})", Level.Value),
            Op.Add or Op.Subtract => Narrowed(Infix(Symbol(call.Op)!, Level.Sum)),
            Op.Multiply => Narrowed(Infix("*", Level.Product)),
            Op.Divide or Op.Remainder when !isInteger => Infix(Symbol(call.Op)!, Level.Product),
            Op.AddDays or Op.DaysBetween or Op.Elapsed => Infix(Symbol(call.Op)!, Level.Sum),
            Op.Abs => Narrowed(($"abs({Operand(0)})", Level.Value)),
            _ => ($"{FunctionTable.NameOf(call.Op)}({List(0)})", Level.Value),
        };
    }
}
