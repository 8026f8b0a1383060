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

    [Theory]
    [InlineData("Most = 5", "Most = 6")]
    [InlineData("Cash", "Coin")]
    [InlineData("= System.Int32", "= System.Int64")]
    [InlineData("Id(int Value)", "Id(long Value)")]
    [InlineData("Id(int Value)", "Id(int Value, int Other)")]
    [InlineData("Based { get; init; }", "Based { get => 1; init { } }")]
    [InlineData("\"lent\"", "\"loaned\"")]
    [InlineData("Part(int Size)", "Part(System.Uri Size)")]
    [InlineData("Half => A / 2", "Half => A / 3")]
    [InlineData("EvenAttribute(int step)", "EvenAttribute(long step)")]
    [InlineData("class Spare", "class DateOnly")]
    [InlineData("TypedFrames.FrameSchemaAttribute", "System.ObsoleteAttribute")]
    public void An_edit_to_what_a_record_depends_on_gives_what_starting_afresh_does(string before, string after)
    {
        string[] files =
        [
            "using System; [Table, ColumnsFrom<Lender>] partial record Main([AtMost(Limits.Most), Even(2)] Count A, Pay B, Id[] C, Part? D, int Lent, DateOnly E) : Base { [Check] bool Ok => Half > 0; }",
            "static class Limits { public const int Most = 5; }", "enum Pay { Cash }", "global using Count = System.Int32; global using Table = TypedFrames.FrameSchemaAttribute;", "record Id(int Value);",
            "record Base { public int Based { get; init; } }", "[FrameSchema] partial record Lender([Named(\"lent\")] int Lent);", "[FrameSchema] partial record Part(int Size);",
            "partial record Main { int Half => A / 2; }", "class EvenAttribute(int step) : CheckBundleAttribute(new AtLeastAttribute(step));", "class Spare;",
        ];
        var whole = new UserProject(files);
        SyntaxTree old = whole.Input.SyntaxTrees.Single(tree => tree.ToString().Contains(before));
        Compilation edited = whole.Input.ReplaceSyntaxTree(old, CSharpSyntaxTree.ParseText(old.ToString().Replace(before, after), UserProject.Parsing, old.FilePath));
        static string[] Generated(GeneratorDriver driver) => [.. driver.GetRunResult().GeneratedTrees.Select(tree => tree.ToString())];
        string[] afresh = Generated(new UserProject([.. files.Select(file => file.Replace(before, after))]).Driver);

        Assert.NotEqual(Generated(whole.Driver), afresh);
        Assert.Equal(afresh, Generated(whole.Driver.RunGenerators(edited)));
    }

    private IEnumerable<IncrementalStepRunReason> OutputsAfterEditing(string file, string text)
    {
        Compilation edited = project.Input.ReplaceSyntaxTree(project.Input.SyntaxTrees.Single(tree => tree.FilePath == file), CSharpSyntaxTree.ParseText(text, UserProject.Parsing, file));
        GeneratorRunResult run = project.Driver.RunGenerators(edited).GetRunResult().Results[0];
        return run.TrackedOutputSteps.SelectMany(output => output.Value).SelectMany(step => step.Outputs).Select(output => output.Reason);
    }

}
