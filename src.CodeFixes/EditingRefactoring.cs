using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeRefactorings;
using Microsoft.CodeAnalysis.Text;

namespace TypedFrames.CodeFixes;

/// <summary>The base of the rewrites of code that is not wrong. Each applies at the caret, to a selection, or with Fix All to whole files.</summary>
public abstract class EditingRefactoring : CodeRefactoringProvider
{
    private readonly string title;

    private protected EditingRefactoring(string title) => this.title = title;

    public sealed override RefactorAllProvider GetRefactorAllProvider() => RefactorAllProvider.Create(async (context, document, spans) =>
    {
        Edit[] edits = await PlanAsync(document, spans.HasValue ? [.. spans.Value] : null, context.CancellationToken).ConfigureAwait(false);
        return (await document.Project.Solution.ApplyAsync(edits, context.CancellationToken).ConfigureAwait(false)).GetDocument(document.Id);
    });

    public sealed override async Task ComputeRefactoringsAsync(CodeRefactoringContext context)
    {
        if (await PlanAsync(context.Document, [context.Span], context.CancellationToken).ConfigureAwait(false) is [_, ..] edits)
        {
            context.RegisterRefactoring(CodeAction.Create(title, cancellation => context.Document.Project.Solution.ApplyAsync(edits, cancellation), GetType().Name));
        }
    }

    private protected abstract IEnumerable<Edit> Plan(IEnumerable<SyntaxNode> touched, SemanticModel model);

    private async Task<Edit[]> PlanAsync(Document document, TextSpan[]? spans, CancellationToken cancellation)
    {
        SemanticModel model = (await document.GetSemanticModelAsync(cancellation).ConfigureAwait(false))!;
        SyntaxNode root = await model.SyntaxTree.GetRootAsync(cancellation).ConfigureAwait(false);
        return [.. Plan((spans ?? [root.FullSpan]).SelectMany(span => span.IsEmpty ? root.FindToken(span.Start).Parent?.AncestorsAndSelf() ?? [] : root.DescendantNodes(span)), model)];
    }
}
