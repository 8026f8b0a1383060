using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using TypedFrames.Shared;

namespace TypedFrames.CodeFixes;

[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
public sealed class TypedMemberFix() : EditingFix("TF0101", "TF0102")
{
    public const string Offer = "Use the typed column";

    private protected override string Title(Site site) => Offer;

    // A wrong name is marked itself, and a wrong type on its method.
    private protected override IEnumerable<Edit> Plan(Site[] sites) => sites.Select(site => site switch
    {
        _ when site[FixProperties.Nearest] is { } nearest => TypedMember.Rewrite(site.Node, site.Model, nearest, mayChangeType: true),
        { Node: GenericNameSyntax { Parent.Parent: InvocationExpressionSyntax { ArgumentList.Arguments: [var name] } } } => TypedMember.Rewrite(name.Expression, site.Model, null, mayChangeType: true),
        _ => null,
    }).OfType<Edit>();
}
