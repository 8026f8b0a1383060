namespace TypedFrames.Analyzers.Tests;

public class TF0001Tests
{
    [Theory]
    [InlineData("[FrameSchema] partial record {|#0:R|} { public int X => 1; }", "'R' cannot be a [FrameSchema]: it has no columns. A column is a public property that can be set.")]
    [InlineData("interface I { [AtLeast(0)] int X { get; } } [FrameSchema] partial record {|#0:R|}(int X) : I;", "'R' cannot be a [FrameSchema]: its interface 'I' has checks, which would not run. Move them to the record.")]
    [InlineData("[FrameSchema] record {|#0:R|}(int X);", "'R' cannot be a [FrameSchema]: it is not partial. Add 'partial'.")]
    [InlineData("[FrameSchema] partial class {|#0:R|};", "'R' cannot be a [FrameSchema]: it is not a record. Declare it as a partial record.")]
    [InlineData("[FrameSchema] partial record {|#0:R|}<T>(int X);", "'R' cannot be a [FrameSchema]: it is generic. A column's type must be known when it is compiled.")]
    [InlineData("class C { [FrameSchema] public partial record {|#0:R|}(int X); }", "'R' cannot be a [FrameSchema]: its container 'C' is not partial. Add 'partial'.")]
    [InlineData("partial class C { [FrameSchema] partial record {|#0:R|}(int X); }", "'R' cannot be a [FrameSchema]: it is hidden from the generated column properties. Make it internal or public.")]
    [InlineData("record B([AtLeast(0)] int X); [FrameSchema] partial record {|#0:R|}(int X) : B(X);", "'R' cannot be a [FrameSchema]: its base 'B' has checks but no [FrameSchema], so they would not run. Add [FrameSchema] to it.")]
    [InlineData("record B { [Check] bool Ok => true; } [FrameSchema] partial record {|#0:R|} : B;", "'R' cannot be a [FrameSchema]: its base 'B' has checks but no [FrameSchema], so they would not run. Add [FrameSchema] to it.")]
    [InlineData("[FrameSchema] partial record {|#0:R|} { public R(string other) { } public int X { get; init; } }", "'R' cannot be a [FrameSchema]: it has no constructor that takes only columns and leaves the others settable. Name each parameter after its property, or give the properties an init accessor.")]
    public Task A_type_that_cannot_be_expanded_is_reported(string source, string message) => Analysis.Reports("TF0001", source, message);

    [Theory]
    [InlineData("record B(int X); [FrameSchema] partial record R(int X) : B(X);")]
    [InlineData("[FrameSchema] abstract partial record R(int X);")]
    [InlineData("record NoSchema<T>([AtLeast(0)] T X);")]
    public Task Sound_code_is_left_alone(string source) => Analysis.IsSilentOn(source);
}
