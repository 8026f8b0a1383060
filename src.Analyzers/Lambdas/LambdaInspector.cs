using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using TypedFrames.Shared;

namespace TypedFrames.Analyzers.Lambdas;

internal sealed record Refusal(IOperation Part, string? Why = null, string? Instead = null);

/// <summary>Finds the innermost parts of a lambda that are sure to be refused. What mentions no row is computed once, and so may be anything.</summary>
internal sealed class LambdaInspector(IAnonymousFunctionOperation lambda, Compilation compilation)
{
    public List<Refusal> Inspect()
    {
        // A nameof is a constant, whatever it mentions.
        IOperation[] parts = [.. lambda.Body.Descendants().Except(lambda.Body.Descendants().OfType<INameOfOperation>().SelectMany(name => name.Descendants()))];
        if (Array.Exists(parts, part => part is IInvalidOperation || part.Type?.TypeKind == Microsoft.CodeAnalysis.TypeKind.Error))
        {
            return [];
        }

        // Whatever holds a row's parameter, up to the lambda that declares it, differs from row to row.
        HashSet<IOperation> open = [];
        foreach (IOperation part in parts)
        {
            ISymbol? declarer = (part as IParameterReferenceOperation)?.Parameter.ContainingSymbol;
            bool varies = declarer is null ? part is IInvocationOperation call && DiffersByRow(call) : Declares(declarer, part);
            for (IOperation? outer = varies ? part : null; outer is not null && outer != lambda && !IsLambda(outer, declarer); outer = outer.Parent)
            {
                open.Add(outer);
            }
        }

        var members = new MemberRules(compilation, open.Contains);
        List<Refusal> refusals = [];
        HashSet<IOperation> spoilt = [];
        var computedOnce = new HashSet<IOperation>(parts.Where(part => part is IInvocationOperation or IObjectCreationOperation or IMemberReferenceOperation && !open.Contains(part)).SelectMany(part => part.Descendants()));
        for (int at = parts.Length - 1; at >= 0; at--)
        {
            IOperation part = parts[at];
            if (open.Contains(part) && !computedOnce.Contains(part) && !spoilt.Contains(part) && members.Judge(part) is { } refusal)
            {
                refusals.Insert(0, refusal);
                spoilt.Add(part);
            }

            spoilt.UnionWith(spoilt.Contains(part) ? [part.Parent!] : []);
        }

        return refusals;
    }

    private static bool DiffersByRow(IInvocationOperation call) => LambdaMembers.DiffersByRow(call.TargetMethod.ContainingType.ToDisplayString(), call.TargetMethod.Name);

    private static bool IsLambda(IOperation operation, ISymbol? symbol) => symbol is not null && SymbolEqualityComparer.Default.Equals((operation as IAnonymousFunctionOperation)?.Symbol, symbol);

    /// <summary>Whether a parameter's function is the lambda or one inside it, and not some code around it.</summary>
    private bool Declares(ISymbol function, IOperation use)
    {
        IOperation? outer = use;
        while (outer is not null && outer != lambda && !IsLambda(outer, function))
        {
            outer = outer.Parent;
        }

        return outer is not null && IsLambda(outer, function);
    }
}
