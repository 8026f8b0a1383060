using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using TypedFrames.Generators.Discovery;

namespace TypedFrames.Analyzers;

/// <summary>The base of the analyzers that look at each [FrameSchema] declaration.</summary>
public abstract class SchemaAnalyzer : DiagnosticAnalyzer
{
    public sealed override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();

        // A record that a tool wrote is a schema like any other.
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.Analyze | GeneratedCodeAnalysisFlags.ReportDiagnostics);
        context.RegisterSymbolAction(
            symbol =>
            {
                if (symbol.Symbol is INamedTypeSymbol type && SchemaReader.IsSchema(type))
                {
                    Analyze(DeclaredTable.Of(type, symbol.Compilation).Schema, symbol);
                }
            },
            SymbolKind.NamedType);
    }

    /// <summary>Where a member is declared, or the record's place if that is in another assembly.</summary>
    private protected static Location PlaceOf(ISymbol member, Schema schema) =>
        SymbolEqualityComparer.Default.Equals(member.ContainingAssembly, schema.Type.ContainingAssembly) ? member.Locations[0] : schema.Type.Locations[0];

    /// <summary>An attribute's name as it is written in brackets.</summary>
    private protected static string Short(string name) => name.EndsWith(nameof(Attribute), StringComparison.Ordinal) ? name.Substring(0, name.Length - nameof(Attribute).Length) : name;

    private protected abstract void Analyze(Schema schema, SymbolAnalysisContext context);
}
