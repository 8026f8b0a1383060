using System.Collections.Immutable;
using System.Reflection;
using System.Runtime.Loader;
using Basic.Reference.Assemblies;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using TypedFrames.Analyzers;

namespace TypedFrames.Generators.Tests;

/// <summary>A user's project, compiled in memory with the generator, the analyzers and every warning on.</summary>
internal sealed class UserProject
{
    public static readonly CSharpParseOptions Parsing = new(LanguageVersion.CSharp14, DocumentationMode.Diagnose);

    public static readonly ImmutableArray<DiagnosticAnalyzer> Analyzers =
        [.. typeof(CheckAnalyzer).Assembly.GetExportedTypes().Where(type => type.IsSubclassOf(typeof(DiagnosticAnalyzer)) && !type.IsAbstract).Select(type => (DiagnosticAnalyzer)Activator.CreateInstance(type))];

    public static readonly MetadataReference[] Runtime =
        [.. Net100.References.All, .. new[] { typeof(Frame), typeof(Apache.Arrow.RecordBatch) }.Select(type => MetadataReference.CreateFromFile(type.Assembly.Location))];

    private readonly UserProject library;

    public UserProject(string[] files, UserProject library = null, string name = "App")
    {
        this.library = library;
        Input = CSharpCompilation.Create(
            name,
            files.Prepend("global using TypedFrames;").Select((text, at) => CSharpSyntaxTree.ParseText(text, Parsing, $"File{at}.cs")),
            library is null ? Runtime : [.. Runtime, MetadataReference.CreateFromImage(library.Image())],
            new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, nullableContextOptions: NullableContextOptions.Enable, warningLevel: 9999));
        Driver = CSharpGeneratorDriver
            .Create([new FrameSchemaGenerator().AsSourceGenerator(), new PluginGenerator().AsSourceGenerator()], parseOptions: Parsing, driverOptions: new(default, trackIncrementalGeneratorSteps: true))
            .RunGeneratorsAndUpdateCompilation(Input, out Compilation output, out ImmutableArray<Diagnostic> crashes);
        Assert.Empty(crashes);
        Output = output;
    }

    public Compilation Input { get; }

    public Compilation Output { get; }

    public GeneratorDriver Driver { get; }

    /// <summary>Every warning and error, but for the missing documentation of the user's own members.</summary>
    public async Task<string[]> ProblemsAsync() => [.. (await Output.WithAnalyzers(Analyzers).GetAllDiagnosticsAsync())
        .Where(problem => problem.Severity >= DiagnosticSeverity.Warning && !(problem.Id == "CS1591" && Input.ContainsSyntaxTree(problem.Location.SourceTree)))
        .Select(problem => problem.ToString())];

    /// <summary>Loads the project and calls its <c>Probe.Run()</c>.</summary>
    public object Run()
    {
        var context = new AssemblyLoadContext(null);
        _ = library is null ? null : context.LoadFromStream(new MemoryStream(library.Image()));
        return context.LoadFromStream(new MemoryStream(Image())).GetType("Probe").GetMethod("Run").Invoke(null, BindingFlags.DoNotWrapExceptions, null, null, null);
    }

    public byte[] Image()
    {
        using var image = new MemoryStream();
        Assert.DoesNotContain(Output.Emit(image).Diagnostics, problem => problem.Severity == DiagnosticSeverity.Error);
        return image.ToArray();
    }
}
