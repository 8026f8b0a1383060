using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using TypedFrames.Generators.Discovery;
using TypedFrames.Generators.Model;

namespace TypedFrames.Generators;

/// <summary>
/// Finds every schema, and reads again only those that an edit can have changed. ForAttributeWithMetadataName
/// would bind all of them on each keystroke, which takes four fifths as long as generating from nothing.
/// </summary>
internal static class ModelCache
{
    private static readonly ConditionalWeakTable<SyntaxTree, StrongBox<FileModels?>> Files = new();

    public static ImmutableArray<SchemaModel> Read(Compilation compilation, CancellationToken cancellation)
    {
        var outline = new ProjectOutline(compilation);
        Dictionary<ProjectOutline, bool> alike = [];
        bool Holds(FileModels known) => known.Sources.All(compilation.ContainsSyntaxTree)
            && (alike.TryGetValue(known.Outline, out bool isAlike) ? isAlike : alike[known.Outline] = outline.IsLike(known.Outline, cancellation));
        return [.. compilation.SyntaxTrees.SelectMany(file =>
        {
            StrongBox<FileModels?> slot = Files.GetOrCreateValue(file);
            return (slot.Value = slot.Value is { } known && Holds(known) ? known with { Outline = outline } : Read(file, compilation, outline, cancellation)).Models;
        })];
    }

    private static FileModels Read(SyntaxTree file, Compilation compilation, ProjectOutline outline, CancellationToken cancellation)
    {
        List<SchemaModel> models = [];
        HashSet<ISymbol> used = new(SymbolEqualityComparer.Default);
        SemanticModel? semantics = null;
        foreach (RecordDeclarationSyntax record in file.GetRoot(cancellation).DescendantNodes(node => node is CompilationUnitSyntax or BaseNamespaceDeclarationSyntax or TypeDeclarationSyntax)
            .OfType<RecordDeclarationSyntax>().Where(record => record.AttributeLists.Count > 0))
        {
            // A record that has the attribute on two of its parts must not be emitted twice.
            if ((semantics ??= compilation.GetSemanticModel(file)).GetDeclaredSymbol(record, cancellation) is { } type
                && type.Attribute(KnownNames.FrameSchema) is { ApplicationSyntaxReference: { } written } attribute && written.GetSyntax(cancellation).Parent?.Parent == record)
            {
                models.AddRange(ModelReader.Read(type, attribute, compilation, cancellation) is { } model ? [model] : []);
                NoteUse(type, used, compilation.Assembly);
            }
        }

        return new FileModels([.. models], [.. used.SelectMany(type => type.DeclaringSyntaxReferences).Select(part => part.SyntaxTree).Distinct()], outline);
    }

    /// <summary>Notes a type of this project, and all that are part of its declaration: bases, containers, attributes and the types of properties.</summary>
    private static void NoteUse(ITypeSymbol? type, HashSet<ISymbol> used, IAssemblySymbol project)
    {
        IEnumerable<ITypeSymbol?> parts = type is IArrayTypeSymbol array ? [array.ElementType] : (type as INamedTypeSymbol)?.TypeArguments ?? [];
        if (type is INamedTypeSymbol { OriginalDefinition: var own } && SymbolEqualityComparer.Default.Equals(own.ContainingAssembly, project) && used.Add(own))
        {
            ISymbol[] members = [own, .. own.GetMembers(), .. SchemaReader.ConstructorParameters(own)];
            parts = [.. parts, own.BaseType, own.ContainingType, .. own.Interfaces, .. members.OfType<IPropertySymbol>().Select(property => property.Type),
                .. members.Where(member => !member.IsImplicitlyDeclared).SelectMany(member => member.GetAttributes()).Select(attribute => attribute.AttributeClass)];
        }

        foreach (ITypeSymbol? part in parts)
        {
            NoteUse(part, used, project);
        }
    }

    /// <param name="Models">The schemas that a file declares.</param>
    /// <param name="Sources">The files in which any edit may change them.</param>
    /// <param name="Outline">The rest of the project, as it was when they were last right.</param>
    private sealed record FileModels(SchemaModel[] Models, SyntaxTree[] Sources, ProjectOutline Outline);
}
