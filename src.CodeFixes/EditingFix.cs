using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;

namespace TypedFrames.CodeFixes;

/// <summary>A diagnostic, with the code that it marks.</summary>
internal sealed record Site(Diagnostic Diagnostic, SyntaxNode Node, SemanticModel Model)
{
    public string? this[string property] => Diagnostic.Properties.GetValueOrDefault(property);
}

/// <summary>The base of the fixes. Each plans its edits for many diagnostics at once, so that Fix All never has to merge rival versions of a file.</summary>
public abstract class EditingFix : CodeFixProvider
{
    private protected EditingFix(params string[] ids) => FixableDiagnosticIds = [.. ids];

    public sealed override ImmutableArray<string> FixableDiagnosticIds { get; }

    public sealed override FixAllProvider GetFixAllProvider() => new All(this);

    public sealed override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        Solution solution = context.Document.Project.Solution;
        foreach (Site site in await LocateAsync(solution, context.Diagnostics, context.CancellationToken).ConfigureAwait(false))
        {
            if (Plan([site]).ToArray() is [_, ..] edits)
            {
                context.RegisterCodeFix(CodeAction.Create(Title(site), cancellation => solution.ApplyAsync(edits, cancellation), GetType().Name), site.Diagnostic);
            }
        }
    }

    /// <summary>Whether the fix may be made where nobody looks at each edit, as in dotnet format.</summary>
    private protected virtual bool IsSafeInBulk(string id) => true;

    private protected abstract string Title(Site site);

    private protected abstract IEnumerable<Edit> Plan(Site[] sites);

    private static async Task<Site[]> LocateAsync(Solution solution, IEnumerable<Diagnostic> diagnostics, CancellationToken cancellation)
    {
        List<Site> sites = [];
        foreach (Diagnostic diagnostic in diagnostics.OrderBy(diagnostic => diagnostic.Location.SourceSpan.Start))
        {
            if (solution.GetDocument(diagnostic.Location.SourceTree) is { } document && await document.GetSemanticModelAsync(cancellation).ConfigureAwait(false) is { } model)
            {
                SyntaxNode root = await model.SyntaxTree.GetRootAsync(cancellation).ConfigureAwait(false);
                sites.Add(new Site(diagnostic, root.FindNode(diagnostic.Location.SourceSpan, getInnermostNodeForTie: true), model));
            }
        }

        return [.. sites];
    }

    private sealed class All(EditingFix fix) : FixAllProvider
    {
        public override IEnumerable<string> GetSupportedFixAllDiagnosticIds(CodeFixProvider originalCodeFixProvider) => fix.FixableDiagnosticIds.Where(fix.IsSafeInBulk);

        public override async Task<CodeAction?> GetFixAsync(FixAllContext context)
        {
            ImmutableArray<Diagnostic>[] found = context.Scope == FixAllScope.Document
                ? [await context.GetDocumentDiagnosticsAsync(context.Document!).ConfigureAwait(false)]
                : await Task.WhenAll((context.Scope == FixAllScope.Project ? [context.Project] : context.Solution.Projects).Select(context.GetAllDiagnosticsAsync)).ConfigureAwait(false);

            // dotnet format does not ask which ids are supported.
            Site[] sites = await LocateAsync(context.Solution, found.SelectMany(diagnostics => diagnostics).Where(diagnostic => fix.IsSafeInBulk(diagnostic.Id)), context.CancellationToken).ConfigureAwait(false);
            return CodeAction.Create("Fix all", cancellation => context.Solution.ApplyAsync(fix.Plan(sites), cancellation), context.CodeActionEquivalenceKey);
        }
    }
}
