using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace TypedFrames.Generators;

/// <summary>All of a project that can change what a name or a constant means in another file. It holds no symbols.</summary>
internal sealed class ProjectOutline(Compilation compilation)
{
    private readonly SyntaxTree[] files = [.. compilation.SyntaxTrees];
    private readonly MetadataReference[] references = [.. compilation.References];
    private readonly (string? Name, CompilationOptions Options) settings = (compilation.AssemblyName, compilation.Options);

    public bool IsLike(ProjectOutline other, CancellationToken cancellation) =>
        settings.Equals(other.settings) && references.SequenceEqual(other.references) && files.Length == other.files.Length
        && files.Zip(other.files, (one, two) => one == two || (one.Options.Equals(two.Options) && Words(one, cancellation).SequenceEqual(Words(two, cancellation)))).All(same => same);

    // Code, and the columns of a type, matter only to a schema that uses that type. ModelCache keeps track of those.
    private static IEnumerable<string> Words(SyntaxTree file, CancellationToken cancellation) => file.GetRoot(cancellation)
        .DescendantTokens(node => node is not (BlockSyntax or ArrowExpressionClauseSyntax or GlobalStatementSyntax or ParameterListSyntax { Parent: RecordDeclarationSyntax })
            && (node is not PropertyDeclarationSyntax property || property.Modifiers.Any(SyntaxKind.StaticKeyword)))
        .Select(token => token.Text);
}
