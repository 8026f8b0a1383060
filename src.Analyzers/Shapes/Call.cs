using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace TypedFrames.Analyzers.Shapes;

/// <summary>A use of a method or a property, with what is known of its operands.</summary>
/// <param name="Member">What is used.</param>
/// <param name="Operation">Where.</param>
/// <param name="Operands">Its instance, if it has one, and then its arguments in the order of their parameters.</param>
internal sealed record Call(ISymbol Member, IOperation Operation, Known?[] Operands)
{
    /// <summary>Each operand's parameter; none for the instance.</summary>
    public IParameterSymbol?[] Parameters
    {
        get
        {
            IParameterSymbol[] declared = [.. (Member as IMethodSymbol)?.Parameters ?? (Member as IPropertySymbol)?.Parameters ?? []];
            return Operands.Length > declared.Length ? [null, .. declared] : [.. declared];
        }
    }

    public ITypeSymbol? LastTypeArgument => (Member as IMethodSymbol)?.TypeArguments.LastOrDefault();

    /// <summary>The method's name, so that in a long chain the right line is marked.</summary>
    public SyntaxNode Place => NameIn(Operation.Syntax);

    public static SyntaxNode NameIn(SyntaxNode use) => (use as InvocationExpressionSyntax)?.Expression switch
    {
        MemberAccessExpressionSyntax access => access.Name,
        MemberBindingExpressionSyntax binding => binding.Name,
        _ => use,
    };
}
