using Microsoft.CodeAnalysis;
using TypedFrames.Generators.Model;

namespace TypedFrames.Generators.Discovery;

/// <summary>Turns a schema's symbols into its model.</summary>
internal static class ModelReader
{
    /// <summary>Null if nothing can be generated, which the analyzers report.</summary>
    public static SchemaModel? Read(INamedTypeSymbol type, AttributeData attribute, Compilation compilation, CancellationToken cancellation)
    {
        Schema schema = SchemaReader.Read(type, compilation.Assembly);
        return Expandability.Obstacle(schema, compilation, cancellation) is not null ? null : new SchemaModel(
            Describe(type),
            $"global::TypedFrames.ColumnNaming.{(Enum.IsDefined(typeof(Naming), schema.Naming) ? schema.Naming : default)}",
            attribute.NamedArgument("ExtraColumns") is { Kind: TypedConstantKind.Enum } extra ? Code.Of(extra) : null,
            schema.Base is null ? null : Code.Of(schema.Base.Type.WithNullableAnnotation(NullableAnnotation.None)),
            schema.Base is null || !ValueFlow.Altered(schema, compilation).Any(),
            ValueFlow.Altered(schema, compilation).ToEquatable(),
            ValueFlow.Preset(schema).ToEquatable(),
            schema.Lenders.Select(lender => Code.Of(lender.Type.WithNullableAnnotation(NullableAnnotation.None))).ToEquatable(),
            Describe(schema).ToEquatable(),
            type.IsAbstract ? null : Expandability.Construction(schema, compilation),
            Repeat(type.GetAttributes(), DocComments.Of(type)),
            Rules.DeclaredIn(type)
                .Where(rule => Rules.Problem(rule.Member) is null && rule.Attribute.IsSound())
                .Select(rule => new RuleModel(
                    rule.Member.Name,
                    rule.Member is IMethodSymbol,
                    Code.Of(rule.Attribute),
                    rule.Member.IsStatic ? null : RuleTranscriber.Transcribe(rule.Member, schema, compilation, cancellation).Body,
                    rule.Member.IsStatic,
                    rule.Member.IsOverride))
                .ToEquatable(),
            type.Name != "Columns" && type.GetMembers("Columns").IsEmpty && type.SelfAndBases().All(parent => parent.GetMembers("Columns").All(member => member is ITypeSymbol)));
    }

    private static IEnumerable<ColumnModel> Describe(Schema schema)
    {
        int columns = 0, sets = 0;
        foreach (SchemaColumn column in schema.Columns)
        {
            // An inherited column's description comes with its base's other attributes.
            bool isInherited = schema.Base?.Columns.Any(inherited => SymbolEqualityComparer.Default.Equals(inherited.Property, column.Property)) == true;
            yield return new ColumnModel(
                column.Property.Name,
                column.Name,
                column.Shape.Type,
                column.Shape.Mapping,
                column.Shape.IsNullable,
                Repeat(column.Attributes, isInherited ? null : DocComments.Of(column.Property)),
                column.IsSet,
                column.IsSet ? sets++ : columns++);
        }
    }

    /// <summary>A doc comment comes first, so that an attribute that gives a description has the last word.</summary>
    private static EquatableArray<string> Repeat(IEnumerable<AttributeData> attributes, string? comment) => new(
    [
        .. comment is null ? [] : (string[])[$"new global::{KnownNames.Description}({Code.Constant(comment)})"],
        .. attributes.Where(attribute => attribute.IsRepeated() && attribute.IsSound()).Select(Code.Of),
    ]);

    private static TypeModel Describe(INamedTypeSymbol record)
    {
        string plainName = record.ToDisplayString().Replace("@", "");
        return new TypeModel(
            record.Name,
            Code.Of(record),
            record.ContainingNamespace.IsGlobalNamespace ? null : record.ContainingNamespace.ToDisplayString(),
            record.SelfAndContainers().Reverse().Select(type => $"partial {Keyword(type)} {Code.Identifier(type.Name)}").ToEquatable(),
            record.SelfAndContainers().All(type => type.DeclaredAccessibility == Accessibility.Public),
            plainName.Replace("_", "_0").Replace('.', '_'),

            // File names ignore case, and C# does not.
            $"{plainName}.{Code.Hash(plainName)}.g.cs");
    }

    private static string Keyword(INamedTypeSymbol type) => type switch
    {
        { IsRecord: true } => type.IsValueType ? "record struct" : "record",
        { TypeKind: TypeKind.Interface } => "interface",
        _ => type.IsValueType ? "struct" : "class",
    };
}
