using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace TypedFrames.Analyzers.Shapes;

/// <summary>The methods that are given another library's table, and may change its columns in ways that no name in the project shows.</summary>
internal sealed class Borrowers(Compilation compilation)
{
    private readonly ConcurrentDictionary<IMethodSymbol, bool> answers = new(SymbolEqualityComparer.Default);

    /// <summary>Whether a method is the platform's or ours, whose changes to tables are all listed.</summary>
    public static bool IsFamiliar(IMethodSymbol method) => method.MethodKind != MethodKind.DelegateInvoke
        && method.ContainingAssembly?.Name is { } name && (name is nameof(TypedFrames) or "Microsoft.Data.Analysis" or "netstandard" || name.StartsWith("System.", StringComparison.Ordinal));

    /// <summary>The types of a call's instance and arguments, before any conversion.</summary>
    public static IEnumerable<ITypeSymbol?> Given(IOperation call) =>
        call.ChildOperations.Select(child => (child as IArgumentOperation)?.Value ?? child).Select(value => ((value as IConversionOperation)?.Operand ?? value).Type);

    public bool MayChange(IOperation operation, CancellationToken cancellation) => BorrowerIn(operation) is { } method && answers.GetOrAdd(method, _ => Reaches(method, cancellation));

    private static IMethodSymbol? BorrowerIn(IOperation operation) =>
        operation.Member() is IMethodSymbol method && !IsFamiliar(method) && Given(operation).Any(ForeignChanges.IsChangeable) ? method.OriginalDefinition : null;

    private bool Reaches(IMethodSymbol first, CancellationToken cancellation)
    {
        var seen = new HashSet<IMethodSymbol>(SymbolEqualityComparer.Default) { first };
        for (var waiting = new Queue<IMethodSymbol>(seen); waiting.Count > 0;)
        {
            if (BodyOf(waiting.Dequeue(), cancellation) is not { } body || body.Descendants().Any(operation => ForeignChanges.Reshapes(operation) || ForeignChanges.Replaces(operation)))
            {
                return true;
            }

            foreach (IMethodSymbol next in body.Descendants().Select(BorrowerIn).OfType<IMethodSymbol>().Where(seen.Add))
            {
                waiting.Enqueue(next);
            }
        }

        return false;
    }

    /// <summary>Null if other code may run in its place. A constructor may keep the table for later.</summary>
    [SuppressMessage("MicrosoftCodeAnalysisCorrectness", "RS1030", Justification = "Only for a method that is given a table, and the answer is kept.")]
    private IOperation? BodyOf(IMethodSymbol method, CancellationToken cancellation) =>
        method is { IsAbstract: false, IsVirtual: false, IsOverride: false, MethodKind: MethodKind.Ordinary or MethodKind.LocalFunction }
        && (method.PartialImplementationPart ?? method).DeclaringSyntaxReferences is [var source] && compilation.ContainsSyntaxTree(source.SyntaxTree)
            ? compilation.GetSemanticModel(source.SyntaxTree).GetOperation(source.GetSyntax(cancellation), cancellation)
            : null;
}
