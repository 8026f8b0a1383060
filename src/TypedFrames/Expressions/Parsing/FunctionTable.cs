using TypedFrames.Shared;
using static TypedFrames.Expressions.Coercion;

namespace TypedFrames.Expressions;

/// <summary>The functions of a text expression.</summary>
internal static class FunctionTable
{
    private const TypeFamilies Text = TypeFamilies.Text, Number = TypeFamilies.Number, Integer = TypeFamilies.Integer, Temporal = TypeFamilies.Temporal;

    private static readonly (string Name, Op Op, TypeFamilies[] Takes)[] Functions =
    [
        ("coalesce", Op.Coalesce, [TypeFamilies.Scalar, TypeFamilies.Scalar]),
        ("require", Op.Require, [TypeFamilies.Any]),
        ("eager_and", Op.EagerAnd, [TypeFamilies.Bool, TypeFamilies.Bool]),
        ("eager_or", Op.EagerOr, [TypeFamilies.Bool, TypeFamilies.Bool]),
        ("abs", Op.Abs, [Number]),
        ("least", Op.Min, [TypeFamilies.Ordered, TypeFamilies.Ordered]),
        ("greatest", Op.Max, [TypeFamilies.Ordered, TypeFamilies.Ordered]),
        ("floor", Op.Floor, [Number]),
        ("ceiling", Op.Ceiling, [Number]),
        ("round", Op.Round, [Number]),
        ("truncate", Op.Truncate, [Number]),
        ("sqrt", Op.Sqrt, [Number]),
        ("is_nan", Op.IsNaN, [Number]),
        ("is_finite", Op.IsFinite, [Number]),
        ("div", Op.Divide, [Integer, Integer]),
        ("mod", Op.Remainder, [Integer, Integer]),
        ("wrapping_add", Op.WrappingAdd, [Integer, Integer]),
        ("wrapping_subtract", Op.WrappingSubtract, [Integer, Integer]),
        ("wrapping_multiply", Op.WrappingMultiply, [Integer, Integer]),
        ("length", Op.Length, [Text]),
        ("utf16_length", Op.Utf16Length, [Text]),
        ("trim", Op.Trim, [Text]),
        ("upper", Op.Upper, [Text]),
        ("lower", Op.Lower, [Text]),
        ("starts_with", Op.StartsWith, [Text, Text]),
        ("ends_with", Op.EndsWith, [Text, Text]),
        ("contains", Op.Contains, [Text, Text]),
        ("matches", Op.Matches, [Text, Text]),
        ("count", Op.Count, [TypeFamilies.List | TypeFamilies.Binary]),
        ("all_distinct", Op.AllDistinct, [TypeFamilies.List]),
        ("year", Op.Year, [Temporal]),
        ("month", Op.Month, [Temporal]),
        ("day", Op.Day, [Temporal]),
        ("day_of_week", Op.DayOfWeek, [Temporal]),
        ("day_of_year", Op.DayOfYear, [Temporal]),
        ("hour", Op.Hour, [Temporal | TypeFamilies.Clock]),
        ("minute", Op.Minute, [Temporal | TypeFamilies.Clock]),
        ("second", Op.Second, [Temporal | TypeFamilies.Clock]),
    ];

    public static IReadOnlyList<string> Names { get; } = Array.ConvertAll(Functions, function => function.Name);

    public static string NameOf(Op op) => Array.Find(Functions, function => function.Op == op).Name;

    public static Node Call(string name, List<Node> arguments)
    {
        (string? known, Op op, TypeFamilies[] takes) = Array.Find(Functions, function => function.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
        if (known is null)
        {
            throw new ExpressionException($"there is no function '{name}'", NameMatching.Suggest(name, Names, "functions"));
        }

        if (arguments.Count > 2 && op is Op.Coalesce or Op.Min or Op.Max)
        {
            Node[] all = Unify($"{known}()", [.. arguments]);
            return Call(name, [all[0], Call(name, [.. all[1..]])]);
        }

        if (arguments.Count != takes.Length)
        {
            throw new ExpressionException($"{known}() is given {arguments.Count} values", $"It takes {takes.Length}.");
        }

        Node[] operands = takes.Length == 2 ? Unify($"{known}()", [.. arguments]) : [.. arguments];
        operands = [.. operands.Select((operand, at) => Require(operand, takes[at], $"{known}()"))];
        return op switch
        {
            >= Op.Floor and <= Op.Truncate when operands[0].Type.Is(Integer) => operands[0],
            Op.Sqrt or Op.IsNaN or Op.IsFinite => Nodes.Call(op, ToFloat(operands[0])),
            >= Op.Hour and <= Op.Second when operands[0].Type == ColumnType.Duration =>
                throw new ExpressionException($"{known}() is given a duration", "Compare it with one, as in duration 'PT2H'."),
            Op.Abs => Nodes.Call(op, Widen(operands[0])),
            Op.Matches => Nodes.Call(op, operands[0], RequirePattern(operands[1])),
            _ => Nodes.Call(op, operands),
        };
    }

    private static Node RequirePattern(Node node) =>
        (node is ConstantNode { Value: string pattern } ? PatternRules.Problem(pattern) : "its pattern is not a constant") is { } problem
            ? throw new ExpressionException($"in matches(), {problem}", "Give a .NET pattern in 'single quotes'.")
            : node;
}
