using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;
using TypedFrames.Analyzers.Shapes;
using TypedFrames.Shared;

namespace TypedFrames.Analyzers;

/// <summary>Reports a verb that is called as if it changed its frame.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class DiscardAnalyzer : DiagnosticAnalyzer
{
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = [Diagnostics.DiscardedResult];

    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.RegisterOperationAction(Analyze, OperationKind.ExpressionStatement);
    }

    // As and its kin are also called only to see whether they throw, and so is a lambda such as Assert.Throws takes.
    private static void Analyze(OperationAnalysisContext context)
    {
        IOperation value = ((IExpressionStatementOperation)context.Operation).Operation;
        while (value is IConditionalAccessOperation guarded)
        {
            value = guarded.WhenNotNull;
        }

        if (value is IInvocationOperation { TargetMethod: var verb } && context.Operation.Syntax.Parent is not LambdaExpressionSyntax
            && ShapeCatalog.ReadEffect(verb) is not (null or ShapeEffect.Validates or ShapeEffect.Assumes or ShapeEffect.Reads or ShapeEffect.Exports))
        {
            context.ReportDiagnostic(Diagnostic.Create(Diagnostics.DiscardedResult, Call.NameIn(value.Syntax).GetLocation(), verb.Name));
        }
    }
}
