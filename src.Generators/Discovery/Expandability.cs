using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using TypedFrames.Generators.Model;

namespace TypedFrames.Generators.Discovery;

/// <summary>Whether code can be generated for a record, and how that code makes one.</summary>
internal static class Expandability
{
    /// <summary>Why nothing can be generated and what to do, or null.</summary>
    public static string? Obstacle(Schema schema, Compilation compilation, CancellationToken cancellation)
    {
        INamedTypeSymbol record = schema.Type;
        return !record.IsRecord ? "it is not a record. Declare it as a partial record"
            : record.SelfAndContainers().Select(type => Obstacle(type, record, cancellation)).FirstOrDefault(obstacle => obstacle is not null)
                ?? BaseObstacle(schema, compilation)
                ?? (schema is { Columns.Count: 0, Unsupported.Count: 0, Type.IsAbstract: false } ? "it has no columns. A column is a public property that can be set" : null)
                ?? (record.IsAbstract || Construction(schema, compilation) is not null
                    ? null
                    : "it has no constructor that takes only columns and leaves the others settable. Name each parameter after its property, or give the properties an init accessor");
    }

    /// <summary>Uses the primary constructor if it can, and else the one that takes the most columns.</summary>
    public static ConstructionModel? Construction(Schema schema, Compilation compilation) => schema.Type.InstanceConstructors
        .OrderByDescending(constructor => constructor.DeclaringSyntaxReferences.Any(reference => reference.GetSyntax() is TypeDeclarationSyntax))
        .ThenByDescending(constructor => constructor.Parameters.Length)
        .Select(constructor => Construction(schema, constructor, compilation))
        .FirstOrDefault(construction => construction is not null);

    private static string? Obstacle(INamedTypeSymbol type, INamedTypeSymbol record, CancellationToken cancellation)
    {
        string subject = SymbolEqualityComparer.Default.Equals(type, record) ? "it" : $"its container '{type.Name}'";
        bool isPartial = type.DeclaringSyntaxReferences.All(reference =>
            reference.GetSyntax(cancellation) is TypeDeclarationSyntax declaration && declaration.Modifiers.Any(SyntaxKind.PartialKeyword));
        return !isPartial ? $"{subject} is not partial. Add 'partial'"
            : type.Arity > 0 ? $"{subject} is generic. A column's type must be known when it is compiled"
            : type.IsFileLocal || type.DeclaredAccessibility is Accessibility.Private or Accessibility.Protected or Accessibility.ProtectedAndInternal
                ? $"{subject} is hidden from the generated column properties. Make it internal or public"
            : null;
    }

    private static string? BaseObstacle(Schema schema, Compilation compilation)
    {
        if (SchemaReader.OwnLineage(schema.Type).Skip(1).FirstOrDefault(HasChecks) is { } unmarked)
        {
            return $"its base '{unmarked.Name}' has checks but no [FrameSchema], so they would not run. Add [FrameSchema] to it";
        }

        if (schema.Type.AllInterfaces.FirstOrDefault(HasChecks) is { } contract)
        {
            return $"its interface '{contract.Name}' has checks, which would not run. Move them to the record";
        }

        return schema.Base?.Type is { } parent && !SymbolEqualityComparer.Default.Equals(parent.ContainingAssembly, compilation.Assembly) && SchemaReader.Recorded(parent) is null
            ? $"its base '{parent.Name}' was compiled without the generator, or with a newer one. Use the same version of TypedFrames in both projects"
            : null;
    }

    private static bool HasChecks(INamedTypeSymbol type) =>
        type.GetMembers().Any(member => SchemaReader.RuleAttribute(member) is not null)
        || type.GetMembers().Concat(SchemaReader.ConstructorParameters(type)).Append(type).SelectMany(symbol => symbol.GetAttributes()).Any(KnownNames.IsCheck);

    private static ConstructionModel? Construction(Schema schema, IMethodSymbol constructor, Compilation compilation)
    {
        var arguments = new List<AssignmentModel>();
        foreach (IParameterSymbol parameter in constructor.Parameters)
        {
            int column = schema.Columns.FindIndex(candidate => parameter.Fills(candidate.Property));
            bool fillsOther = column < 0 && AllMembers(schema).OfType<IPropertySymbol>().Any(parameter.Fills);
            if (parameter.RefKind is RefKind.Ref or RefKind.Out || (column < 0 && !fillsOther && !parameter.IsOptional))
            {
                return null;
            }

            if (column >= 0 || !parameter.IsOptional)
            {
                arguments.Add(new AssignmentModel(parameter.Name, column < 0 ? null : column));
            }
        }

        var passed = new HashSet<int?>(arguments.Select(argument => argument.Column));
        var initializers = new List<AssignmentModel>();
        foreach ((IPropertySymbol property, int column) in schema.Columns.Select((column, at) => (column.Property, at)))
        {
            if (property.IsRequired || !passed.Contains(column))
            {
                if (Setter(property) is not { } setter || !compilation.IsSymbolAccessibleWithin(setter, schema.Type))
                {
                    return null;
                }

                initializers.Add(new AssignmentModel(property.Name, column));
            }
        }

        IEnumerable<string> required = AllMembers(schema).Where(member => member is IPropertySymbol { IsRequired: true } or IFieldSymbol { IsRequired: true }).Select(member => member.Name);
        initializers.AddRange([.. required.Except(initializers.Select(initializer => initializer.Target)).Select(name => new AssignmentModel(name, null))]);
        return new ConstructionModel(arguments.ToEquatable(), initializers.ToEquatable());
    }

    private static IMethodSymbol? Setter(IPropertySymbol? property) => property is null ? null : property.SetMethod ?? Setter(property.OverriddenProperty);

    private static IEnumerable<ISymbol> AllMembers(Schema schema) => schema.Type.SelfAndBases().SelectMany(type => type.GetMembers());
}
