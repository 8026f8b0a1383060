using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeRefactorings;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using TypedFrames.Generators.Discovery;

namespace TypedFrames.CodeFixes;

/// <summary>Turns the anonymous type of a frame's rows into a schema, which can have checks and be returned from a method.</summary>
[ExportCodeRefactoringProvider(LanguageNames.CSharp), Shared]
public sealed class CreateRecordRefactoring() : EditingRefactoring("Create a [FrameSchema] record")
{
    private static readonly SymbolDisplayFormat FullNames = SymbolDisplayFormat.FullyQualifiedFormat.AddMiscellaneousOptions(SymbolDisplayMiscellaneousOptions.IncludeNullableReferenceTypeModifier);

    private protected override IEnumerable<Edit> Plan(IEnumerable<SyntaxNode> touched, SemanticModel model)
    {
        SyntaxNode root = model.SyntaxTree.GetRoot();
        var names = new HashSet<string>(root.DescendantTokens().Select(token => token.ValueText));
        foreach (IGrouping<ISymbol?, AnonymousObjectCreationExpressionSyntax> alike in touched.OfType<AnonymousObjectCreationExpressionSyntax>().Where(made => MakesRows(made, model))
            .GroupBy(made => model.GetTypeInfo(made).Type, SymbolEqualityComparer.Default))
        {
            AnonymousObjectCreationExpressionSyntax first = alike.First();
            names.UnionWith(model.LookupNamespacesAndTypes(first.SpanStart).Select(type => type.Name));
            string variable = first.FirstAncestorOrSelf<VariableDeclaratorSyntax>()?.Identifier.ValueText.TrimStart('_') ?? "";
            string name = Edits.Claim((variable is [var initial, .. var rest] ? char.ToUpperInvariant(initial) + rest : "Result") + "Row", names);

            // Every object of that type must change, or frames that were alike would no longer be.
            foreach (AnonymousObjectCreationExpressionSyntax made in root.DescendantNodes().OfType<AnonymousObjectCreationExpressionSyntax>()
                .Where(made => SymbolEqualityComparer.Default.Equals(model.GetTypeInfo(made).Type, alike.Key)))
            {
                yield return Edit.Replace(made, $"new {name}({string.Join(", ", made.Initializers.Select(member => member.Expression))})");
            }

            SyntaxNode before = first.Ancestors().LastOrDefault(outer => outer is TypeDeclarationSyntax) ?? ((CompilationUnitSyntax)root).Members.Last(member => member is GlobalStatementSyntax);
            IEnumerable<string> parameters = Members(alike.Key).Select(member =>
                $"{member.Type.ToDisplayString(FullNames)} {(SyntaxFacts.GetKeywordKind(member.Name) == SyntaxKind.None ? "" : "@")}{member.Name}");
            string indent = Edits.IndentOf(before);
            yield return Edit.Insert(model.SyntaxTree, before.Span.End, $"\n\n{indent}[global::TypedFrames.FrameSchema]\n{indent}internal sealed partial record {name}({string.Join(", ", parameters)});");
        }
    }

    private static IEnumerable<IPropertySymbol> Members(ISymbol? type) => ((ITypeSymbol)type!).GetMembers().OfType<IPropertySymbol>();

    private static bool CanBeNamed(ITypeSymbol type) => type switch
    {
        IArrayTypeSymbol array => CanBeNamed(array.ElementType),
        INamedTypeSymbol named => !named.IsAnonymousType && !named.Is("System.Linq.IGrouping`2") && named.TypeArguments.All(CanBeNamed)
            && named.SelfAndContainers().All(part => part is { IsFileLocal: false, DeclaredAccessibility: Accessibility.Public or Accessibility.Internal or Accessibility.ProtectedOrInternal }),
        _ => false,
    };

    private static bool MakesRows(AnonymousObjectCreationExpressionSyntax made, SemanticModel model) =>
        (made.Parent is SelectClauseSyntax ? made.Parent.FirstAncestorOrSelf<QueryExpressionSyntax>() : (made.Parent as LambdaExpressionSyntax)?.Parent?.Parent?.Parent) is { } verb
        && model.GetTypeInfo(verb).Type is INamedTypeSymbol { TypeArguments: [var row] } frame && frame.Is(KnownNames.TypedFrame)
        && SymbolEqualityComparer.Default.Equals(row, model.GetTypeInfo(made).Type) && Members(row).Any() && Members(row).All(member => member.Name != "Clone" && CanBeNamed(member.Type));
}
