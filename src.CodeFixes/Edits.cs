using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Simplification;
using Microsoft.CodeAnalysis.Text;

namespace TypedFrames.CodeFixes;

/// <summary>New text for a span of one file. Its lines end in a line feed, and names that start with <c>global::</c> are shortened where they can be.</summary>
internal sealed record Edit(SyntaxTree File, TextSpan Span, string Text)
{
    public static Edit Replace(SyntaxNodeOrToken old, string text) => new(old.SyntaxTree!, old.Span, text);

    public static Edit Insert(SyntaxTree file, int position, string text) => new(file, new TextSpan(position, 0), text);
}

internal static class Edits
{
    /// <summary>Makes each edit once, and leaves out one that overlaps an earlier.</summary>
    public static async Task<Solution> ApplyAsync(this Solution solution, IEnumerable<Edit> edits, CancellationToken cancellation)
    {
        Solution edited = solution;
        foreach (IGrouping<SyntaxTree, Edit> file in edits.Distinct().GroupBy(edit => edit.File).Where(file => solution.GetDocument(file.Key) is not (null or SourceGeneratedDocument)))
        {
            Document document = edited.GetDocument(solution.GetDocumentId(file.Key))!;
            SourceText text = await document.GetTextAsync(cancellation).ConfigureAwait(false);
            string lineEnd = text.Lines[0].EndIncludingLineBreak - text.Lines[0].End == 2 ? "\r\n" : "\n";
            List<TextChange> changes = [];
            List<TextSpan> written = [];
            int growth = 0;
            foreach (Edit edit in file.OrderBy(edit => edit.Span.Start).Where(edit => changes.Count == 0 || changes[^1].Span.End <= edit.Span.Start))
            {
                changes.Add(new TextChange(edit.Span, edit.Text.Replace("\n", lineEnd)));
                written.Add(new TextSpan(edit.Span.Start + growth, changes[^1].NewText!.Length));
                growth += written[^1].Length - edit.Span.Length;
            }

            edited = (await ShortenAsync(document.WithText(text.WithChanges(changes)), written, cancellation).ConfigureAwait(false)).Project.Solution;
        }

        return edited;
    }

    /// <summary>The white space at the start of a node's line.</summary>
    public static string IndentOf(SyntaxNode node) => string.Concat(node.SyntaxTree.GetText().Lines.GetLineFromPosition(node.SpanStart).ToString().TakeWhile(char.IsWhiteSpace));

    /// <summary>The name, with a number if that is needed to make it new. It is taken from then on.</summary>
    public static string Claim(string name, HashSet<string> taken) => Enumerable.Range(1, taken.Count + 1).Select(number => number == 1 ? name : name + Shared.Literal.Spell(number)).First(taken.Add);

    private static async Task<Document> ShortenAsync(Document document, List<TextSpan> written, CancellationToken cancellation)
    {
        SyntaxNode root = (await document.GetSyntaxRootAsync(cancellation).ConfigureAwait(false))!;
        IEnumerable<SyntaxNode> names = written.SelectMany(span => root.DescendantNodes(span).Where(node => node is QualifiedNameSyntax or AliasQualifiedNameSyntax or MemberAccessExpressionSyntax
            && span.Contains(node.Span) && node.GetFirstToken().Text == "global"));
        SyntaxNode marked = root.ReplaceNodes(names, (_, name) => name.WithAdditionalAnnotations(Simplifier.Annotation));
        return await Simplifier.ReduceAsync(document.WithSyntaxRoot(marked), Simplifier.Annotation, cancellationToken: cancellation).ConfigureAwait(false);
    }
}
