namespace TypedFrames.Analyzers.Tests;

public class TF0004Tests
{
    [Theory]
    [InlineData("[FrameSchema] partial record R([{|#0:Digits(2, 3)|}] decimal X);", "[Digits] on 'X' is malformed: the precision must be from 1 to 38, and the scale from 0 to the precision.")]
    [InlineData("[FrameSchema] partial record R([{|#0:Mean(0, 1, Per = [\"Shp\"])|}] int X, int Shop);", "[Mean] on 'X' is malformed: there is no column 'Shp'. Did you mean 'Shop'?")]
    [InlineData("[FrameSchema] partial record R([{|#0:OneOf(\"Mondey\")|}] DayOfWeek X);", "[OneOf] on 'X' is malformed: the enum has no 'Mondey'. Did you mean 'Monday'?")]
    [InlineData("[FrameSchema] partial record R([{|#0:Freshness(\"1 day\")|}] DateOnly X);", "[Freshness] on 'X' is malformed: '1 day' is not a duration such as PT1H30M or 01:30:00.")]
    [InlineData("[FrameSchema] partial record R(int A) { [{|#0:Check|}] static bool X => true; }", "[Check] on 'X' is malformed: a static rule is a method that takes a Frame<R> and gives a bool.")]
    [InlineData("[FrameSchema] partial record R([{|#0:Between(5, 1)|}] int X);", "[Between] on 'X' is malformed: no int32 value is at least 5 and at most 1, so it can never pass.")]
    [InlineData("[FrameSchema] partial record R([{|#0:GreaterThan(255)|}] byte X);", "[GreaterThan] on 'X' is malformed: no uint8 value is greater than 255, so it can never pass.")]
    [InlineData("[FrameSchema] partial record R([{|#0:AtLeast(double.NaN)|}] double X);", "[AtLeast] on 'X' is malformed: 'NaN' is not a number, nor the name of a column.")]
    [InlineData("[FrameSchema] partial record R([{|#0:AtLeast(\"2020-02-30\")|}] DateOnly X);", "[AtLeast] on 'X' is malformed: '2020-02-30' is not a date such as 2024-01-31, nor the name of a column.")]
    [InlineData("[FrameSchema] partial record R([{|#0:OneOf(1, 2.5)|}] int X);", "[OneOf] on 'X' is malformed: a column of int32 cannot hold 2.5.")]
    [InlineData("[FrameSchema] partial record R([{|#0:OneOf|}] int X);", "[OneOf] on 'X' is malformed: it lists no values.")]
    [InlineData("[FrameSchema] partial record R([{|#0:TextLength(3, 2)|}] string X);", "[TextLength] on 'X' is malformed: its least count is above its greatest, so it can never pass.")]
    [InlineData("[FrameSchema] partial record R([{|#0:Matches(\"[a\")|}] string X);", "[Matches] on 'X' is malformed: Invalid pattern '[a' at offset 2. Unterminated [] set.")]
    [InlineData("[FrameSchema] partial record R([{|#0:Matches(\"(?=a).\")|}] string X);", "[Matches] on 'X' is malformed: the pattern has a lookahead, which cannot be matched in linear time; rewrite it, or use a [Check] rule.")]
    [InlineData("[FrameSchema] partial record R([{|#0:Unique(Tolerance = 2)|}] int X);", "[Unique] on 'X' is malformed: its tolerance must be a fraction from 0 to 1, such as 0.01 for 1% of the rows.")]
    [InlineData("[FrameSchema, {|#0:Unique(\"Amout\")|}] partial record R(int Amount);", "[Unique] on 'R' is malformed: there is no column 'Amout'. Did you mean 'Amount'?")]
    [InlineData("[FrameSchema, {|#0:Unique|}] partial record R(int X);", "[Unique] on 'R' is malformed: on a table it must name its columns.")]
    [InlineData("[FrameSchema] partial record R(int A) { [{|#0:Check|}] int X => 1; }", "[Check] on 'X' is malformed: it does not give a bool.")]
    [InlineData("[FrameSchema] partial record R(int A) { [{|#0:Check|}] bool X(int n) => true; }", "[Check] on 'X' is malformed: it has parameters.")]
    public Task A_malformed_check_is_reported(string source, string message) => Analysis.Reports("TF0004", source, message);

    [Theory]
    [InlineData("[FrameSchema] partial record R(DateOnly A, [AtLeast(nameof(R.A)), WrittenAs(\"dd.MM.yyyy\")] DateOnly B, [Between(0, 5), ItemCount(1, 2)] int[] C);")]
    [InlineData("[FrameSchema] partial record R([Between(0.5, 1e40)] int X, [Between(1, 1)] double Y, [Matches(@\"[(?=]\\(?=\")] string S);")]
    [InlineData("[FrameSchema, Unique(nameof(A), \"b b\")] partial record R(int A, [Named(\"b b\")] int B);")]
    public Task Sound_code_is_left_alone(string source) => Analysis.IsSilentOn(source);
}
