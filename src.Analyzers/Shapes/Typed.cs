using TypedFrames.Shared;

namespace TypedFrames.Analyzers.Shapes;

/// <summary>What an Expr gives on some frame. A fact that is null is not known.</summary>
internal sealed record Typed(TypeKind? Kind, bool? IsNullable)
{
    public static Typed Unknown { get; } = new(null, null);

    /// <summary>What its column would be called.</summary>
    public string? Name { get; init; }

    /// <summary>The constant that it is, if that takes the type of what it meets.</summary>
    public ConstantTerm? Loose { get; init; }

    public string Description => Loose is { Value: { } value } ? (Kind == TypeKind.String ? $"the text {Diagnostics.Quote(value)}" : $"the number {value}")
        : Name is not null ? $"{Diagnostics.Quote(Name)} ({Kind?.Name()})"
        : $"a value of {Kind?.Name()}";

    /// <summary>The kind in which it is computed with.</summary>
    public TypeKind? Computed => Kind == TypeKind.Enum ? TypeKind.String : Kind;

    /// <summary>Small integers are widened, so that arithmetic on them does not overflow.</summary>
    public Typed Widened => Loose is null && Is(TypeFamilies.Integer) && Kind != TypeKind.UInt64 ? this with { Kind = TypeKind.Int64 } : this;

    public static Typed Of(ShapeColumn column) => new(column.Kind, column.IsNullable) { Name = column.Name };

    public bool Is(TypeFamilies families) => Kind?.Is(families) == true;

    /// <summary>Whether a loose constant can be of a kind; null if that depends on a value that is not known.</summary>
    public bool? CanBe(TypeKind kind) => Loose is null || Is(TypeFamilies.Number) != kind.Is(TypeFamilies.Number) || !kind.Is(TypeFamilies.Scalar & ~TypeFamilies.Bool) ? false
        : kind == Kind ? true
        : Loose.Value is not { } value ? null
        : kind == TypeKind.Guid ? Guid.TryParse(value, out _)
        : Literal.Parse(kind, value) is { } parsed && ValueRange.Whole(kind).Holds(parsed);
}
