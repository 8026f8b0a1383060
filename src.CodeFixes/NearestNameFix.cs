using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using TypedFrames.Shared;

namespace TypedFrames.CodeFixes;

[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(NearestNameFix)), Shared]
public sealed class NearestNameFix() : EditingFix("TF0101")
{
    private protected override string Title(Site site) => $"Change to '{site[FixProperties.Nearest]}'";

    private protected override IEnumerable<Edit> Plan(Site[] sites) =>
        from site in sites
        let nearest = site[FixProperties.Nearest]
        where nearest is not null
        select Edit.Replace(site.Node, SymbolDisplay.FormatLiteral(nearest, quote: true));
}
