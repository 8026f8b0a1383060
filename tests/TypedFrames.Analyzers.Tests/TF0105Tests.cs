namespace TypedFrames.Analyzers.Tests;

public class TF0105Tests
{
    [Theory]
    [InlineData("""_ = orders.{|#0:Join|}(refunds, "order_id");""", "The result would have two columns called 'amount'. Rename or drop one of them.")]
    [InlineData("""_ = orders.{|#0:Rename|}("amount", "status");""", "The result would have two columns called 'status'. Rename or drop one of them.")]
    [InlineData("""_ = orders.GroupBy("status").{|#0:Aggregate|}(Expr.Count(), Expr.Count());""", "The result would have two columns called 'count'. Rename or drop one of them.")]
    [InlineData("""_ = orders.{|#0:SemiJoin|}(refunds.Rename("amount", "status"), "status");""", "The key 'status' would hold both string and float64, and no type can. Cast one of them first.")]
    [InlineData("""_ = orders.{|#0:Concat|}(refunds.Rename("amount", "shipped"));""", "The column 'shipped' would hold both date and float64, and no type can. Cast one of them first.")]
    [InlineData("_ = orders.{|#0:WithColumns|}(o => new { o.Amount });", "The column 'Amount' is there already. Change it with With, or give the new one another name.")]
    [InlineData("""_ = orders.WithColumn({|#0:"Amount"|}, 1);""", "The column 'Amount' is too like 'amount'. To replace that, spell it exactly; to add one, choose another name.")]
    public Task Columns_that_clash_are_reported(string code, string message) => Analysis.Reports("TF0105", Analysis.InMethod(code), message);

    [Theory]
    [InlineData("""_ = orders.Join(refunds, "order_id", "amount"); _ = orders.Join(refunds, "order_id", name); _ = orders.AntiJoin(refunds, "order_id");""")]
    [InlineData("""_ = orders.LeftJoin(refunds.Drop(name), "order_id"); _ = orders.FullJoin(raw, "status");""")]
    [InlineData("""_ = orders.Join(refunds.Drop("amount").Cast("order_id", ColumnType.Int16), "order_id");""")]
    [InlineData("""_ = orders.Rename("amount", "amount").WithColumn("amount", "text").Join(refunds.Select("day").Rename("day", "status"), "status");""")]
    [InlineData("""_ = orders.Join(flag ? refunds : refunds.Drop("amount"), "order_id");""")]
    [InlineData("""Frame f = orders; while (flag) { f = f.Join(refunds.Select("order_id", "day"), "order_id").Drop("day"); }""")]
    public Task What_cannot_be_proved_wrong_is_left_alone(string code) => Analysis.IsSilentOn(Analysis.InMethod(code));
}
