namespace TypedFrames.Analyzers.Tests;

public class TF0003Tests
{
    [Theory]
    [InlineData("[{|#0:Email|}] public int[]? L { get; init; }", "[Email] does not fit 'L': it is for text columns, and this one holds int32.")]
    [InlineData("[{|#0:Digits(5, 2)|}] public double D { get; init; }", "[Digits] does not fit 'D': it is for decimal columns, and this one is float64.")]
    [InlineData("[{|#0:Between(0, 1)|}] public string? S { get; init; }", "[Between] does not fit 'S': it is for number or date and time columns, and this one is string.")]
    [InlineData("[{|#0:Matches(\"a\")|}] public int? N { get; init; }", "[Matches] does not fit 'N': it is for text columns, and this one is int32.")]
    [InlineData("[{|#0:AtLeast(0)|}] public int Computed => 1;", "[AtLeast] does not fit 'Computed': it is not a column. A column is a public property that can be set; to check a computed value, write a [Check] rule.")]
    public Task A_check_that_does_not_fit_is_reported(string source, string message) => Analysis.Reports("TF0003", $"[FrameSchema] partial record R(int Id) {{ {source} }}", message);

    [Theory]
    [InlineData("[Unique, OneOf(true)] public bool B { get; init; }")]
    [InlineData("[AtMost(\"2024-01-01\")] public DateTimeOffset? T { get; init; }")]
    public Task Sound_code_is_left_alone(string source) => Analysis.IsSilentOn($"[FrameSchema] partial record R(int Id) {{ {source} }}");
}
