using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using TypedFrames.Shared;

namespace TypedFrames.Analyzers.Shapes;

/// <summary>
/// The columns that a project adds to tables without changing their declared types, as WithColumns and DataTable.Columns.Add do.
/// A table that comes from elsewhere may have one of those, so its name cannot be proved wrong.
/// </summary>
internal sealed class AddedColumns(ShapeCatalog catalog)
{
    private readonly ConcurrentDictionary<string, string[]> answers = new();

    /// <summary>The added names that match one loosely. This looks through the whole project, so it is asked only about a name that would otherwise be an error.</summary>
    public string[] Spellings(string name, CancellationToken cancellation) =>
        answers.GetOrAdd(NameMatching.Loosen(name), loose => [.. catalog.Compilation.SyntaxTrees.SelectMany(tree => AddedIn(tree, loose, cancellation)).Distinct()]);

    [SuppressMessage("MicrosoftCodeAnalysisCorrectness", "RS1030", Justification = "Only on the way to an error, and only for code that spells the name.")]
    private IEnumerable<string> AddedIn(SyntaxTree tree, string loose, CancellationToken cancellation)
    {
        SemanticModel? model = null;
        return tree.GetRoot(cancellation).DescendantTokens()
            .Where(token => token.Kind() is SyntaxKind.IdentifierToken or SyntaxKind.StringLiteralToken && token.Span.Length >= loose.Length && NameMatching.Loosen(token.ValueText) == loose)
            .SelectMany(token => token.Parent!.Ancestors().TakeWhile(node => node is not (StatementSyntax or MemberDeclarationSyntax)))
            .Where(node => node is InvocationExpressionSyntax or BaseObjectCreationExpressionSyntax or AssignmentExpressionSyntax)
            .SelectMany(node => AddedBy((model ??= catalog.Compilation.GetSemanticModel(tree)).GetOperation(node, cancellation)))
            .OfType<string>().Where(added => NameMatching.Loosen(added) == loose);
    }

    private IEnumerable<string?> AddedBy(IOperation? operation) => operation is IInvocationOperation { TargetMethod: var verb } && catalog.EffectOf(verb) == ShapeEffect.Appends
        ? catalog.OfRow(verb.TypeArguments.Last())?.Names ?? []
        : ForeignChanges.Added(operation);
}
