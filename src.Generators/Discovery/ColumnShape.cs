using Microsoft.CodeAnalysis;
using TypedFrames.Shared;
using TypeKind = TypedFrames.Shared.TypeKind;

namespace TypedFrames.Generators.Discovery;

/// <summary>What a C# type is as a column.</summary>
/// <param name="Kind">What the column holds.</param>
/// <param name="Mapping">Its mapping as code.</param>
internal sealed record ColumnShape(TypeKind Kind, string Mapping)
{
    private const string Mappings = "global::TypedFrames.CompilerServices.ColumnMappings";

    private static readonly string[] Lists =
    [
        "System.Collections.Generic.List`1", "System.Collections.Generic.IReadOnlyList`1", "System.Collections.Generic.IList`1",
        "System.Collections.Generic.IReadOnlyCollection`1", "System.Collections.Generic.ICollection`1", "System.Collections.Generic.IEnumerable`1",
        "System.Collections.Immutable.ImmutableArray`1",
    ];

    public bool IsNullable { get; private init; }

    /// <summary>The type as code.</summary>
    public string Type { get; private init; } = "";

    public ColumnShape? Items { get; private init; }

    /// <summary>An enum's names in data.</summary>
    public string[]? Names { get; private init; }

    /// <summary>The one property of a wrapper.</summary>
    public IPropertySymbol? Wrapped { get; private init; }

    /// <summary>This, or the items of its innermost list.</summary>
    public ColumnShape Values => Items?.Values ?? this;

    /// <summary>Null if the type cannot be a column.</summary>
    public static ColumnShape? Of(ITypeSymbol type) => Of(type, []);

    /// <summary>The type of the values, if the type is a dictionary that can stand for a set of columns.</summary>
    public static ITypeSymbol? SetValues(ITypeSymbol type) =>
        type is INamedTypeSymbol { TypeArguments: [{ SpecialType: SpecialType.System_String }, var values] }
        && (type.Is("System.Collections.Generic.IReadOnlyDictionary`2") || type.Is("System.Collections.Generic.Dictionary`2")) ? values : null;

    /// <summary>The kind of a built-in type, or of its nullable form.</summary>
    public static TypeKind? KindOf(ITypeSymbol? type) =>
        Underlying(type) is { } plain && plain.Is($"System.{plain.Name}") ? TypeKinds.FromClrName(plain.Name) : null;

    public static bool IsNullableValue(ITypeSymbol? type) => type?.OriginalDefinition.SpecialType == SpecialType.System_Nullable_T;

    public static ITypeSymbol? Underlying(ITypeSymbol? type) => IsNullableValue(type) ? ((INamedTypeSymbol)type!).TypeArguments[0] : type;

    /// <param name="type">The type.</param>
    /// <param name="around">The types that it is inside. One that is inside itself would have no end.</param>
    private static ColumnShape? Of(ITypeSymbol type, ITypeSymbol[] around)
    {
        // Where nullable references are off, any reference may be null.
        bool isNullable = type.IsValueType ? IsNullableValue(type) : type.NullableAnnotation != NullableAnnotation.NotAnnotated;
        string code = Code.Of(type.IsValueType || !isNullable ? type : type.WithNullableAnnotation(NullableAnnotation.Annotated));
        if ((type is IArrayTypeSymbol { Rank: 1, ElementType.SpecialType: SpecialType.System_Byte } ? TypeKind.Binary : KindOf(type)) is { } kind)
        {
            return new ColumnShape(kind, $"{Mappings}.Of<{code}>({Code.Of(kind)})") { IsNullable = isNullable, Type = code };
        }

        ITypeSymbol plain = Underlying(type)!.WithNullableAnnotation(NullableAnnotation.NotAnnotated);
        if (around.Length > 16 || around.Contains(plain, SymbolEqualityComparer.Default) || OfComposite(plain, [.. around, plain]) is not { } shape)
        {
            return null;
        }

        string mapping = !type.IsValueType ? $"{Mappings}.Reference<{code}>({shape.Mapping}!)" : isNullable ? $"{Mappings}.NullableValue({shape.Mapping})" : shape.Mapping;
        return shape with { Mapping = mapping, IsNullable = isNullable, Type = code };
    }

    private static ColumnShape? OfComposite(ITypeSymbol type, ITypeSymbol[] around) => type switch
    {
        { TypeKind: Microsoft.CodeAnalysis.TypeKind.Enum } => OfEnum(type),
        IArrayTypeSymbol { Rank: 1 } array => OfList(array.ElementType, around, (list, _) => list),
        INamedTypeSymbol { TypeArguments: [var item] } when Lists.Any(type.Is) =>
            OfList(item, around, (list, items) => $"{Mappings}.Converted<{Code.Of(type)}, {items.Type}[]>({list}, static items => [.. items], static list => [.. list])"),
        INamedTypeSymbol record when SchemaReader.IsSchema(record) => record.IsAbstract || !SchemaReader.Members(record).All(part => Of(part.Type, around) is not null)
            ? null
            : new ColumnShape(TypeKind.Struct, $"global::TypedFrames.CompilerServices.SchemaAccess.Record<{Code.Of(type)}>()"),
        INamedTypeSymbol { IsAbstract: false } named when named.IsRecord || named.IsValueType => OfWrapper(named, around),
        _ => null,
    };

    private static ColumnShape? OfEnum(ITypeSymbol type)
    {
        IFieldSymbol[] members = [.. Code.Members(type)];
        string[] names = [.. members.Select(Code.DataName)];
        string Listed(IEnumerable<string> items) => $"[{string.Join(", ", items)}]";
        return names.Length == 0 || names.Distinct().Count() < names.Length ? null : new ColumnShape(
            TypeKind.Enum,
            $"{Mappings}.Enum<{Code.Of(type)}>({Listed(names.Select(Code.Constant))}, {Listed(members.Select(member => $"{Code.Of(type)}.{Code.Identifier(member.Name)}"))})")
        {
            Names = names,
        };
    }

    private static ColumnShape? OfList(ITypeSymbol item, ITypeSymbol[] around, Func<string, ColumnShape, string> fromArray) => Of(item, around) is { } items
        ? new ColumnShape(TypeKind.List, fromArray($"{Mappings}.List<{items.Type}>({items.Mapping}, {Code.Constant(items.IsNullable)})", items)) { Items = items }
        : null;

    /// <summary>A record or struct that is made from one value, and holds nothing else.</summary>
    private static ColumnShape? OfWrapper(INamedTypeSymbol type, ITypeSymbol[] around) =>
        SchemaReader.Members(type).ToArray() is [var property]
        && type.InstanceConstructors.Any(constructor => constructor is { DeclaredAccessibility: Accessibility.Public, Parameters: [var only] } && only.Fills(property))
        && Of(property.Type, around) is { IsNullable: false } held && held.Kind.Is(TypeFamilies.Flat)
            ? held with
            {
                Mapping = $"{Mappings}.Converted<{Code.Of(type)}, {held.Type}>({held.Mapping}, static value => new {Code.Of(type)}(value), static wrapper => wrapper.{Code.Identifier(property.Name)})",
                Wrapped = property,
            }
            : null;
}
