using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace TypedFrames.Generators.Tests;

public class IncrementalTests
{
    private const string First = "[FrameSchema] partial record First([Between(0, 5)] int A) { [Check] bool Small => A < 3; }";
    private readonly UserProject project = new([First, "[FrameSchema] partial record Second([OneOf(\"x\")] string B);", "class Unrelated { }"]);

    [Fact]
    public void Editing_an_unrelated_file_reruns_nothing() =>
        Assert.Equal([IncrementalStepRunReason.Cached, IncrementalStepRunReason.Cached], OutputsAfterEditing("File3.cs", "class Unrelated { int added; }"));

    [Fact]
    public void Moving_a_record_within_its_file_reruns_nothing() =>
        Assert.Equal([IncrementalStepRunReason.Cached, IncrementalStepRunReason.Cached], OutputsAfterEditing("File1.cs", "// A comment.\n\n" + First));

    [Theory]
    [InlineData("0, 5", "0, 6")]
    [InlineData("A < 3", "A < 4")]
    public void Editing_a_record_reruns_that_record_alone(string before, string after) =>
        Assert.Equal([IncrementalStepRunReason.Modified, IncrementalStepRunReason.Cached], OutputsAfterEditing("File1.cs", First.Replace(before, after)));

    private IEnumerable<IncrementalStepRunReason> OutputsAfterEditing(string file, string text)
    {
        Compilation edited = project.Input.ReplaceSyntaxTree(project.Input.SyntaxTrees.Single(tree => tree.FilePath == file), CSharpSyntaxTree.ParseText(text, UserProject.Parsing, file));
        GeneratorRunResult run = project.Driver.RunGenerators(edited).GetRunResult().Results.Single();
        return run.TrackedOutputSteps.SelectMany(output => output.Value).SelectMany(step => step.Outputs).Select(output => output.Reason);
    }
}
