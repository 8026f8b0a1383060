using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;
using TypedFrames.Analyzers.Lambdas;
using TypedFrames.Analyzers.Shapes;
using TypedFrames.Generators.Discovery;

namespace TypedFrames.Analyzers;

/// <summary>Reports the parts of a verb's lambda that the runtime would refuse.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class LambdaAnalyzer : DiagnosticAnalyzer
{
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = [Diagnostics.UnsupportedLambda];

    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.RegisterOperationAction(Analyze, OperationKind.AnonymousFunction);
    }

    private static void Analyze(OperationAnalysisContext context)
    {
        var lambda = (IAnonymousFunctionOperation)context.Operation;
        if (lambda.Parent is not { Parent: IArgumentOperation { Parent: IInvocationOperation call } } tree || !tree.Type.Is("System.Linq.Expressions.Expression`1") || ShapeCatalog.ReadEffect(call.TargetMethod) is null)
        {
            return;
        }

        foreach (Refusal refusal in new LambdaInspector(lambda, context.Compilation).Inspect())
        {
            string advice = $"{refusal.Instead ?? "Rewrite it"}, or take the rows as objects with Rows.";
            context.ReportDiagnostic(Diagnostic.Create(
                Diagnostics.UnsupportedLambda, refusal.Part.Syntax.GetLocation(), Diagnostics.Quote(refusal.Part.Syntax), refusal.Why is null ? $". {advice}" : $": {refusal.Why}. {advice}"));
        }
    }
}
