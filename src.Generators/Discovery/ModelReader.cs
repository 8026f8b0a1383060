using Microsoft.CodeAnalysis;
using TypedFrames.Generators.Model;

namespace TypedFrames.Generators.Discovery;

/// <summary>Turns a schema's symbols into its model.</summary>
internal static class ModelReader
{
    /// <summary>Null if nothing can be generated, which the analyzers report.</summary>
    public static SchemaModel? Read(GeneratorAttributeSyntaxContext context, CancellationToken cancellation)
    {
        // A record that has the attribute on two of its parts must not be emitted twice.
        if (context.TargetSymbol is not INamedTypeSymbol type || type.Attribute(KnownNames.FrameSchema) is not { } attribute || !context.Attributes.Contains(attribute))
        {
            return null;
        }

        Compilation compilation = context.SemanticModel.Compilation;
        Schema schema = SchemaReader.Read(type, compilation.Assembly);
        return Expandability.Obstacle(schema, compilation, cancellation) is not null ? null : new SchemaModel(
            Describe(type),
            $"global::TypedFrames.ColumnNaming.{(Enum.IsDefined(typeof(Naming), schema.Naming) ? schema.Naming : default)}",
            attribute.NamedArgument("ExtraColumns") is { Kind: TypedConstantKind.Enum } extra ? Code.Of(extra) : null,
            schema.Base is null ? null : Code.Of(schema.Base.Type.WithNullableAnnotation(NullableAnnotation.None)),
            schema.Columns.Select(Describe).ToEquatable(),
            type.IsAbstract ? null : Expandability.Construction(schema, compilation),
            Repeat(type.GetAttributes()),
            Rules.DeclaredIn(type)
                .Where(rule => Rules.Problem(rule.Member) is null && rule.Attribute.IsSound())
                .Select(rule => new RuleModel(
                    rule.Member.Name, rule.Member is IMethodSymbol, Code.Of(rule.Attribute), RuleTranscriber.Transcribe(rule.Member, schema, compilation, cancellation).Body))
                .ToEquatable(),
            type.Name != "Columns" && type.GetMembers("Columns").IsEmpty && type.SelfAndBases().All(parent => parent.GetMembers("Columns").All(member => member is ITypeSymbol)));
    }

    private static ColumnModel Describe(SchemaColumn column) =>
        new(column.Property.Name, column.Name, column.Shape.Type, column.Shape.Mapping, column.Shape.IsNullable, Repeat(column.Attributes));

    private static EquatableArray<string> Repeat(IEnumerable<AttributeData> attributes) =>
        attributes.Where(attribute => attribute.IsCheck() && attribute.IsSound()).Select(Code.Of).ToEquatable();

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
