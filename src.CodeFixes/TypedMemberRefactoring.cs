using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeRefactorings;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace TypedFrames.CodeFixes;

[ExportCodeRefactoringProvider(LanguageNames.CSharp), Shared]
public sealed class TypedMemberRefactoring() : EditingRefactoring(TypedMemberFix.Offer)
{
    private protected override IEnumerable<Edit> Plan(IEnumerable<SyntaxNode> touched, SemanticModel model) =>
        touched.OfType<LiteralExpressionSyntax>().Select(name => TypedMember.Rewrite(name, model, null, mayChangeType: false)).OfType<Edit>();
}
