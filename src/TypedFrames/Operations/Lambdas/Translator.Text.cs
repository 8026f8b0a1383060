using System.Globalization;
using System.Linq.Expressions;
using System.Text.RegularExpressions;
using TypedFrames.Data;
using TypedFrames.Expressions;
using TypedFrames.Shared;

namespace TypedFrames.Operations;

// Making text: +, interpolation, ToString and Join. Values are written in the invariant culture.
internal sealed partial class Translator
{
    [GeneratedRegex(@"\{(?<at>[0-9]{1,6})\s*(?:,\s*(?<width>-?[0-9]{1,6})\s*)?(?::(?<format>[^{}]*))?\}|(?<text>\{(?=\{)|\}(?=\})).|(?<text>[^{}]+)|.", RegexOptions.Singleline)]
    private static partial Regex FormatPieces { get; }

    private static Node OrEmpty(Node text) => text.IsNullable ? Nodes.Call(Op.Coalesce, text, Nodes.TextConstant("")) : text;

    private static Expression[] Spread(IEnumerable<Expression> arguments) =>
        arguments.ToArray() is [NewArrayExpression { NodeType: ExpressionType.NewArrayInit } listed] ? [.. listed.Expressions] : [.. arguments];

    private Node Text(MethodCallExpression call)
    {
        Expression[] arguments = [.. call.Arguments.Where(argument => !IsSetting(argument, call))];
        bool isString = call.Method.DeclaringType == typeof(string);

        // The overload tells whether an argument is one value or many, whatever kind of collection holds them.
        if (isString && call.Method.GetParameters().Any(parameter => ClrType.Of(parameter.ParameterType).Item is not null) && arguments[^1].NodeType != ExpressionType.NewArrayInit)
        {
            return (call.Method.Name, arguments) switch
            {
                ("Concat", [var items]) => TextJoining.Join(Nodes.TextConstant(""), TextsOf(Uncast(items))),
                ("Join", [var separator, var items]) => TextJoining.Join(OrEmpty(Text(separator)), TextsOf(Uncast(items))),
                _ => throw Refusal(call),
            };
        }

        return (call.Method.Name, call.Object, arguments) switch
        {
            ("ToString", { } value, []) => Nullable.GetUnderlyingType(value.Type) is null ? Nodes.Required(Text(value)) : OrEmpty(Text(value)),
            ("ToString", { } value, [var format]) when Captured.Is(format) => Nodes.Required(Text(value, (string?)Captured.Evaluate(format))),
            ("Concat", null, _) when isString => Joined(Spread(arguments)),
            ("Format", null, [var format, .. var values]) when isString && Captured.Is(format) && Captured.Require(format) is string pattern => Format(pattern, Spread(values), call),
            ("Join", null, [var separator, .. var values]) when isString => Joined([.. Spread(values).SelectMany(value => new[] { separator, value }).Skip(1)]),
            _ => throw Refusal(call),
        };
    }

    private Node Joined(Expression[] parts) => TextJoining.Concat([.. parts.Select(part => OrEmpty(Text(part)))]);

    private Node Text(Expression value, string? format = null)
    {
        value = Uncast(value);
        return Captured.Is(value) && value.Type != typeof(string)
            ? new ConstantNode(ColumnType.String, Captured.Evaluate(value) is { } known ? Captured.Attempt(value, () => Spell(known, format)) : null)
            : Text(Translate(value), value.Type, format, value);
    }

    private Node Text(Value value, Type type, string? format, Expression whole)
    {
        ClrType clr = ClrType.Of(type);
        Node node = value is Scalar single && (clr.Kind?.Is(TypeFamilies.Scalar) == true || NumberType(type) is not null)
            ? single.Node
            : throw Refusal(whole, $"{clr.Name} has no text of its own on columns");

        // A format that is malformed for one value is so for all.
        _ = format is null ? null : Captured.Attempt(whole, () => Spell(Captured.Evaluate(Expression.Default(clr.Plain)) ?? "", format));
        return clr.Kind == TypeKind.String ? node
            : format is null && clr.Kind?.Is(TypeFamilies.Integer) == true ? Nodes.Cast(node, ColumnType.String)
            : clr.Plain == typeof(char) ? Letter(node, type)
            : Lifting.Lift(node, type, known => Spell(known, format));
    }

    private static Node Letter(Node code, Type type) => Nodes.Call(
        Op.If,
        Nodes.Call(Op.Between, code, new ConstantNode(ColumnType.UInt16, (ushort)0xD800), new ConstantNode(ColumnType.UInt16, (ushort)0xDFFF)),
        Nodes.Failure(ColumnType.String, "half of a surrogate pair cannot be text"),
        Lifting.Lift(code, type, letter => char.IsSurrogate((char)letter) ? "" : Spell(letter, null)));

    private static string Spell(object value, string? format) => (value as IFormattable)?.ToString(format, CultureInfo.InvariantCulture) ?? value.ToString() ?? "";

    private Node Format(string pattern, Expression[] values, Expression whole) => TextJoining.Concat([Nodes.TextConstant(""), .. FormatPieces.Matches(pattern).Select(piece =>
    {
        int Number(string group) => int.Parse(piece.Groups[group].Value, CultureInfo.InvariantCulture);
        if (piece.Groups["text"].Success)
        {
            return Nodes.TextConstant(piece.Groups["text"].Value);
        }

        Node text = piece.Groups["at"].Success && Number("at") < values.Length
            ? OrEmpty(Text(values[Number("at")], piece.Groups["format"].Success ? piece.Groups["format"].Value : null))
            : throw Refusal(whole, "its format is malformed");
        return piece.Groups["width"].Success && Number("width") is var width
            ? MemberFunctions.Find(width < 0 ? "String.PadRight(Int32)" : "String.PadLeft(Int32)")!([text, new ConstantNode(ColumnType.Int32, Math.Abs(width))])
            : text;
    })]);
}
