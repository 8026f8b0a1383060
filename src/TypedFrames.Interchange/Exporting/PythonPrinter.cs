using System.Text.Json;
using System.Text.Json.Nodes;
using TypedFrames.Expressions;

namespace TypedFrames.Interchange;

/// <summary>Spells values for Python, and conditions for a pandas frame named df.</summary>
internal sealed class PythonPrinter : ConditionPrinter
{
    public static string Text(string text) => '"' + string.Concat(text.EnumerateRunes().Select(rune => rune.Value switch
    {
        '"' or '\\' => $@"\{rune}",
        _ when Identifiers.IsVisible(rune) => rune.ToString(),
        <= char.MaxValue => $@"\u{rune.Value:x4}",
        _ => $@"\U{rune.Value:x8}",
    })) + '"';

    public static string Spell(JsonNode? value) => value switch
    {
        JsonArray list => $"[{string.Join(", ", list.Select(Spell))}]",
        JsonObject map => $"{{{string.Join(", ", map.Select(entry => $"{Text(entry.Key)}: {Spell(entry.Value)}"))}}}",
        _ => value?.GetValueKind() switch
        {
            JsonValueKind.String => Text(value.GetValue<string>()),
            JsonValueKind.True => "True",
            JsonValueKind.False => "False",
            JsonValueKind.Number => value.ToJsonString(),
            _ => throw new NotSupportedException(),
        },
    };

    protected override string Column(ColumnNode column) =>
        column.Type.Is(TypeFamilies.Number | TypeFamilies.Text | TypeFamilies.Bool | TypeFamilies.Temporal) ? $"df[{Text(column.Name)}]" : throw new NotSupportedException();

    protected override string Constant(ConstantNode constant) =>
        Spell(Demand.ValueOf(constant.Type, ExpressionPrinter.Spell(constant))) is var value && constant.Type.Is(TypeFamilies.Temporal) ? $"pd.Timestamp({value})" : value;

    protected override string Join(bool all, string[] tests) => $"({string.Join(all ? " & " : " | ", tests)})";

    protected override string Not(string test) => $"~{test}";

    protected override string IsNull(ColumnNode column, bool isNull) => $"df[{Text(column.Name)}].{(isNull ? "isna" : "notna")}()";

    protected override string Compare(Node left, string symbol, Node right) => (left, right) is (ConstantNode, ConstantNode) ? throw new NotSupportedException() : $"({base.Compare(left, symbol, right)})";

    protected override string Among(Node value, Node[] choices) => $"{Series(value)}.isin([{string.Join(", ", choices.Select(Value))}])";

    protected override string Call(CallNode call) => call switch
    {
        { Operands: [ColumnNode column] } when Widens(call) && call.Type.Kind == TypeKind.Int64 => $"{Value(column)}.astype(\"Int64\")",
        { Operands: [var only] } when Widens(call) => Value(only),
        { Op: Op.Divide, Operands: [var a, var b] } when call.Type.Is(TypeFamilies.Float) => $"({Value(a)} / {Value(b)})",
        { Op: Op.Abs, Operands: [var only] } => $"abs({Value(only)})",
        { Op: Op.Length, Operands: [var text] } => $"{Series(text)}.str.len()",
        { Op: Op.StartsWith or Op.EndsWith, Operands: [var text, ConstantNode part] } => $"{Series(text)}.str.{call.Op.ToString().ToLowerInvariant()}({Value(part)})",
        { Op: Op.Contains, Operands: [var text, ConstantNode part] } => $"{Series(text)}.str.contains({Value(part)}, regex=False)",
        { Op: Op.Matches, Operands: [var text, ConstantNode { Value: string own }] } when Patterns.Export(own, PatternDialect.Python) is { } pattern => $"{Series(text)}.str.fullmatch({Text(pattern)})",
        { Op: Op.Year or Op.Month or Op.Day or Op.Hour or Op.Minute or Op.Second, Operands: [var time] } => $"{Series(time)}.dt.{call.Op.ToString().ToLowerInvariant()}",
        { Op: Op.DaysBetween, Operands: [var a, var b] } => $"({Series(a)} - {Value(b)}).dt.days",
        _ => throw new NotSupportedException(),
    };

    private string Series(Node node) => node is ConstantNode ? throw new NotSupportedException() : Value(node);
}
