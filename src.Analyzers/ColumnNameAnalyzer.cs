using System.Collections.Concurrent;
using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;
using TypedFrames.Generators.Discovery;
using TypedFrames.Shared;

namespace TypedFrames.Analyzers;

/// <summary>Reports a constant column name that a typed frame does not have. The runtime's annotations say which parameters are such names.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class ColumnNameAnalyzer : DiagnosticAnalyzer
{
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = [Diagnostics.UnknownColumn];

    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.RegisterCompilationStartAction(start =>
        {
            var schemas = new ConcurrentDictionary<INamedTypeSymbol, Schema>(SymbolEqualityComparer.Default);
            start.RegisterOperationAction(
                operation => Analyze(operation, record => schemas.GetOrAdd(record, _ => SchemaReader.Read(record, start.Compilation.Assembly))), OperationKind.Argument);
        });
    }

    private static void Analyze(OperationAnalysisContext context, Func<INamedTypeSymbol, Schema> schemaOf)
    {
        var argument = (IArgumentOperation)context.Operation;
        if (argument.Value.ConstantValue.Value is not string name || argument.Parameter?.Attribute(KnownNames.ColumnName) is null
            || Receiver(argument.Parent)?.Type is not INamedTypeSymbol { TypeArguments: [INamedTypeSymbol record] } frame
            || !frame.Is(KnownNames.TypedFrame) || !SchemaReader.IsSchema(record))
        {
            return;
        }

        // With a set of columns, which names there are is up to the data.
        string[] columns = [.. schemaOf(record).Columns.Select(column => column.Name)];
        if (NameMatching.Find(name, columns) < 0 && !schemaOf(record).Columns.Any(column => column.IsSet))
        {
            context.ReportDiagnostic(Diagnostic.Create(
                Diagnostics.UnknownColumn, argument.Value.Syntax.GetLocation(), record.Name, $"'{name}'. {NameMatching.Suggest(name, columns, "columns")}"));
        }
    }

    /// <summary>The frame as it was written. A cast to <c>Frame</c> is the way to reach extra columns, so only implicit ones are seen through.</summary>
    private static IOperation? Receiver(IOperation? use)
    {
        IOperation? receiver = use switch
        {
            IPropertyReferenceOperation indexer => indexer.Instance,
            IInvocationOperation call => call.Instance ?? call.Arguments.FirstOrDefault(argument => argument.Parameter?.Ordinal == 0)?.Value,
            _ => null,
        };
        return receiver is IConversionOperation { IsImplicit: true } conversion ? conversion.Operand : receiver;
    }
}
