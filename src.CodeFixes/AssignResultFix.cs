using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace TypedFrames.CodeFixes;

[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
public sealed class AssignResultFix() : EditingFix("TF0106")
{
    private protected override string Title(Site site) => "Assign the result";

    private protected override IEnumerable<Edit> Plan(Site[] sites) => sites.GroupBy(site => site.Node.SyntaxTree).SelectMany(file =>
    {
        var names = new HashSet<string>(file.Key.GetRoot().DescendantTokens().Select(token => token.ValueText));
        return from site in file
               let statement = site.Node.FirstAncestorOrSelf<StatementSyntax>() as ExpressionStatementSyntax
               where statement is not null
               let target = Reusable(statement.Expression, site.Model)?.ToString() ?? (statement.Parent is BlockSyntax or GlobalStatementSyntax or SwitchSectionSyntax ? $"var {Edits.Claim("result", names)}" : null)
               where target is not null
               select Edit.Insert(file.Key, statement.SpanStart, $"{target} = ");
    });

    /// <summary>The variable that a chain of calls starts from, if it can take the result.</summary>
    private static ExpressionSyntax? Reusable(ExpressionSyntax chain, SemanticModel model)
    {
        ExpressionSyntax start = chain;
        while ((((start as InvocationExpressionSyntax)?.Expression as MemberAccessExpressionSyntax)?.Expression ?? (start as ConditionalAccessExpressionSyntax)?.Expression) is { } earlier)
        {
            start = earlier;
        }

        ITypeSymbol? type = model.GetSymbolInfo(start).Symbol switch
        {
            ILocalSymbol { IsForEach: false, IsUsing: false, RefKind: not RefKind.RefReadOnly } local => local.Type,
            IParameterSymbol { RefKind: RefKind.None or RefKind.Ref or RefKind.Out } parameter => parameter.Type,
            IFieldSymbol { IsReadOnly: false } field => field.Type,
            IPropertySymbol { SetMethod: { IsInitOnly: false } setter } property when model.IsAccessible(chain.SpanStart, setter) => property.Type,
            _ => null,
        };
        return type is not null && IsPlace(start, model) && model.Compilation.HasImplicitConversion(model.GetTypeInfo(chain).Type, type) ? start : null;
    }

    /// <summary>Whether it can be written twice without running a call again, and is no member of a struct that may be a copy.</summary>
    private static bool IsPlace(ExpressionSyntax variable, SemanticModel model) => variable is IdentifierNameSyntax or ThisExpressionSyntax
        || (variable is MemberAccessExpressionSyntax { Expression: var owner } && model.GetTypeInfo(owner).Type?.IsValueType != true && IsPlace(owner, model));
}
