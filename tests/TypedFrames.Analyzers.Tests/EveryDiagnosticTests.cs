using System.Collections.Immutable;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using TypedFrames.Generators.Tests;

namespace TypedFrames.Analyzers.Tests;

public class EveryDiagnosticTests
{
    private const string Usings = "global using System; global using System.Linq; global using System.IO; global using System.Collections.Generic;";

    public static TheoryData<string> Ids => [.. Descriptors.Select(descriptor => descriptor.Id)];

    private static IEnumerable<DiagnosticDescriptor> Descriptors => UserProject.Analyzers.SelectMany(analyzer => analyzer.SupportedDiagnostics);

    // Each page marks the line of its example on which the diagnostic is due.
    [Theory]
    [MemberData(nameof(Ids))]
    public async Task The_example_on_its_page_gives_it_and_a_pragma_or_an_editorconfig_silences_it(string id)
    {
        string page = File.ReadAllText(Repository.PathOf(Descriptors.Single(descriptor => descriptor.Id == id).HelpLinkUri));
        string code = Regex.Match(page, "```csharp\n(.*?)```", RegexOptions.Singleline).Groups[1].Value;
        (string, string)[] files = [.. Regex.Matches(page, "`([a-z.]+)`[^\n]*:\n\n```(?:yaml|text)\n(.*?)```", RegexOptions.Singleline).Select(file => ("/" + file.Groups[1].Value, file.Groups[2].Value))];
        Match mark = Regex.Match(code, $"// {id}: (.*)");
        AnalyzerOptions options = new([.. files.Select(file => new GivenFile(file.Item1, file.Item2))]);
        ImmutableArray<Diagnostic> found = await new UserProject([code, Analysis.Usings.Replace("using ", "global using ")]).Output.WithAnalyzers(UserProject.Analyzers, options).GetAnalyzerDiagnosticsAsync();

        Assert.Equal((id, code.AsSpan(0, mark.Index).Count('\n')), (Assert.Single(found).Id, found[0].Location.GetLineSpan().StartLinePosition.Line));
        Assert.Contains(mark.Groups[1].Value, found[0].GetMessage(null));
        await Analysis.IsSilentOn($"#pragma warning disable {id}\n{code}", files);
        await new Analysis(code, files) { TestState = { AnalyzerConfigFiles = { ("/.editorconfig", $"root = true\n[*.cs]\ndotnet_diagnostic.{id}.severity = none") } } }.RunAsync();
    }

    [Theory]
    [InlineData("Quickstart")]
    [InlineData("Pipeline")]
    [InlineData("Mistakes")]
    public async Task Nothing_throws_on_a_sample_that_is_half_typed(string sample)
    {
        string[] files = [Usings, .. Directory.GetFiles(Repository.PathOf($"samples/{sample}"), "*.cs").Order().Select(File.ReadAllText)];
        var random = new Random(sample.Length);
        for (int round = 0; round < 80; round++)
        {
            // A file is cut off, or has a gap as if someone were typing in it.
            int at = 1 + round % (files.Length - 1), cut = random.Next(files[at].Length);
            string text = files[at][..cut] + (round % 3 == 0 ? files[at][Math.Min(cut + random.Next(1, 12), files[at].Length)..] : "");
            var project = new UserProject([.. files.Select((file, other) => other == at ? text : file)]);
            ImmutableArray<Diagnostic> found = await project.Output.WithAnalyzers(UserProject.Analyzers).GetAnalyzerDiagnosticsAsync();

            Analysis.AssertNothing(string.Concat(found.Where(problem => problem.Id == "AD0001").Select(problem => $"{problem}\n{text}")));
        }
    }
}
