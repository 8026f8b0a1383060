namespace TypedFrames.Analyzers.Tests;

public class TF0002Tests
{
    [Theory]
    [InlineData("[FrameSchema] partial record R(int X, Uri {|#0:Link|});", "'Link' is of type 'Uri', which cannot be a column. Use bool, an integer, float, double, string, DateOnly, DateTime or DateTimeOffset, or mark the property [NotMapped].")]
    [InlineData("[FrameSchema] partial record R { [Unique] public required char? {|#0:C|} { get; init; } }", "'C' is of type 'char?', which cannot be a column. Use bool, an integer, float, double, string, DateOnly, DateTime or DateTimeOffset, or mark the property [NotMapped].")]
    public Task A_type_that_cannot_be_a_column_is_reported(string source, string message) => Analysis.Reports("TF0002", source, message);

    [Theory]
    [InlineData("[FrameSchema] partial record R(int X) { public Uri Link => new(\"a:b\"); }")]
    [InlineData("[FrameSchema] partial record R([property: System.ComponentModel.DataAnnotations.Schema.NotMapped] Uri Link, ulong? X);")]
    public Task Sound_code_is_left_alone(string source) => Analysis.IsSilentOn(source);
}
