using System.Text.Json;
using System.Text.RegularExpressions;
using TypedFrames.Expressions;

namespace TypedFrames.Interchange;

/// <summary>Spells conditions in standard SQL, for a file that dbt renders as Jinja first.</summary>
internal sealed partial class DbtPrinter : ConditionPrinter
{
    /// <summary>Whether Jinja leaves the text alone. dbt also runs an argument that looks like a call of one of its functions.</summary>
    public static bool IsInert(string text) => !JinjaMark().IsMatch(text);

    /// <summary>Whether it is the same text between single quotes in every warehouse, once those quotes are doubled.</summary>
    public static bool IsLiteral(string text) => IsInert(text) && !text.Any(c => c == '\\' || char.IsControl(c));

    public static bool IsName(string name) => IsLiteral(name) && !name.AsSpan().ContainsAny("\"`'");

    public static bool NeedsQuotes(string name) => !PlainName().IsMatch(name);

    public static string Name(string name) => !IsName(name) ? throw new NotSupportedException() : NeedsQuotes(name) ? $"\"{name}\"" : name;

    protected override string Column(ColumnNode column) => Name(column.Name);

    protected override string Constant(ConstantNode constant) => Demand.ValueOf(constant.Type, ExpressionPrinter.Spell(constant)) switch
    {
        { } value when value.GetValueKind() != JsonValueKind.String => value.ToJsonString(),
        { } value when IsLiteral((string)value!) && constant.Type.Kind != TypeKind.Duration => ExpressionPrinter.QuoteText((string)value!),
        _ => throw new NotSupportedException(),
    };

    protected override string Join(bool all, string[] tests) => $"({string.Join(all ? " and " : " or ", tests)})";

    protected override string Not(string test) => $"not ({test})";

    protected override string IsNull(ColumnNode column, bool isNull) => $"{Column(column)} is {(isNull ? "" : "not ")}null";

    protected override string Compare(Node left, string symbol, Node right) => base.Compare(left, symbol switch { "==" => "=", "!=" => "<>", _ => symbol }, right);

    protected override string Among(Node value, Node[] choices) => $"{Value(value)} in ({string.Join(", ", choices.Select(Value))})";

    protected override string Call(CallNode call) => call switch
    {
        { Operands: [var only] } when Widens(call) => Value(only),
        { Op: Op.Abs or Op.Length or Op.Upper or Op.Lower, Operands: [var only] } => $"{call.Op.ToString().ToLowerInvariant()}({Value(only)})",
        { Op: Op.StartsWith or Op.EndsWith, Operands: [var text, ConstantNode { Value: string part } constant] } =>
            $"{(call.Op == Op.StartsWith ? "left" : "right")}({Value(text)}, {Literal.Spell(part.EnumerateRunes().Count())}) = {Value(constant)}",
        { Op: Op.Contains, Operands: [var text, ConstantNode part] } => $"replace({Value(text)}, {Value(part)}, '') <> {Value(text)}",
        { Op: Op.Year or Op.Month or Op.Day, Operands: [var date] } when date.Type.Kind != TypeKind.Timestamp => $"extract({call.Op.ToString().ToLowerInvariant()} from {Value(date)})",
        _ => throw new NotSupportedException(),
    };

    [GeneratedRegex(@"\{[{%#]|\A\s*(env_var|ref|var|source|doc)\s*\(")]
    private static partial Regex JinjaMark();

    [GeneratedRegex(
        @"\A(?!(all|and|any|as|asc|between|both|by|case|cast|check|column|constraint|create|cross|current_\w+|default|desc|distinct|else|end|except|false|for|foreign|from|full|group|having|in|inner|into|is"
        + @"|join|left|like|limit|not|null|offset|on|or|order|outer|primary|references|right|rows?|select|some|table|then|to|true|union|unique|user|using|values|when|where|window|with)\z)[a-z_][a-z0-9_]*\z")]
    private static partial Regex PlainName();
}
