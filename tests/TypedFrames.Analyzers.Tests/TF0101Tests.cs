namespace TypedFrames.Analyzers.Tests;

public class TF0101Tests
{
    [Theory]
    [InlineData("orders[{|#0:\"amout\"|}]", "'Order' has no column 'amout'. Did you mean 'amount'?")]
    [InlineData("orders?[{|#0:Misspelt|}]", "'Order' has no column 'order_di'. Did you mean 'order_id'?")]
    [InlineData("orders.Get<double>({|#0:\"price\"|})", "'Order' has no column 'price'. The columns are 'order_id', 'amount'.")]
    public Task An_unknown_column_is_reported_with_the_nearest(string source, string message) => Analysis.Reports("TF0101", Using(source), message);

    [Theory]
    [InlineData("orders[\"amount\"]")]
    [InlineData("orders[\"OrderId\"]")]
    [InlineData("orders[name]")]
    [InlineData("((Frame)orders)[\"extra\"]")]
    [InlineData("Frame.Read(name)[\"amout\"]")]
    public Task What_cannot_be_proved_wrong_is_left_alone(string source) => Analysis.IsSilentOn(Using(source));

    private static string Using(string expression) => $$"""
        [FrameSchema(Naming = ColumnNaming.SnakeCase)] partial record Order(long OrderId, double Amount);
        class C { const string Misspelt = "order_di"; object? M(Frame<Order> orders, string name) => {{expression}}; }
        """;
}
