using Microsoft.CodeAnalysis;
using TypedFrames.Shared;
using TypeKind = TypedFrames.Shared.TypeKind;

namespace TypedFrames.Generators.Discovery;

/// <summary>What a C# type is as a column.</summary>
/// <param name="Kind">What the column holds.</param>
/// <param name="IsNullable">Whether it may hold nulls.</param>
/// <param name="Type">The type as code.</param>
/// <param name="Mapping">Its mapping as code.</param>
internal sealed record ColumnShape(TypeKind Kind, bool IsNullable, string Type, string Mapping)
{
    /// <summary>Null if the type cannot be a column.</summary>
    public static ColumnShape? Of(ITypeSymbol type)
    {
        if (KindOf(type) is not { } kind)
        {
            return null;
        }

        // Where nullable references are off, a string may be null.
        bool isNullable = type.IsValueType ? IsNullableValue(type) : type.NullableAnnotation != NullableAnnotation.NotAnnotated;
        string code = Code.Of(type.IsValueType || !isNullable ? type : type.WithNullableAnnotation(NullableAnnotation.Annotated));
        return new ColumnShape(kind, isNullable, code, $"global::TypedFrames.CompilerServices.ColumnMappings.Of<{code}>({Code.Of(kind)})");
    }

    /// <summary>The kind of a built-in type, or of its nullable form.</summary>
    public static TypeKind? KindOf(ITypeSymbol? type) =>
        Underlying(type) is { } plain && plain.Is($"System.{plain.Name}") ? TypeKinds.FromClrName(plain.Name) : null;

    public static bool IsNullableValue(ITypeSymbol? type) => type?.OriginalDefinition.SpecialType == SpecialType.System_Nullable_T;

    public static ITypeSymbol? Underlying(ITypeSymbol? type) => IsNullableValue(type) ? ((INamedTypeSymbol)type!).TypeArguments[0] : type;
}
