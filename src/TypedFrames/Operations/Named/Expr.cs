using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using TypedFrames.Data;
using TypedFrames.Expressions;
using TypedFrames.Foundation;
using TypedFrames.Operations;
using TypedFrames.Shared;

namespace TypedFrames;

/// <summary>An expression over columns that go by name, as in <c>Expr.Col("amount") * 2</c>. Nulls behave as in SQL. It is immutable.</summary>
[SuppressMessage("Usage", "CA2225", Justification = "The operators are the point of it.")]
public sealed partial class Expr
{
    private const int DeepestNesting = 400;
    private const int LongestText = 400;
    private static readonly Expr Null = new("null", [], _ => LooseLiteral.Null);

    private readonly string text;
    private readonly int depth;

    private Expr(string text, Expr?[] operands, Func<NamedScope, Node> bind)
    {
        (this.text, Bind) = (text.Length > LongestText ? text[..LongestText] + "..." : text, bind);
        depth = 1 + operands.Select(operand => operand?.depth ?? 0).DefaultIfEmpty().Max();
        if (depth > DeepestNesting)
        {
            throw new FrameException(ErrorCodes.Limit, $"An expression is nested deeper than the limit of {DeepestNesting} levels.", "Split it, or test many values with In.");
        }
    }

    internal Func<NamedScope, Node> Bind { get; }

    /// <summary>What its column is called, if it has a name of its own.</summary>
    internal string? Name { get; private init; }

    internal bool IsDescending { get; private init; }

    internal bool IsConstant => depth == 1 && Name is null;

    private bool IsInfix { get; init; }

    private string Operand => IsInfix ? $"({text})" : text;

    /// <summary>A column.</summary>
    [Computing(ExprForm.Column)]
    public static Expr Col([ColumnName] string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return new Expr(ExpressionPrinter.QuoteName(name), [], scope => scope.Column(name)) { Name = name };
    }

    /// <summary>One value where the condition is true, and the other where it is false or null.</summary>
    [Computing(ExprForm.Choice)]
    public static Expr If(Expr condition, Expr? then, Expr? otherwise) => Of(
        $"If({Or(condition)}, {Or(then)}, {Or(otherwise)})",
        [condition, then, otherwise],
        x => Nodes.Call(Op.If, [Coercion.Require(x[0], TypeFamilies.Bool, "If"), .. Coercion.Unify("If", x[1], x[2])]));

    /// <summary>Names its column.</summary>
    [Computing(ExprForm.Named)]
    public Expr As(string name) => new(text, [this], Bind) { Name = name ?? throw new ArgumentNullException(nameof(name)), IsInfix = IsInfix };

    /// <summary>Makes <c>OrderBy</c> sort by it from the greatest.</summary>
    [Computing(ExprForm.Same)]
    public Expr Descending() => new(text, [this], Bind) { Name = Name, IsDescending = true, IsInfix = IsInfix };

    /// <summary>Whether it is null.</summary>
    [Computing(ExprForm.NullTest)]
    public Expr IsNull() => Method([], x => Nodes.Call(Op.IsNull, Coercion.Settle(x[0])));

    /// <summary>Whether it is not null.</summary>
    [Computing(ExprForm.NullTest)]
    public Expr IsNotNull() => Method([], x => Nodes.Not(Nodes.Call(Op.IsNull, Coercion.Settle(x[0]))));

    /// <summary>Itself, or another value where it is null.</summary>
    [Computing(ExprForm.Fill)]
    public Expr FillNull(Expr value) => Method([value], x => Nodes.Call(Op.Coalesce, Coercion.Unify(nameof(FillNull), x)));

    /// <summary>Whether it is one of some constants.</summary>
    [Computing(ExprForm.Among)]
    public Expr In(params Expr[] values)
    {
        Expr[] operands = [this, .. values ?? throw new ArgumentNullException(nameof(values))];
        return new Expr(Spell(nameof(In), values), operands, scope => scope.Equatable(operands) is [_, _, ..] bound ? ExpressionParser.In(bound) : Nodes.False);
    }

    /// <summary>Whether it is this text. Without this, one string would be taken for a list of letters.</summary>
    [Computing(ExprForm.Among)]
    public Expr In(string value) => In([Constant(value)]);

    /// <summary>Whether it is one of some words, as in <c>In(list)</c>.</summary>
    [Computing(ExprForm.Among)]
    public Expr In(IEnumerable<string> values) => In([.. Arguments.Given(values).Select(Constant)]);

    /// <summary>Whether it is one of some numbers, dates or enum members.</summary>
    [Computing(ExprForm.Among)]
    public Expr In<T>(IEnumerable<T> values)
        where T : struct => In([.. Arguments.Given(values).Select(value => Constant(value))]);

    /// <summary>Whether it is within two bounds, both included.</summary>
    [Computing(ExprForm.Order)]
    public Expr Between(Expr least, Expr greatest) => this >= least & this <= greatest;

    /// <summary>Converts it. A value that the type cannot hold exactly is an error.</summary>
    [Computing(ExprForm.Cast)]
    public Expr Cast(ColumnType type)
    {
        ArgumentNullException.ThrowIfNull(type);
        return new Expr($"{Operand}.Cast({type})", [this], scope => Fitting.Convert(Coercion.Settle(scope.Operand(this)), type));
    }

    /// <summary>Rounds to so many digits after the point, half to even.</summary>
    [Computing(ExprForm.Rounding, TypeFamilies.Number)]
    public Expr Round(int digits = 0) => Method([digits], x => Coercion.Require(x[0], TypeFamilies.Number, nameof(Round)) is var number && number.Type.Is(TypeFamilies.Integer)
        ? number
        : MemberFunctions.Find($"{(number.Type == ColumnType.Float32 ? "MathF" : "Math")}.Round({number.Type.Kind.ClrName()},Int32)")!([number, new ConstantNode(ColumnType.Int32, digits)]));

