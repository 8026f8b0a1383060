using Microsoft.CodeAnalysis;
using TypedFrames.Generators.Model;
using TypedFrames.Shared;
using TypeKind = TypedFrames.Shared.TypeKind;

namespace TypedFrames.Analyzers.Shapes;

/// <summary>What is known of a value at some point in a program. Null stands for nothing at all.</summary>
internal abstract record Known
{
    // An expression that grows in a loop is given up on.
    private const int LargestChoice = 200;

    /// <summary>What holds whichever of the two it is.</summary>
    public static Known? Either(Known? a, Known? b) => (a, b) switch
    {
        _ when a == b => a,
        (NullValue, _) => b,
        (_, NullValue) => a,
        (Shape one, Shape other) => one.Or(other),
        (Groups one, Groups other) when one.Keys == other.Keys => one with { Source = one.Source.Or(other.Source) },
        (Term one, Term other) => one.Covers(other) ? one : other.Covers(one) ? other : one.Size + other.Size <= LargestChoice ? new Alternatives(one, other) : null,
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

/// <summary>An Expr, which has no type until it is used on a frame.</summary>
internal abstract record Term : Known
{
    public virtual int Size => 1;

    /// <summary>Whether checking this checks all of the other too.</summary>
    public virtual bool Covers(Term other) => this == other;
}

/// <summary>A constant in an Expr, with its value if that is known.</summary>
internal sealed record ConstantTerm(TypeKind Kind, bool IsLoose, string? Value) : Term;

/// <summary>A member of Expr, applied to its instance and its arguments.</summary>
internal sealed record Applied(Computation Rule, IMethodSymbol Method, SyntaxNode Syntax, EquatableArray<Known?> Operands) : Term
{
    public override int Size { get; } = 1 + Operands.OfType<Term>().Sum(operand => operand.Size);

    // The flow graph has a && b as a choice between a and a & b.
    public override bool Covers(Term other) => this == other || (Rule.Form == ExprForm.Logic && Operands[0] == other);
}

internal sealed record Alternatives(Term One, Term Other) : Term
{
    public override int Size { get; } = One.Size + Other.Size;

    public override bool Covers(Term other) => this == other || One.Covers(other) || Other.Covers(other);
}

/// <summary>The runtime's annotation on a member of Expr.</summary>
internal sealed record Computation(ExprForm Form, TypeFamilies Takes, TypeKind Gives, string? Suffix);
