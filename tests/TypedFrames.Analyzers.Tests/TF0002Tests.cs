namespace TypedFrames.Analyzers.Tests;

public class TF0002Tests
{
    private const string LeavingOut = "To leave it out, mark it [NotMapped] (System.ComponentModel.DataAnnotations.Schema; [property: NotMapped] on a parameter).";

    private const string Advice = "Use a bool, a number, a string, a date or time, a Guid, a byte[], an enum, a wrapper of one such value, "
        + "a [FrameSchema] record that does not hold itself, or a list of any of these. " + LeavingOut;

    [Theory]
    [InlineData("[FrameSchema] partial record R(int X, R[] {|#0:Children|});", "'Children' cannot be a column: it is of type 'R[]'. " + Advice)]
    [InlineData("record Pair(int A, int B); [FrameSchema] partial record R(int X, Pair {|#0:P|});", "'P' cannot be a column: it is of type 'Pair'. " + Advice)]
    [InlineData("[FrameSchema] partial record R(int X) { public int {|#0:Y|}; }", "'Y' cannot be a column: it is a field. Make it a property. " + LeavingOut)]
    [InlineData("[FrameSchema] partial record R(int X, Uri {|#0:Link|});", "'Link' cannot be a column: it is of type 'Uri'. " + Advice)]
    [InlineData("[FrameSchema] partial record R { [Unique] public required char? {|#0:C|} { get; init; } }", "'C' cannot be a column: it is of type 'char?'. " + Advice)]
    public Task A_type_that_cannot_be_a_column_is_reported(string source, string message) => Analysis.Reports("TF0002", source, message);

    [Theory]
    [InlineData("[FrameSchema] partial record R(int X) { public Uri Link => new(\"a:b\"); }")]
    [InlineData("[FrameSchema] partial record R([property: System.ComponentModel.DataAnnotations.Schema.NotMapped] Uri Link, ulong? X);")]
    public Task Sound_code_is_left_alone(string source) => Analysis.IsSilentOn(source);
}
