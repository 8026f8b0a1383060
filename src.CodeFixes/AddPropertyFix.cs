using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using TypedFrames.Shared;

namespace TypedFrames.CodeFixes;

[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(AddPropertyFix)), ExtensionOrder(After = nameof(NearestNameFix)), Shared]
public sealed class AddPropertyFix() : EditingFix("TF0101", "TF0103", "TF0201", "TF0202")
{
    // An unknown name is more often a slip than a new column, even when no name is near it.
    private protected override bool IsSafeInBulk(string id) => id != "TF0101";

    private protected override string Title(Site site) => $"Add {string.Join(", ", Declarations(site).Select(line => $"'{NameIn(line)}'"))} to '{site[FixProperties.Record]!.Split('.', ':').Last()}'";

    private protected override IEnumerable<Edit> Plan(Site[] sites) => sites.Where(site => site[FixProperties.Record] is not null)
        .GroupBy(site => DocumentationCommentId.GetFirstSymbolForDeclarationId(site[FixProperties.Record]!, site.Model.Compilation)?.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax() as TypeDeclarationSyntax)
        .Where(record => record.Key is not null)
        .Select(record => Append(record.Key!, record.SelectMany(Declarations).GroupBy(NameIn).Select(rivals => rivals.First())));

    private static string[] Declarations(Site site) => site[FixProperties.Declarations]!.Split('\n');

    private static string NameIn(string declaration) => ((PropertyDeclarationSyntax)SyntaxFactory.ParseMemberDeclaration(declaration)!).Identifier.Text;

    private static Edit Append(TypeDeclarationSyntax record, IEnumerable<string> declarations)
    {
        string outer = Edits.IndentOf(record), inner = record.Members.Select(Edits.IndentOf).FirstOrDefault(indent => indent.Length > outer.Length) ?? outer + "    ";
        string lines = string.Concat(declarations.Select(declaration => $"\n{inner}{declaration}"));
        if (record.OpenBraceToken.IsKind(SyntaxKind.None))
        {
            return Edit.Replace(record.SemicolonToken, $"\n{outer}{{{lines}\n{outer}}}");
        }

        // They go at the end of the last line before the brace, after any comment on it.
        SyntaxToken last = record.CloseBraceToken.GetPreviousToken();
        return last.TrailingTrivia is [.., var end] && end.IsKind(SyntaxKind.EndOfLineTrivia)
            ? Edit.Insert(record.SyntaxTree, end.SpanStart, lines)
            : new Edit(record.SyntaxTree, new(last.Span.End, last.TrailingTrivia.All(trivia => trivia.IsKind(SyntaxKind.WhitespaceTrivia)) ? last.TrailingTrivia.Span.Length : 0), $"{lines}\n{outer}");
    }
}
