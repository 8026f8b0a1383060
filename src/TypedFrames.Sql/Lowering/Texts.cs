using System.Text;
using TypedFrames.Expressions;

namespace TypedFrames.Databases;

/// <summary>Operations on text, by code point and with .NET's own tables for spaces and case, since each engine has others.</summary>
internal sealed class Texts(Dialect dialect)
{
    private static readonly string Spaces = string.Concat(Enumerable.Range(0, char.MaxValue).Select(unit => (char)unit).Where(char.IsWhiteSpace));
    private static readonly Lazy<(string From, string To)> Uppers = new(() => Changes(text => text.ToUpperInvariant()));
    private static readonly Lazy<(string From, string To)> Lowers = new(() => Changes(text => text.ToLowerInvariant()));

    public static Sql IsAscii(Sql text) => $"(bit_length({text}) = 8 * CAST(length({text}) AS BIGINT))";

    // Half of a surrogate pair becomes U+FFFD, as it does in memory.
    public Value Constant(string text) => new(dialect.Text(Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(text))), ColumnType.String) { Constant = text };

    public Value Of(Sql text, params IEnumerable<Value> operands) => new Value(dialect.Ordinal(text), ColumnType.String).After(operands);

    public Value Apply(Op op, Value[] operands)
    {
        Value[] x = Array.ConvertAll(operands, operand => operand.Shared());
        (Sql a, Sql b) = (x[0].Constant is null ? x[0].Sql : dialect.Ordinal(x[0].Sql), x[^1].Sql);
        return op switch
        {
            Op.In => Operators.Among(x[0].As(a), Array.ConvertAll(x[1..], member => member.Sql)),
            Op.Matches => new Patterns(dialect, (string)x[1].Constant!).Match(x[0].As(a)),
            Op.Length => Counted($"length({a})", x),
            Op.Utf16Length => Counted($"length({dialect.ReplaceAll(a, Patterns.Astral(dialect), "xx")})", x),
            Op.Trim => Of($"trim(BOTH {dialect.Text(Spaces)} FROM {a})", x),
            Op.Upper => Of(Recased(a, $"upper", Uppers.Value), x),
            Op.Lower => Of(Recased(a, $"lower", Lowers.Value), x),
            Op.StartsWith => Operators.Test($"({dialect.Ordinal($"left({a}, length({b}))")} = {b})", x),
            Op.EndsWith => Operators.Test($"({dialect.Ordinal($"right({a}, length({b}))")} = {b})", x),
            Op.Contains => Operators.Test($"(position({b} IN {a}) > 0)", x),
            _ => Operators.Test($"({a} {Operators.Symbol(op)} {b})", x),
        };
    }

    public static Value Counted(Sql count, params Value[] operands) => Integers.Of(count, 0, int.MaxValue).After(operands) with { Type = ColumnType.Int32 };

    private static (string From, string To) Changes(Func<string, string> change)
    {
        string[] changed = [.. Enumerable.Range(0, 0x20000).Where(Rune.IsValid).Select(char.ConvertFromUtf32).Where(letter => change(letter) != letter)];
        return (string.Concat(changed), string.Concat(changed.Select(change)));
    }

    private Sql Recased(Sql text, Sql function, (string From, string To) table) =>
        $"CASE WHEN {IsAscii(text)} THEN {function}({text}) ELSE translate({text}, {dialect.Text(table.From)}, {dialect.Text(table.To)}) END";
}
