using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using TypedFrames.Generators.Discovery;
using TypedFrames.Shared;

namespace TypedFrames.Analyzers;

/// <summary>Reports records and properties that cannot become a table.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class DeclarationAnalyzer : SchemaAnalyzer
{
    private const string SupportedTypes = "Use a bool, a number, a string, a date or time, a Guid, a byte[], an enum, a wrapper of one such value, "
        + "a [FrameSchema] record that does not hold itself, or a list of any of these";

    private const string LeavingOut = "To leave it out, mark it [NotMapped] (System.ComponentModel.DataAnnotations.Schema; [property: NotMapped] on a parameter).";

    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = [Diagnostics.CannotExpand, Diagnostics.UnsupportedType, Diagnostics.RepeatedName];

    private protected override void Analyze(Schema schema, SymbolAnalysisContext context)
    {
        if (Expandability.Obstacle(schema, context.Compilation, context.CancellationToken) is { } obstacle)
        {
            context.ReportDiagnostic(Diagnostic.Create(Diagnostics.CannotExpand, schema.Type.Locations[0], schema.Type.Name, obstacle + "."));
            return;
        }

        // A type that the compiler cannot find has an error of its own already.
        foreach (IPropertySymbol property in schema.Unsupported.Where(property => ColumnShape.Underlying(property.Type)!.TypeKind != Microsoft.CodeAnalysis.TypeKind.Error))
        {
            string type = property.Type.ToDisplayString(SymbolDisplayFormat.MinimallyQualifiedFormat);
            context.ReportDiagnostic(Diagnostic.Create(Diagnostics.UnsupportedType, PlaceOf(property, schema), property.Name, $"it is of type '{type}'. {SupportedTypes}. {LeavingOut}"));
        }

        foreach (IFieldSymbol field in schema.Type.GetMembers().OfType<IFieldSymbol>()
            .Where(field => field is { DeclaredAccessibility: Accessibility.Public, IsStatic: false, IsReadOnly: false } && field.Attribute(KnownNames.NotMapped) is null))
        {
            context.ReportDiagnostic(Diagnostic.Create(Diagnostics.UnsupportedType, field.Locations[0], field.Name, $"it is a field. Make it a property. {LeavingOut}"));
        }

        foreach (IGrouping<string, SchemaColumn> alike in schema.Columns.GroupBy(column => column.Name))
        {
            foreach (SchemaColumn again in alike.Skip(1))
            {
                string problem = $"by '{alike.First().Property.Name}' and by '{again.Property.Name}'. Rename one, or give it [Named].";
                context.ReportDiagnostic(Diagnostic.Create(Diagnostics.RepeatedName, PlaceOf(again.Property, schema), alike.Key, problem));
            }
        }

        foreach (SchemaColumn column in schema.Lenders.Length == 0 ? [] : schema.Columns)
        {
            if (Disagreement(schema, column) is { } problem)
            {
                context.ReportDiagnostic(Diagnostic.Create(Diagnostics.RepeatedName, PlaceOf(column.Property, schema), column.Name, problem));
            }
        }
    }

    /// <summary>What the schemas that a column is borrowed from disagree on, unless the record itself settles it.</summary>
    private static string? Disagreement(Schema schema, SchemaColumn own)
    {
        (Schema Lender, SchemaColumn Column)[] lent = [.. schema.Lenders.SelectMany(lender => lender.Columns.Where(column => column.Property.Name == own.Property.Name).Select(column => (lender, column)))];
        if (lent.FirstOrDefault(other => other.Column.Shape.Kind != own.Shape.Kind) is ({ } source, { } column))
        {
            return $"as {own.Shape.Kind.Name()} here, and as {column.Shape.Kind.Name()} in '{source.Type.Name}'. Give it the same type.";
        }

        Dictionary<string, string> Declared((Schema Lender, SchemaColumn Column) other) => SchemaReader.AllAttributes(other.Lender, other.Column)
            .Where(attribute => attribute.IsCheckOrSetting() && attribute.IsSound() && !own.Attributes.Any(settled => SymbolEqualityComparer.Default.Equals(settled.AttributeClass, attribute.AttributeClass)))
            .GroupBy(attribute => attribute.AttributeClass!.Name, Code.Of)
            .ToDictionary(alike => alike.Key, alike => string.Concat(alike));
        return (from first in lent
                from second in lent.SkipWhile(other => !ReferenceEquals(other.Lender, first.Lender)).Skip(1)
                let theirs = Declared(second)
                let clash = first.Column.Name != second.Column.Name && own.Attributes.GivenName() is null
                    ? "NamedAttribute"
                    : Declared(first).FirstOrDefault(mine => theirs.TryGetValue(mine.Key, out string? other) && other != mine.Value).Key
                where clash is not null
                select $"'{first.Lender.Type.Name}' and '{second.Lender.Type.Name}' disagree on [{Short(clash)}]. Put the one that you mean on the property.").FirstOrDefault();
    }
}
