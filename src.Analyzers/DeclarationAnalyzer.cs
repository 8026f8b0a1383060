using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using TypedFrames.Generators.Discovery;

namespace TypedFrames.Analyzers;

/// <summary>Reports records and properties that cannot become a table.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class DeclarationAnalyzer : SchemaAnalyzer
{
    private const string SupportedTypes = "bool, an integer, float, double, string, DateOnly, DateTime or DateTimeOffset";

    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = [Diagnostics.CannotExpand, Diagnostics.UnsupportedType, Diagnostics.RepeatedName];

    private protected override void Analyze(Schema schema, SymbolAnalysisContext context)
    {
        if (Expandability.Obstacle(schema, context.Compilation, context.CancellationToken) is { } obstacle)
        {
            context.ReportDiagnostic(Diagnostic.Create(Diagnostics.CannotExpand, schema.Type.Locations[0], schema.Type.Name, obstacle + "."));
            return;
        }

        // A type that the compiler cannot find has an error of its own already.
        foreach (IPropertySymbol property in schema.Unsupported.Where(property => ColumnShape.Underlying(property.Type)!.TypeKind != TypeKind.Error))
        {
            string type = property.Type.ToDisplayString(SymbolDisplayFormat.MinimallyQualifiedFormat);
            context.ReportDiagnostic(Diagnostic.Create(Diagnostics.UnsupportedType, PlaceOf(property, schema), property.Name, type, SupportedTypes));
        }

        foreach (IGrouping<string, SchemaColumn> alike in schema.Columns.GroupBy(column => column.Name))
        {
            foreach (SchemaColumn again in alike.Skip(1))
            {
                context.ReportDiagnostic(Diagnostic.Create(Diagnostics.RepeatedName, PlaceOf(again.Property, schema), alike.First().Property.Name, again.Property.Name, alike.Key));
            }
        }
    }
}
