using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using TypedFrames.Shared;
using TypeKind = TypedFrames.Shared.TypeKind;

namespace TypedFrames.Generators.Discovery;

/// <summary>Spells symbols and constants as C# that means the same wherever it stands, and in whatever culture it is made.</summary>
internal static class Code
{
    private static readonly SymbolDisplayFormat TypeFormat =
        SymbolDisplayFormat.FullyQualifiedFormat.AddMiscellaneousOptions(SymbolDisplayMiscellaneousOptions.IncludeNullableReferenceTypeModifier);

    public static string Of(ITypeSymbol type) => type.ToDisplayString(TypeFormat);

    public static string Of(TypeKind kind) => $"global::TypedFrames.ColumnType.{kind}{(kind == TypeKind.Decimal ? "()" : "")}";

    public static string Identifier(string name) => SyntaxFacts.GetKeywordKind(name) == SyntaxKind.None && SyntaxFacts.GetContextualKeywordKind(name) == SyntaxKind.None ? name : "@" + name;

    /// <summary>A constant that has its own type, also when it is boxed.</summary>
    public static string Constant(object? value) => value switch
    {
        null => "null",
        string text => SymbolDisplay.FormatLiteral(text, quote: true),
        char letter => SymbolDisplay.FormatLiteral(letter, quote: true),
        double number => Real("double", number, Literal.Spell(number) + "d"),
        float number => Real("float", number, Literal.Spell(number) + "f"),
        decimal => Literal.Spell(value) + "m",
        long => Literal.Spell(value) + "L",
        uint => Literal.Spell(value) + "U",
        ulong => Literal.Spell(value) + "UL",
        int or bool => Literal.Spell(value)!,
        _ => $"(global::System.{value.GetType().Name})({Literal.Spell(value)})",
    };

    /// <summary>The call that makes an attribute again.</summary>
    public static string Of(AttributeData attribute)
    {
        string arguments = string.Join(", ", attribute.ConstructorArguments.Select(Of));
        string settings = string.Join(", ", attribute.NamedArguments.Select(setting => $"{Identifier(setting.Key)} = {Of(setting.Value)}"));
        return $"new {Of(attribute.AttributeClass!)}({arguments}){(settings.Length > 0 ? $" {{ {settings} }}" : "")}";
    }

    public static string Of(TypedConstant constant) => constant switch
    {
        { IsNull: true } => constant.Type is null ? "null!" : $"({Of(constant.Type)})null!",
        { Kind: TypedConstantKind.Array } => $"new {Of(constant.Type!)} {{ {string.Concat(constant.Values.Select((item, at) => (at > 0 ? ", " : "") + Of(item)))}{(constant.Values.IsEmpty ? "" : " ")}}}",
        { Kind: TypedConstantKind.Type } => $"typeof({Of((ITypeSymbol)constant.Value!)})",
        { Kind: TypedConstantKind.Enum } => Member(constant.Type!, constant.Value) switch
        {
            null => $"({Of(constant.Type!)})({Constant(constant.Value)})",
            var member => DataName(member) == member.Name ? $"{Of(constant.Type!)}.{Identifier(member.Name)}" : Constant(DataName(member)),
        },
        _ => Constant(constant.Value),
    };

    /// <summary>The first member of an enum that has the value, if any.</summary>
    public static IFieldSymbol? Member(ITypeSymbol type, object? value) => Members(type).FirstOrDefault(field => Equals(field.ConstantValue, value));

    public static IEnumerable<IFieldSymbol> Members(ITypeSymbol type) => type.GetMembers().OfType<IFieldSymbol>().Where(field => field.HasConstantValue);

    /// <summary>What an enum's member is called in data.</summary>
    public static string DataName(IFieldSymbol member) => member.GetAttributes().GivenName() ?? member.Name;

    /// <summary>Whether the attribute compiles, which it may not while it is being typed.</summary>
    public static bool IsSound(this AttributeData attribute) =>
        attribute.AttributeConstructor?.Parameters.Length == attribute.ConstructorArguments.Length
        && attribute.ConstructorArguments.Concat(attribute.NamedArguments.Select(setting => setting.Value)).All(IsSound);

    public static string Hash(string text) =>
        text.Aggregate(2166136261, (hash, letter) => unchecked((hash ^ letter) * 16777619)).ToString("x8", CultureInfo.InvariantCulture);

    private static bool IsSound(TypedConstant constant) =>
        constant.Kind != TypedConstantKind.Error && (constant.Kind != TypedConstantKind.Array || constant.IsNull || constant.Values.All(IsSound));

    private static string Real(string keyword, double value, string finite) =>
        double.IsNaN(value) ? $"{keyword}.NaN" : double.IsInfinity(value) ? $"{keyword}.{(value > 0 ? "Positive" : "Negative")}Infinity" : finite;
}
