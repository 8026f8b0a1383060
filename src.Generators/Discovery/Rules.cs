using Microsoft.CodeAnalysis;

namespace TypedFrames.Generators.Discovery;

/// <summary>A record's [Check] members.</summary>
internal static class Rules
{
    public static IEnumerable<(ISymbol Member, AttributeData Attribute)> DeclaredIn(INamedTypeSymbol record)
    {
        foreach (ISymbol member in record.GetMembers())
        {
            if (member is IPropertySymbol or IMethodSymbol { AssociatedSymbol: null } && SchemaReader.RuleAttribute(member) is { } attribute)
            {
                yield return (member, attribute);
            }
        }
    }

    /// <summary>What keeps a member from being a rule, or null.</summary>
    public static string? Problem(ISymbol member) => member switch
    {
        { IsStatic: true } => "it is static, so it has no row to look at",
        { CanBeReferencedByName: false } or IPropertySymbol { GetMethod: null } => "it cannot be read by its name",
        IMethodSymbol { Parameters.IsEmpty: false } or IMethodSymbol { Arity: > 0 } => "it has parameters",
        IPropertySymbol { Type.SpecialType: SpecialType.System_Boolean } or IMethodSymbol { ReturnType.SpecialType: SpecialType.System_Boolean } => null,
        _ => "it does not give a bool",
    };
}
