using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;
using TypedFrames.Analyzers.Shapes;

namespace TypedFrames.Analyzers;

/// <summary>Follows the columns of tables through each member's code, and reports the uses that cannot work.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class ShapeAnalyzer : DiagnosticAnalyzer
{
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = [Diagnostics.UnknownColumn, Diagnostics.WrongType, Diagnostics.DoesNotFit, Diagnostics.ColumnsClash];

    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.RegisterCompilationStartAction(start =>
        {
            if (start.Compilation.ReferencedAssemblyNames.Any(assembly => assembly.Name == nameof(TypedFrames)))
            {
                var catalog = new ShapeCatalog(start.Compilation);
                start.RegisterOperationBlockAction(blocks => Analyze(blocks, catalog));
            }
        });
    }

    private static void Analyze(OperationBlockAnalysisContext context, ShapeCatalog catalog)
    {
        // A constructor's initializer and its body are two blocks of one graph.
        foreach (IGrouping<IOperation, IOperation> blocks in context.OperationBlocks.GroupBy(block => block.Parent ?? block))
        {
            if (blocks.Key is IMethodBodyBaseOperation or ISymbolInitializerOperation or IBlockOperation && BodySurvey.Of(blocks.Key, context.OwningSymbol, catalog, context.CancellationToken) is { } survey)
            {
                try
                {
                    var shapes = new ShapeContext(catalog, survey, context.ReportDiagnostic, context.CancellationToken);
                    new ShapeFlow(context.GetControlFlowGraph(blocks.First()), context.OwningSymbol, shapes, survey).Run(ImmutableDictionary<object, Known?>.Empty);
                }
                catch (InsufficientExecutionStackException)
                {
                    // Code that is nested this deeply goes unchecked.
                }
            }
        }
    }
}
