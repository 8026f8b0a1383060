namespace TypedFrames.Analyzers.Tests;

public class TF0005Tests
{
    [Theory]
    [InlineData("[FrameSchema] partial record A([AtLeast(0)] int X); [FrameSchema] partial record B([AtLeast(1)] int X); [FrameSchema, ColumnsFrom<A>, ColumnsFrom<B>] partial record R(int {|#0:X|});", "The column 'X' is declared twice: 'A' and 'B' disagree on [AtLeast]. Put the one that you mean on the property.")]
    [InlineData("[FrameSchema] partial record A([AtLeast(0)] int X); [FrameSchema] partial record B([AtLeast(1)] int X); [FrameSchema, ColumnsFrom<A>] partial record R(string {|#0:X|});", "The column 'X' is declared twice: as string here, and as int32 in 'A'. Give it the same type.")]
    [InlineData("[FrameSchema] partial record R(int A, [Named(\"A\")] int {|#0:B|});", "The column 'A' is declared twice: by 'A' and by 'B'. Rename one, or give it [Named].")]
    [InlineData("[FrameSchema(Naming = ColumnNaming.SnakeCase)] partial record R(int HTTPCode, int {|#0:HttpCode|});", "The column 'http_code' is declared twice: by 'HTTPCode' and by 'HttpCode'. Rename one, or give it [Named].")]
    public Task A_column_that_is_declared_in_two_ways_is_reported(string source, string message) => Analysis.Reports("TF0005", source, message);

    [Theory]
    [InlineData("[FrameSchema] partial record A([AtLeast(0)] int X); [FrameSchema] partial record B([AtLeast(1)] int X); [FrameSchema, ColumnsFrom<A>, ColumnsFrom<B>] partial record R([AtLeast(2)] int? X);")]
    [InlineData("[FrameSchema] partial record B(int A); [FrameSchema] partial record R(int A) : B(A);")]
    public Task Sound_code_is_left_alone(string source) => Analysis.IsSilentOn(source);
}
