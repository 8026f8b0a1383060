using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;

namespace TypedFrames.RepositoryTests.Manual;

/// <summary>The C# of every page, built once as a user's project would be.</summary>
public sealed class CompiledManual
{
    private const string Usings = """
        global using System; global using System.Collections.Generic; global using System.IO; global using System.Linq; global using System.Threading.Tasks;
        global using System.Data; global using System.Data.Common; global using DuckDBConnection = DuckDB.NET.Data.DuckDBConnection; global using Microsoft.Data.SqlClient; global using Microsoft.ML;
        global using Microsoft.AspNetCore.Builder; global using Microsoft.AspNetCore.Mvc; global using Microsoft.Extensions.DependencyInjection;
        global using Xunit; global using TypedFrames; global using Quickstart; global using static TypedFrames.RepositoryTests.Manual.Given;
        """;

    private static readonly CSharpParseOptions Language = new(LanguageVersion.CSharp14);

    private readonly Lazy<Assembly> built;

    public CompiledManual()
    {
        IEnumerable<SyntaxTree> pages = Page.All.Select(page => CSharpSyntaxTree.ParseText(PageSource.Of(page), Language, Repository.PathOf(page.Name)));
        IEnumerable<MetadataReference> libraries = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(Path.PathSeparator).Select(file => MetadataReference.CreateFromFile(file));
        var written = CSharpCompilation.Create(
            "Manual", [CSharpSyntaxTree.ParseText(Usings, Language), .. pages], libraries, new(OutputKind.DynamicallyLinkedLibrary, nullableContextOptions: NullableContextOptions.Enable));
        CSharpGeneratorDriver.Create(Component("Generators").GetGenerators(LanguageNames.CSharp), parseOptions: Language).RunGeneratorsAndUpdateCompilation(written, out Compilation whole, out var generating);

        var files = new AnalyzerOptions(
        [
            new SampleFile("orders.csv", "OrderId,Amount\n1,2.5\n"),
            new SampleFile("order.contract.yaml", "{ formatVersion: 1, columns: { OrderId: { type: int64 }, Amount: { type: float64 } } }"),
        ]);
        var analyzing = whole.WithAnalyzers(Component("Analyzers").GetAnalyzers(LanguageNames.CSharp), files).GetAllDiagnosticsAsync().GetAwaiter().GetResult();

        // CS8321 is for the local function of a block that is not run, and the SDK turns CS1701 off.
        Diagnostics = [.. generating.Concat(analyzing).Where(found => found.Severity >= DiagnosticSeverity.Warning && found.Id is not ("CS8321" or "CS1701"))];
        built = new(() =>
        {
            using var bytes = new MemoryStream();
            Assert.True(whole.Emit(bytes).Success, "The manual does not compile.");
            return Assembly.Load(bytes.ToArray());
        });
    }

    public Diagnostic[] Diagnostics { get; }

    internal Task RunAsync(Page page) => (Task)built.Value.GetType($"{PageSource.NamespaceOf(page)}.Program").GetMethod("RunAsync").Invoke(null, null);

    private static AnalyzerFileReference Component(string name) =>
        new(Repository.PathOf($"artifacts/bin/TypedFrames.{name}/{Dotnet.Configuration.ToLowerInvariant()}/TypedFrames.{name}.dll"), new Loader());

    private sealed class Loader : IAnalyzerAssemblyLoader
    {
        public void AddDependencyLocation(string fullPath)
        {
        }

        public Assembly LoadFromPath(string fullPath) => Assembly.LoadFrom(fullPath);
    }

    private sealed class SampleFile(string name, string text) : AdditionalText
    {
        public override string Path => Repository.PathOf($"docs/{name}");

        public override SourceText GetText(CancellationToken cancellationToken = default) => SourceText.From(text);
    }
}
