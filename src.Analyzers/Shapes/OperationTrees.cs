using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace TypedFrames.Analyzers.Shapes;

internal static class OperationTrees
{
    public static IEnumerable<IOperation> Ancestors(this IOperation operation)
    {
        for (IOperation? around = operation.Parent; around is not null; around = around.Parent)
        {
            yield return around;
        }
    }

    /// <summary>The method, property or constructor that an operation uses.</summary>
    public static ISymbol? Member(this IOperation operation) => operation switch
    {
        IInvocationOperation call => call.TargetMethod,
        IPropertyReferenceOperation read => read.Property,
        IObjectCreationOperation creation => creation.Constructor,
        _ => null,
    };
}
