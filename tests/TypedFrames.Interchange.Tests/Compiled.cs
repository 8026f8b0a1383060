using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;

namespace TypedFrames.InterchangeTests;

/// <summary>Code that the real compiler, generator and analyzers took without a warning, with nullable and documentation warnings on.</summary>
internal sealed class Compiled
{
    private const string Reader = "internal static class ReadsAny { public static TypedFrames.Frame Read<T>(string path) where T : IFrameSchema<T> => Frame.Read<T>(path); }";

    private readonly Assembly assembly;

    public Compiled(string[] sources, params (string Name, string Text)[] files)
    {
        var parsing = new CSharpParseOptions(LanguageVersion.CSharp14, DocumentationMode.Diagnose);
        AdditionalText[] texts = [.. files.Select(file => new Given($"/project/{file.Name}", file.Text))];
        var written = CSharpCompilation.Create(
            $"Scaffolded{Guid.NewGuid():N}",
            sources.Append($"using TypedFrames; {Reader}").Select((source, at) => CSharpSyntaxTree.ParseText(source, parsing, $"/project/{at}.cs")),
            [.. Basic.Reference.Assemblies.Net100.References.All, .. new[] { typeof(Frame), typeof(Apache.Arrow.RecordBatch) }.Select(type => MetadataReference.CreateFromFile(type.Assembly.Location))],
            new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, nullableContextOptions: NullableContextOptions.Enable, warningLevel: 9999));
        CSharpGeneratorDriver.Create(All<IIncrementalGenerator>("TypedFrames.Generators").Select(generator => generator.AsSourceGenerator()), texts, parsing)
            .RunGeneratorsAndUpdateCompilation(written, out Compilation whole, out var generating);
        using var image = new MemoryStream();
        var analyzing = whole.WithAnalyzers([.. All<DiagnosticAnalyzer>("TypedFrames.Analyzers")], new AnalyzerOptions([.. texts])).GetAnalyzerDiagnosticsAsync().GetAwaiter().GetResult();
        string[] problems = [.. generating.Concat(analyzing).Concat(whole.Emit(image).Diagnostics).Where(problem => problem.Severity >= DiagnosticSeverity.Warning).Take(20)
            .Select(problem => $"{problem}\n{problem.Location.SourceTree?.GetText().Lines.GetLineFromPosition(problem.Location.SourceSpan.Start)}")];
        Assert.True(problems is [], string.Join('\n', problems));
        assembly = Assembly.Load(image.ToArray());
    }

    public static string Cells(Frame frame)
    {
        using var scratch = new Scratch();
        frame.Write(scratch.PathOf("cells.csv"));
        return File.ReadAllText(scratch.PathOf("cells.csv"));
    }

    public Frame Read(string record, string path) => (Frame)Call(assembly.GetType("ReadsAny").GetMethod("Read"), record, path);

    public FrameContract Contract(string record) => (FrameContract)Call(typeof(FrameContract).GetMethod(nameof(FrameContract.Of)), record);

    private static IEnumerable<T> All<T>(string library) => Assembly.Load(library).GetExportedTypes().Where(type => !type.IsAbstract && type.IsAssignableTo(typeof(T))).Select(type => (T)Activator.CreateInstance(type));

    private object Call(MethodInfo method, string record, params object[] arguments) =>
        method.MakeGenericMethod(assembly.GetType(record, throwOnError: true)).Invoke(null, BindingFlags.DoNotWrapExceptions, null, arguments, null);

    private sealed class Given(string path, string text) : AdditionalText
    {
        public override string Path => path;

        public override SourceText GetText(CancellationToken cancellationToken = default) => SourceText.From(text);
    }
}
