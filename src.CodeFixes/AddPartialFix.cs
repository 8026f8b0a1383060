using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace TypedFrames.CodeFixes;

[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
public sealed class AddPartialFix() : EditingFix("TF0001")
{
    private protected override string Title(Site site) => "Add 'partial'";

    private protected override IEnumerable<Edit> Plan(Site[] sites) => sites
        .SelectMany(site => site.Node is RecordDeclarationSyntax ? site.Node.AncestorsAndSelf().OfType<TypeDeclarationSyntax>() : [])
        .Where(type => !type.Modifiers.Any(SyntaxKind.PartialKeyword))
        .Select(type => Edit.Insert(type.SyntaxTree, type.Keyword.SpanStart, "partial "));
}
