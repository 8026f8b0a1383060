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
        IMethodSymbol { IsStatic: true, Arity: 0, ReturnType.SpecialType: SpecialType.System_Boolean, Parameters: [{ Type: INamedTypeSymbol frame }] }
            when frame.Is(KnownNames.TypedFrame) && SymbolEqualityComparer.Default.Equals(frame.TypeArguments[0], member.ContainingType) => null,
        { IsStatic: true } => $"a static rule is a method that takes a Frame<{member.ContainingType.Name}> and gives a bool",
        { CanBeReferencedByName: false } or IPropertySymbol { GetMethod: null } => "it cannot be read by its name",
        IMethodSymbol { Parameters.IsEmpty: false } or IMethodSymbol { Arity: > 0 } => "it has parameters",
        IPropertySymbol { Type.SpecialType: SpecialType.System_Boolean } or IMethodSymbol { ReturnType.SpecialType: SpecialType.System_Boolean } => null,
        _ => "it does not give a bool",
    };
}