    /// <summary>Whether the whole of a text matches a .NET pattern.</summary>
    [Computing(ExprForm.Function, TypeFamilies.Text, TypeKind.Bool)]
    public Expr Matches([StringSyntax(StringSyntaxAttribute.Regex)] string pattern) => Function("matches", [pattern]);

    /// <summary>The magnitude.</summary>
    [Computing(ExprForm.Magnitude, TypeFamilies.Number)]
    public Expr Abs() => Function("abs", []);

    /// <summary>Rounds down.</summary>
    [Computing(ExprForm.Rounding, TypeFamilies.Number)]
    public Expr Floor() => Function("floor", []);

    /// <summary>Rounds up.</summary>
    [Computing(ExprForm.Rounding, TypeFamilies.Number)]
    public Expr Ceiling() => Function("ceiling", []);

    /// <summary>The square root.</summary>
    [Computing(ExprForm.Root, TypeFamilies.Number)]
    public Expr Sqrt() => Function("sqrt", []);

    /// <summary>Whether it is NaN.</summary>
    [Computing(ExprForm.Function, TypeFamilies.Number, TypeKind.Bool)]
    public Expr IsNaN() => Function("is_nan", []);

    /// <summary>The length of text, in code points.</summary>
    [Computing(ExprForm.Function, TypeFamilies.Text, TypeKind.Int32)]
    public Expr Length() => Function("length", []);

    /// <summary>Text without the white space around it.</summary>
    [Computing(ExprForm.Function, TypeFamilies.Text, TypeKind.String)]
    public Expr Trim() => Function("trim", []);

    /// <summary>Text in upper case.</summary>
    [Computing(ExprForm.Function, TypeFamilies.Text, TypeKind.String)]
    public Expr ToUpper() => Function("upper", []);

    /// <summary>Text in lower case.</summary>
    [Computing(ExprForm.Function, TypeFamilies.Text, TypeKind.String)]
    public Expr ToLower() => Function("lower", []);

    /// <summary>Whether text starts with other text.</summary>
    [Computing(ExprForm.Function, TypeFamilies.Text, TypeKind.Bool)]
    public Expr StartsWith(Expr start) => Function("starts_with", [start]);

    /// <summary>Whether text ends with other text.</summary>
    [Computing(ExprForm.Function, TypeFamilies.Text, TypeKind.Bool)]
    public Expr EndsWith(Expr end) => Function("ends_with", [end]);

    /// <summary>Whether text holds other text.</summary>
    [Computing(ExprForm.Function, TypeFamilies.Text, TypeKind.Bool)]
    public Expr Contains(Expr part) => Function("contains", [part]);

    /// <summary>The day of a date or time, as a date; of an instant, in UTC.</summary>
    [Computing(ExprForm.Function, TypeFamilies.Temporal, TypeKind.Date)]
    public Expr Date() => Method([], x => Coercion.Require(x[0], TypeFamilies.Temporal, nameof(Date)) is var time && time.Type == ColumnType.Date
        ? time
        : MemberFunctions.Find("DateOnly.FromDateTime(DateTime)")!([MemberFunctions.Find($"{time.Type.Kind.ClrName()}.Date")!([time])]));

    /// <summary>The year.</summary>
    [Computing(ExprForm.Function, TypeFamilies.Temporal, TypeKind.Int32)]
    public Expr Year() => Function("year", []);

    /// <summary>The month, from 1.</summary>
    [Computing(ExprForm.Function, TypeFamilies.Temporal, TypeKind.Int32)]
    public Expr Month() => Function("month", []);

    /// <summary>The day of the month.</summary>
    [Computing(ExprForm.Function, TypeFamilies.Temporal, TypeKind.Int32)]
    public Expr Day() => Function("day", []);

    /// <summary>The hour; of an instant, in UTC.</summary>
    [Computing(ExprForm.Function, TypeFamilies.Temporal | TypeFamilies.Clock, TypeKind.Int32)]
    public Expr Hour() => Function("hour", []);

    /// <summary>The expression, much as it was written.</summary>
    public override string ToString() => text;

    internal static Expr Or(Expr? given) => given ?? Null;

    private static Expr Constant(object? value) => value switch
    {
        null => Null,
        string words => new(ExpressionPrinter.QuoteText(words), [], _ => new LooseLiteral(words, Nodes.TextConstant(words))),
        Enum member => Constant(ClrType.Of(member.GetType()).Mapping is { } names ? names.WriteBoxed([member]).TextAt(0) : member.ToString()),
        int or long => new(Literal.Spell(value)!, [], _ => LooseLiteral.Number(Literal.Spell(value)!)),
        double number when !double.IsNaN(number) => new(Literal.Spell(value)!, [], _ => new LooseLiteral(Literal.Spell(value), new ConstantNode(ColumnType.Float64, value))),
        _ => new(Literal.Spell(value)!, [], _ => ((Scalar)Value.Constant(value, value.GetType())!).Node),
    };

    private static Expr Of(string text, Expr?[] operands, Func<Node[], Node> combine) => new(text, operands, scope => combine(Array.ConvertAll(operands, scope.Operand)));

    private Expr Method(Expr?[] arguments, Func<Node[], Node> combine, [CallerMemberName] string name = "") => Of(Spell(name, arguments), [this, .. arguments], combine);

    private string Spell(string method, Expr?[] arguments) => $"{Operand}.{method}({string.Join(", ", arguments.Take(LongestText).Select(Or))})";

    private Expr Function(string function, Expr?[] arguments, [CallerMemberName] string name = "") => Method(arguments, x => FunctionTable.Call(function, [.. x]), name);
}
