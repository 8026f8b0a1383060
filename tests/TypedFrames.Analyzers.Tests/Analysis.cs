using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Testing;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Testing;
using TypedFrames.Generators;
using TypedFrames.Generators.Tests;

namespace TypedFrames.Analyzers.Tests;

/// <summary>Runs the generator and every analyzer, and expects no diagnostic but those marked <c>{|#0:here|}</c> or <c>{|TF0101:here|}</c>.</summary>
internal sealed class Analysis : CSharpCodeFixTest<CheckAnalyzer, EmptyCodeFixProvider, DefaultVerifier>
{
    public const string Usings = "#nullable enable\nusing System;\nusing System.Collections.Generic;\nusing System.Data;\nusing System.Data.Common;\nusing System.Linq;\nusing System.Threading.Tasks;\nusing TypedFrames;\n";

    private const string Shop = """
        [FrameSchema(Naming = ColumnNaming.SnakeCase)] partial record Order(long OrderId, double Amount, string Status, DateOnly? Shipped) { public double Gross => Amount * 1.2; }
        [FrameSchema(Naming = ColumnNaming.SnakeCase)] partial record Refund(long OrderId, double Amount, DayOfWeek Day);
        [FrameSchema] partial record Reading(string Site, [ColumnsMatching(@"sensor_\d+")] IReadOnlyDictionary<string, double> Sensors);
        """;

    private CodeFixProvider fix;

    public Analysis(string source, params (string Path, string Text)[] files)
    {
        TestCode = Usings + source;
        TestState.AdditionalReferences.Add(MetadataReference.CreateFromFile(typeof(Microsoft.Data.Analysis.DataFrame).Assembly.Location));
        TestState.AdditionalReferences.Add(MetadataReference.CreateFromFile(typeof(Microsoft.ML.IDataView).Assembly.Location));
        Array.ForEach(files, file => TestState.AdditionalFiles.Add(file));
        Prepare(this);
    }

    public static void Prepare(AnalyzerTest<DefaultVerifier> test)
    {
        test.ReferenceAssemblies = new ReferenceAssemblies("net10.0");
        test.TestState.AdditionalReferences.AddRange(UserProject.Runtime);
        test.TestBehaviors = TestBehaviors.SkipGeneratedSourcesCheck;

        // The library's own way to run a generator hides its output from fixes, which an editor does not.
        test.SolutionTransforms.Add((solution, project) => solution.AddAnalyzerReference(project, new GeneratorReference()));
    }

    /// <summary>Fails with the whole of a long text, which Assert.Equal would cut.</summary>
    public static void AssertNothing(string problems) => Assert.True(problems.Length == 0, problems);

    /// <summary>Statements in a method that has frames of a few records, and some values that are not constants.</summary>
    public static string InMethod(string statements, string members = "") => $$"""
        {{Shop}}
        class C
        {
            async Task M(Frame<Order> orders, Frame<Refund> refunds, Frame<Reading> readings, Frame raw, string name, bool flag)
            {
                {{statements}}
            }

            {{members}}
        }
        """;

    /// <summary>The library also runs the code again under a #pragma, and expects silence.</summary>
    public static Task Finds(string source) => new Analysis(source).RunAsync();

    public static Task IsSilentOn(string source, params (string Path, string Text)[] files) => new Analysis(source, files).RunAsync();

    public static Task Reports(string id, string source, string message, DiagnosticSeverity severity = DiagnosticSeverity.Error, params (string Path, string Text)[] files) =>
        new Analysis(source, files) { ExpectedDiagnostics = { new DiagnosticResult(id, severity).WithLocation(0).WithMessage(message) } }.RunAsync();

    /// <summary>The library applies the fix one diagnostic at a time, and with Fix All in each scope.</summary>
    public static Task Fixes<TFix>(string source, string expected, params (string Path, string Text)[] files)
        where TFix : CodeFixProvider, new() => new Analysis(source, files)
        {
            fix = new TFix(),
            FixedState = { Sources = { Usings + expected }, MarkupHandling = MarkupMode.Allow },
            CodeFixTestBehaviors = CodeFixTestBehaviors.SkipLocalDiagnosticCheck,
        }.RunAsync();

    /// <summary>Also expects Fix All to change nothing.</summary>
    public static Task FixesOnlySingly<TFix>(string source, string expected)
        where TFix : CodeFixProvider, new() => new Analysis(source)
        {
            fix = new TFix(),
            FixedState = { Sources = { Usings + expected } },
            BatchFixedState = { Sources = { Usings + source }, MarkupHandling = MarkupMode.Allow },
            NumberOfIncrementalIterations = -2,
            NumberOfFixAllIterations = 1,
            CodeFixTestBehaviors = CodeFixTestBehaviors.SkipLocalDiagnosticCheck,
        }.RunAsync();

    protected override IEnumerable<DiagnosticAnalyzer> GetDiagnosticAnalyzers() => UserProject.Analyzers;

    protected override IEnumerable<CodeFixProvider> GetCodeFixProviders() => fix is null ? base.GetCodeFixProviders() : [fix];

    protected override ParseOptions CreateParseOptions() => new CSharpParseOptions(LanguageVersion.CSharp14);

    private sealed class GeneratorReference : AnalyzerReference
    {
        private readonly ImmutableArray<ISourceGenerator> generators = [new FrameSchemaGenerator().AsSourceGenerator()];

        public override string FullPath => typeof(FrameSchemaGenerator).Assembly.Location;

        public override object Id => this;

        public override ImmutableArray<ISourceGenerator> GetGenerators(string language) => generators;

        public override ImmutableArray<DiagnosticAnalyzer> GetAnalyzers(string language) => [];

        public override ImmutableArray<DiagnosticAnalyzer> GetAnalyzersForAllLanguages() => [];
    }
}
