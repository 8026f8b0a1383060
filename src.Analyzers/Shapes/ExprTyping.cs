using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using TypedFrames.Generators.Discovery;
using TypedFrames.Shared;
using TypeKind = TypedFrames.Shared.TypeKind;

namespace TypedFrames.Analyzers.Shapes;

/// <summary>Gives an Expr its type on one frame as the runtime would, and reports where the runtime would refuse.</summary>
internal sealed class ExprTyping(ShapeContext context, Shape frame)
{
    public static ConstantTerm? Constant(Computation rule, ITypeSymbol type, IOperation value) => (ColumnShape.KindOf(type) ?? TypeKind.String) switch
    {
        _ when value.ConstantValue is { HasValue: true, Value: null or double.NaN or float.NaN } => null,
        var kind => new ConstantTerm(kind, rule.Form == ExprForm.LooseConstant, SymbolEqualityComparer.Default.Equals(value.Type, type) ? Literal.Spell(value.ConstantValue.Value) : null),
    };

    /// <summary>The type of an expression, or of each in a list.</summary>
    public Typed[] OfAll(Known? expressions) => expressions is Listed list ? [.. list.Items.Select(Of)] : [Of(expressions)];

    /// <summary>The value's kind, if it is known and right.</summary>
    public TypeKind? Require(Typed value, TypeFamilies families, string user, SyntaxNode place)
    {
        if (value.Kind is not null && !value.Is(families))
        {
            context.Report(Diagnostics.WrongType, place, $"{user} needs a {families.Describe()} value", $"but is given {value.Description}.");
        }

        return value.Is(families) ? value.Computed : null;
    }

    public Typed Cast(Typed value, TypeKind? kind, SyntaxNode place)
    {
        if ((value.Kind, kind) is ({ } from, { } to) && !KindRules.MayConvert(from, to))
        {
            context.Report(Diagnostics.WrongType, place, $"Cast is given {value.Description}", $"which can never become {to.Name()}.");
        }

        // Words for null turn into nulls when text is read as another type.
        return new Typed(kind, value.IsNullable | (kind?.Is(TypeFamilies.Scalar & ~TypeFamilies.Text) & value.Kind?.Is(TypeFamilies.Text) & null));
    }

    private static bool? AnyNull(IEnumerable<Typed> operands) => operands.Aggregate((bool?)false, (any, operand) => any | operand.IsNullable);

    private static TypeKind? AsFraction(TypeKind? kind) => kind?.Is(TypeFamilies.Integer) == true ? TypeKind.Float64 : kind;

