namespace TypedFrames.Analyzers.Tests;

public class TF0103Tests
{
    private const string Records = """
        [FrameSchema] partial record Dated(long OrderId, DateOnly Amount);
        [FrameSchema] partial record Lenient(int OrderId, decimal Amount, int Status, DateOnly Shipped, [OptionalColumn] int? Note, [FormerNames("day")] string Weekday);
        [FrameSchema(ExtraColumns = ExtraColumns.Forbid)] partial record Strict(long OrderId, double Amount);
        [FrameSchema] partial record Taxed(long OrderId, double Tax);
        """;

    [Theory]
    [InlineData("""_ = orders.Drop("amount").{|#0:As<Order>|}();""", "The frame does not fit 'Order': 'amount' is missing.")]
    [InlineData("""_ = orders.Rename("amount", "amout").{|#0:Assume<Refund>|}();""", "The frame does not fit 'Refund': 'amount' is missing (there is 'amout'); 'day' is missing.")]
    [InlineData("_ = await orders.{|#0:AsAsync<Dated>|}();", "'Order' does not fit 'Dated': 'amount' holds float64, which cannot become date.")]
    [InlineData("_ = refunds.{|#0:As<Strict>|}();", "'Refund' does not fit 'Strict': 'day' is extra, which is forbidden.")]
    [InlineData("""_ = raw.Select("site").{|#0:As<Reading>|}();""", "The frame does not fit 'Reading': no column is in the set 'Sensors'.")]
    public Task Each_difference_is_reported(string code, string message) => Analysis.Reports("TF0103", Records + Analysis.InMethod(code), message);

    [Theory]
    [InlineData("""_ = raw.As<Order>(); _ = ((Frame)orders).As<Taxed>(); _ = orders.Validated(); _ = readings.Drop("sensor_1").As<Reading>();""")]
    [InlineData("""_ = orders.Join(refunds.Drop("amount"), "order_id").As<Lenient>();""")]
    [InlineData("_ = orders.WithColumns(o => new { Tax = o.Amount / 5 }).As<Taxed>().As<Order>();")]
    [InlineData("_ = refunds.Assume<Strict>(); _ = refunds.Drop(name).As<Strict>();")]
    [InlineData("""_ = (flag ? orders.Drop("amount") : orders).As<Order>();""")]
    [InlineData("Frame<T> Bind<T>() where T : IFrameSchema<T> => orders.As<T>(); _ = Bind<Refund>();")]
    public Task What_cannot_be_proved_wrong_is_left_alone(string code) => Analysis.IsSilentOn(Records + Analysis.InMethod(code));
}
