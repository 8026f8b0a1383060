using Basic.Reference.Assemblies;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Testing;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Testing;
using TypedFrames.Generators;

namespace TypedFrames.Analyzers.Tests;

/// <summary>Runs the generator and every analyzer, and expects no diagnostic but the one marked <c>{|#0:here|}</c>.</summary>
internal sealed class Analysis : CSharpAnalyzerTest<CheckAnalyzer, DefaultVerifier>
{
    private static readonly MetadataReference[] References =
        [.. Net100.References.All, .. new[] { typeof(Frame), typeof(Apache.Arrow.RecordBatch) }.Select(type => MetadataReference.CreateFromFile(type.Assembly.Location))];

    private Analysis(string source)
    {
        TestCode = "#nullable enable\nusing System;\nusing TypedFrames;\n" + source;
        ReferenceAssemblies = new ReferenceAssemblies("net10.0");
        TestState.AdditionalReferences.AddRange(References);
        TestBehaviors = TestBehaviors.SkipGeneratedSourcesCheck;
    }

    public static Task IsSilentOn(string source) => new Analysis(source).RunAsync();

    public static Task Reports(string id, string source, string message, DiagnosticSeverity severity = DiagnosticSeverity.Error) =>
        new Analysis(source) { ExpectedDiagnostics = { new DiagnosticResult(id, severity).WithLocation(0).WithMessage(message) } }.RunAsync();

    protected override IEnumerable<DiagnosticAnalyzer> GetDiagnosticAnalyzers() => typeof(CheckAnalyzer).Assembly.GetExportedTypes()
        .Where(type => type.IsSubclassOf(typeof(DiagnosticAnalyzer)) && !type.IsAbstract).Select(type => (DiagnosticAnalyzer)Activator.CreateInstance(type));

    protected override IEnumerable<Type> GetSourceGenerators() => [typeof(FrameSchemaGenerator)];

    protected override ParseOptions CreateParseOptions() => new CSharpParseOptions(LanguageVersion.CSharp14);
}
