using System.Collections.Immutable;
using System.Diagnostics;
using Basic.Reference.Assemblies;
using Compile;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using TypedFrames;
using TypedFrames.Analyzers;
using TypedFrames.Generators;

const int WarmUps = 2;
const double MostShare = 0.15, MostAfterEdit = 0.05;
var parsing = new CSharpParseOptions(LanguageVersion.CSharp14);
MetadataReference[] references = [.. Net100.References.All, .. new[] { typeof(Frame), typeof(Apache.Arrow.RecordBatch) }.Select(type => MetadataReference.CreateFromFile(type.Assembly.Location))];
ImmutableArray<DiagnosticAnalyzer> analyzers =
    [.. typeof(ShapeAnalyzer).Assembly.GetExportedTypes().Where(type => type.IsSubclassOf(typeof(DiagnosticAnalyzer)) && !type.IsAbstract).Select(type => (DiagnosticAnalyzer)Activator.CreateInstance(type)!)];

// The first rounds only warm the process up, as a compiler server is. All work is on one thread, so that times add up.
List<(double Whole, double Generator, double Analyzers)> rounds = [];
(GeneratorDriver Driver, Compilation Input) last = (NewDriver(), Parse());
for (int round = 0; round < WarmUps + 4; round++)
{
    GC.Collect();
    Compilation input = Parse();
    (GeneratorDriver driver, double generator) = Generate(NewDriver(), input);
    Compilation output = input.AddSyntaxTrees(driver.GetRunResult().GeneratedTrees);
    AnalysisResult analysis = await output.WithAnalyzers(analyzers, new CompilationWithAnalyzersOptions(new([]), null, concurrentAnalysis: false, logAnalyzerExecutionTime: true)).GetAnalysisResultAsync(default);
    double ours = analysis.AnalyzerTelemetryInfo.Values.Sum(analyzer => analyzer.ExecutionTime.TotalSeconds);

    // The analysis above bound all the code once more, which a real build does not do. So the rest of the compile is timed without it.
    long emitting = Stopwatch.GetTimestamp();
    ImmutableArray<Diagnostic> problems = [.. output.Clone().Emit(Stream.Null).Diagnostics.Where(problem => problem.Severity == DiagnosticSeverity.Error), .. analysis.GetAllDiagnostics()];
    rounds.Add((Stopwatch.GetElapsedTime(emitting).TotalSeconds + generator + ours, generator, ours));
    last = problems.IsEmpty ? (driver, input) : throw new InvalidOperationException(problems[0].ToString());
}

rounds.RemoveRange(0, WarmUps);
(double whole, double cold, double analyzing) = (rounds.Average(round => round.Whole), rounds.Average(round => round.Generator), rounds.Average(round => round.Analyzers));
double share = (cold + analyzing) / whole;
Console.WriteLine($"Of a {whole:F2} s compile, the generator takes {cold:F3} s and the analyzers {analyzing:F3} s: {share:P1}, of at most {MostShare:P0}");
bool passed = share <= MostShare;
foreach ((string what, string file, string before, string after) in (IEnumerable<(string, string, string, string)>)
    [("a method", "Table7Report.cs", "total / 100", "total / {0}"), ("a schema", "Table7.cs", "Between(0, 10_000)] public required double Field1 ", "Between(0, {0})] public required double Field1 ")])
{
    SyntaxTree original = last.Input.SyntaxTrees.Single(tree => tree.FilePath == file);
    double[] times = [.. Enumerable.Range(1, 101).Select(number => Generate(
        last.Driver, last.Input.ReplaceSyntaxTree(original, CSharpSyntaxTree.ParseText(original.ToString().Replace(before, string.Format(null, after, number)), parsing, file))).Seconds).Order()];
    double median = times[times.Length / 2];
    Console.WriteLine($"After a one-line edit to {what}, the generator takes {median * 1000:F1} ms: {median / cold:P1} of its cold time, of at most {MostAfterEdit:P0}");
    passed &= median / cold < MostAfterEdit;
}

return passed ? 0 : 1;

CSharpCompilation Parse() => CSharpCompilation.Create(
    "Shop",
    LargeProject.Files.Select(file => CSharpSyntaxTree.ParseText(file.Text, parsing, file.Path)),
    references,
    new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, nullableContextOptions: NullableContextOptions.Enable, concurrentBuild: false));

GeneratorDriver NewDriver() => CSharpGeneratorDriver.Create([new FrameSchemaGenerator().AsSourceGenerator()], parseOptions: parsing);

static (GeneratorDriver Driver, double Seconds) Generate(GeneratorDriver driver, Compilation input)
{
    driver = driver.RunGenerators(input);
    return (driver, driver.GetTimingInfo().GeneratorTimes.Single().ElapsedTime.TotalSeconds);
}
