namespace TypedFrames.Analyzers.Tests;

public class TF0005Tests
{
    [Theory]
    [InlineData("[FrameSchema] partial record R(int A, [Named(\"A\")] int {|#0:B|});", "'A' and 'B' are both the column 'A'. Rename one, or give it [Named].")]
    [InlineData("[FrameSchema(Naming = ColumnNaming.SnakeCase)] partial record R(int HTTPCode, int {|#0:HttpCode|});", "'HTTPCode' and 'HttpCode' are both the column 'http_code'. Rename one, or give it [Named].")]
    public Task Two_columns_of_one_name_are_reported(string source, string message) => Analysis.Reports("TF0005", source, message);

    [Theory]
    [InlineData("[FrameSchema] partial record B(int A); [FrameSchema] partial record R(int A) : B(A);")]
    public Task Sound_code_is_left_alone(string source) => Analysis.IsSilentOn(source);
}
