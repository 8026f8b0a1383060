using Basic.Reference.Assemblies;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace TypedFrames.RepositoryTests;

public class LayerTests
{
    private static readonly string[] Layers =
    [
        "Shared", "Foundation", "Kernels", "Text", "Statistics", "Data", "Expressions", "Operations", "Contracts", "IO", "Validation",
        "Profiling", "Drift", "Repair", "Tracing", "Synthesis", "Pipelines",
    ];

    [Fact]
    public void Each_layer_of_the_runtime_uses_only_those_before_it()
    {
        SyntaxTree Parse(string path) => CSharpSyntaxTree.ParseText(File.ReadAllText(path), new CSharpParseOptions(LanguageVersion.CSharp14, preprocessorSymbols: ["NET"]), path);
        SyntaxTree[] files = [.. new[] { "src/Shared", "src/TypedFrames" }.SelectMany(folder => Directory.GetFiles(Repository.PathOf(folder), "*.cs", SearchOption.AllDirectories)).Select(Parse)];
        string usings = string.Concat(new[] { "", ".IO", ".Linq", ".Threading", ".Threading.Tasks", ".Collections.Generic" }.Select(space => $"global using System{space};"));
        IEnumerable<MetadataReference> libraries = typeof(Frame).Assembly.GetReferencedAssemblies()
            .Select(name => Path.Combine(AppContext.BaseDirectory, name.Name + ".dll")).Where(File.Exists).Select(path => MetadataReference.CreateFromFile(path));
        var compilation = CSharpCompilation.Create(
            "Runtime", [.. files, CSharpSyntaxTree.ParseText(usings)], [.. Net100.References.All, .. libraries], new(OutputKind.DynamicallyLinkedLibrary, allowUnsafe: true));

        (string File, string Symbol, int From, int To)[] uses = [.. files.AsParallel().SelectMany(file =>
        {
            SemanticModel model = compilation.GetSemanticModel(file);
            return file.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>()
                .Select(name => model.GetSymbolInfo(name).Symbol)
                .Where(symbol => symbol is not (null or INamespaceSymbol) && symbol.Locations is [{ IsInSource: true }, ..])
                .Select(symbol => (file.FilePath, symbol.Name, LayerOf(file), LayerOf(symbol.Locations[0].SourceTree)));
        })];

        Assert.DoesNotContain(files, file => LayerOf(file) < 0);
        Assert.Contains(uses, use => use.From > use.To);
        Assert.Empty(uses.Where(use => use.From < use.To).Select(use => $"{use.File} uses {use.Symbol} from {Layers[use.To]}").Distinct());
    }

    private static int LayerOf(SyntaxTree file)
    {
        string[] folders = Path.GetRelativePath(Repository.PathOf("src"), file.FilePath).Split(Path.DirectorySeparatorChar);
        return Array.IndexOf(Layers, folders[0] == "Shared" ? folders[0] : folders[1]);
    }
}