    private Typed Of(Known? expression)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return expression switch
        {
            // Text that is not a constant may be null.
            ConstantTerm constant => new Typed(constant.Kind, constant is { Kind: TypeKind.String, Value: null } ? null : false) { Loose = constant.IsLoose ? constant : null },
            Applied applied => Of(applied),
            _ => Typed.Unknown,
        };
    }

    private Typed Of(Applied term)
    {
        (Computation rule, IMethodSymbol method) = (term.Rule, term.Method);
        IParameterSymbol?[] parameters = method.IsStatic ? [.. method.Parameters] : [null, .. method.Parameters];
        ShapeColumn?[] named = [.. parameters.SelectMany((parameter, at) => parameter is not null && ShapeCatalog.IsNameParameter(parameter) ? context.ResolveAll(frame, term.Operands[at]) : [])];
        bool IsExpression(IParameterSymbol? parameter) => parameter is null || ((parameter.Type as IArrayTypeSymbol)?.ElementType ?? parameter.Type).Equals(method.ContainingType, SymbolEqualityComparer.Default);
        Typed[] x = [.. parameters.SelectMany((parameter, at) => IsExpression(parameter) ? OfAll(term.Operands[at]) : [])];
        string user = method.MethodKind == MethodKind.Ordinary ? method.Name : $"'{method.ToDisplayString().Split(' ', '(')[1]}'";
        Typed result = rule.Form switch
        {
            ExprForm.Column => named[0] is { } column ? Typed.Of(column) with { Name = ((Text)term.Operands[0]!).Value } : Typed.Unknown,
            ExprForm.Named => x[0] with { Name = (term.Operands[1] as Text)?.Value },
            ExprForm.Same => x[0],
            ExprForm.Equality when term.Operands.Any(operand => operand is NullValue) => new Typed(TypeKind.Bool, false),
            ExprForm.Cast => Cast(x[0], (term.Operands[1] as NamedType)?.Kind, Call.NameIn(term.Syntax)),
            _ => Compute(rule, x, user, Call.NameIn(term.Syntax)),
        };

        // Whether an aggregate can be null is up to the data.
        return rule.Suffix is null ? result : new Typed(result.Kind, null) { Name = x.Length == 0 ? rule.Suffix : x[0].Name is { } name ? $"{name}_{rule.Suffix}" : null };
    }

    private Typed Compute(Computation rule, Typed[] x, string user, SyntaxNode place)
    {
        TypeKind? Needs(TypeFamilies families, params Typed[] operands) => Array.ConvertAll(operands, operand => Require(operand, families, user, place)).FirstOrDefault();
        Typed Test(TypeFamilies families, bool? isNullable)
        {
            // Between compares with each bound in turn.
            _ = Array.ConvertAll(rule.Form == ExprForm.Order ? [.. x.Skip(1).Select(bound => (Typed[])[x[0], bound])] : (Typed[][])[x], pair => Needs(families, Unify(pair, user, place)));
            return new Typed(TypeKind.Bool, isNullable);
        }

        Typed Checked(TypeKind? _, Typed result) => result;
        TypeKind? Summed() => x[0].Kind switch
        {
            TypeKind.Bool => TypeKind.Int64,
            TypeKind.Duration => TypeKind.Duration,
            _ => Needs(TypeFamilies.Number, x[0]) is { } number ? number.Is(TypeFamilies.Float) ? TypeKind.Float64 : new Typed(number, null).Widened.Kind : null,
        };

        // A guard or a second value may leave no nulls, though the types would allow them. Hence "& null", which turns true into unknown.
        return rule.Form switch
        {
            ExprForm.Equality => Test(TypeFamilies.Scalar, AnyNull(x)),
            ExprForm.Order => Test(TypeFamilies.Ordered | TypeFamilies.Text, AnyNull(x)),
            ExprForm.Among => Test(TypeFamilies.Any, x.Length > 1 && Array.TrueForAll(x, operand => operand.Kind is not null) ? x[0].IsNullable : null),
            ExprForm.Logic => Checked(Needs(TypeFamilies.Bool, x), new Typed(TypeKind.Bool, AnyNull(x) & null)),
            ExprForm.NullTest => new Typed(TypeKind.Bool, false),
            ExprForm.Choice => Checked(Needs(TypeFamilies.Bool, x[0]), new Typed(Unify([x[1], x[2]], user, place).Kind, (x[1].IsNullable | x[2].IsNullable) & null)),
            ExprForm.Fill => new Typed(Unify(x, user, place).Kind, x[0].IsNullable & x[1].IsNullable & null),
            ExprForm.Function => Checked(Needs(rule.Takes, x), new Typed(rule.Gives, AnyNull(x))),
            ExprForm.Rounding => new Typed(Needs(rule.Takes, x), x[0].IsNullable),
            ExprForm.Magnitude => new Typed(Needs(rule.Takes, (x[0] with { Loose = null }).Widened), x[0].IsNullable),
            ExprForm.Root => new Typed(Needs(rule.Takes, x) is { } number ? number == TypeKind.Float32 ? number : TypeKind.Float64 : null, x[0].IsNullable),
            ExprForm.Sum => new Typed(Summed(), null),
            ExprForm.Average => new Typed(AsFraction(Summed()), null),
            ExprForm.Element => new Typed(x[0].Kind, null),
            ExprForm.Difference => new Typed(Arithmetic(ExprForm.Subtract, x[0], x[0] with { Loose = null }, user, place), null),
            _ => new Typed(Arithmetic(rule.Form, x[0], x.Length > 1 ? x[1] : Of(new ConstantTerm(TypeKind.Int64, IsLoose: true, "-1")), user, place), AnyNull(x)),
        };
    }

    private TypeKind? Arithmetic(ExprForm form, Typed a, Typed b, string user, SyntaxNode place)
    {
        static Typed Meeting(Typed value, Typed other) => (value.Kind == TypeKind.Float64 && other.Is(TypeFamilies.Integer) ? value with { Loose = null } : value).Widened;
        bool moves = form is ExprForm.Add or ExprForm.Subtract;
        return (a.Computed, b.Computed) switch
        {
            (null, _) or (_, null) => null,
            (TypeKind.String, TypeKind.String) when form == ExprForm.Add => TypeKind.String,
            (TypeKind.DateTime or TypeKind.Timestamp or TypeKind.Duration, TypeKind.Duration) when moves => a.Kind,
            _ when form == ExprForm.Subtract && a.Is(TypeFamilies.Temporal) && !b.Is(TypeFamilies.Number) =>
                Unify([a, b], user, place).Kind switch { null => null, TypeKind.Date => TypeKind.Int32, _ => TypeKind.Duration },
            (TypeKind.Date, _) when moves => Require(b, TypeFamilies.Integer, $"{user} on a date", place) is null ? null : TypeKind.Date,
            _ when (Require(a, TypeFamilies.Number, user, place) is null) | (Require(b, TypeFamilies.Number, user, place) is null) => null,
            _ => Unify([Meeting(a, b), Meeting(b, a)], user, place).Kind is var kind && form == ExprForm.Divide ? AsFraction(kind) : kind,
        };
    }

    /// <summary>The first operand that is no loose constant, in the one type that holds them all.</summary>
    private Typed Unify(Typed[] operands, string user, SyntaxNode place)
    {
        Typed[] inOrder = [.. operands.OrderBy(operand => operand.Loose is not null)];
        if (Array.Exists(inOrder, operand => operand.Kind is null))
        {
            return Typed.Unknown;
        }

        (TypeKind kind, bool isSure) = (inOrder[0].Computed!.Value, true);
        foreach (Typed operand in inOrder.Skip(1))
        {
            bool? fits = operand.CanBe(kind);
            TypeKind? common = fits == true ? kind : KindRules.Computed(kind, operand.Computed!.Value);
            if (common is null && fits == false)
            {
                context.Report(Diagnostics.WrongType, place, $"{user} is given {inOrder[0].Description}", $"which does not go with {operand.Description}. Change one, or convert it with Cast.");
                return Typed.Unknown;
            }

            (kind, isSure) = fits == false ? (common!.Value, isSure) : (kind, isSure && (common ?? kind) == kind);
        }

        return isSure ? inOrder[0] with { Kind = kind } : Typed.Unknown;
    }
}
