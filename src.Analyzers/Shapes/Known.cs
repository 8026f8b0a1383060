using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using TypedFrames.Generators.Model;
using TypedFrames.Shared;
using TypeKind = TypedFrames.Shared.TypeKind;

namespace TypedFrames.Analyzers.Shapes;

/// <summary>What is known of a value at some point in a program. Null stands for nothing at all.</summary>
internal abstract record Known
{
    /// <summary>What holds whichever of the two it is.</summary>
    public static Known? Either(Known? a, Known? b) => (a, b) switch
    {
        _ when a == b => a,
        (NullValue, _) => b,
        (_, NullValue) => a,
        (Shape one, Shape other) => one.Or(other),
        (Groups one, Groups other) when one.Keys == other.Keys => one with { Source = one.Source.Or(other.Source) },
        _ => null,
    };
}

internal sealed record NullValue : Known;

/// <summary>A constant string, and where it is written.</summary>
internal sealed record Text(string Value, SyntaxNode Syntax) : Known;

/// <summary>An array or a collection that is written out.</summary>
internal sealed record Listed(EquatableArray<Known?> Items) : Known;

/// <summary>A ColumnType.</summary>
internal sealed record NamedType(TypeKind Kind) : Known;

internal sealed record Groups(Shape Source, Shape Keys) : Known;

/// <summary>A column, or one of its values, in a type that does not say what it holds.</summary>
internal sealed record Cell(ShapeColumn Column, Host Host) : Known;

/// <summary>A column's place in a data reader.</summary>
internal sealed record Ordinal(ShapeColumn Column) : Known;

/// <summary>A constant in an Expr, with its value if that is known.</summary>
internal sealed record ConstantTerm(TypeKind Kind, bool IsLoose, string? Value) : Known;

/// <summary>A member of Expr, applied to its instance and its arguments. It has no type until it is used on a frame.</summary>
internal sealed record Applied(Computation Rule, IMethodSymbol Method, SyntaxNode Syntax, EquatableArray<Known?> Operands) : Known
{
    /// <summary>Whether this is <c>left &amp;&amp; x</c> or <c>left || x</c>.</summary>
    public bool Continues(Known? left) => Syntax.Kind() is SyntaxKind.LogicalAndExpression or SyntaxKind.LogicalOrExpression && left is not null && Operands[0] == left;
}

/// <summary>The runtime's annotation on a member of Expr.</summary>
internal sealed record Computation(ExprForm Form, TypeFamilies Takes, TypeKind Gives, string? Suffix);
