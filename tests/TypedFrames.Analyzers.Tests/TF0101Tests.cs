namespace TypedFrames.Analyzers.Tests;

public class TF0101Tests
{
    private const string Helpers = """
        const string Misspelt = "order_di";
        Frame<Order> Richer(Frame<Order> some) => some.WithColumns(o => new { Tax = o.Amount / 5 });
        void Replace(ref Frame frame) { }
        """;

    [Theory]
    [InlineData("""_ = orders[{|#0:"amout"|}];""", "'Order' has no column 'amout'. Did you mean 'amount'?")]
    [InlineData("_ = orders?[{|#0:Misspelt|}];", "'Order' has no column 'order_di'. Did you mean 'order_id'?")]
    [InlineData("""_ = orders.Get<double>({|#0:"price"|});""", "'Order' has no column 'price'. The columns are 'order_id', 'amount', 'status', 'shipped'.")]
    [InlineData("""Frame narrow = orders.Drop("amount"); _ = narrow[{|#0:"amount"|}];""", "The frame has no column 'amount'. It has been dropped or renamed.")]
    [InlineData("""_ = orders.Select(o => new { Total = o.Amount })[{|#0:"totl"|}];""", "The frame has no column 'totl'. Did you mean 'Total'?")]
    public Task An_unknown_column_is_reported_with_the_nearest(string code, string message) => Analysis.Reports("TF0101", Analysis.InMethod(code, Helpers), message);

    [Theory]
    [InlineData("""_ = orders.Select("amount", {|TF0101:"stats"|}).OrderBy({|TF0101:"shipped"|});""")]
    [InlineData("""_ = orders.Select(["amount", {|TF0101:"stats"|}]).Drop(new[] { {|TF0101:"shipped"|} });""")]
    [InlineData("""_ = orders.Rename("amount", "paid").Select("paid", {|TF0101:"amount"|});""")]
    [InlineData("_ = orders.Drop(Order.Columns.Amount).Select({|TF0101:Order.Columns.Amount|});")]
    [InlineData("""_ = orders.Where(Expr.Col({|TF0101:"amout"|}) > 5 && Expr.Col("status") == "Paid" || Expr.Col({|TF0101:"nope"|}).IsNull());""")]
    [InlineData("""Expr large = Expr.Col({|TF0101:"amout"|}) > 5; _ = orders.Where(large); _ = refunds.Where(large);""")]
    [InlineData("""_ = orders.WithColumn("sum", Expr.Col("amount").Sum().Over({|TF0101:"shop"|}));""")]
    [InlineData("""_ = orders.GroupBy("status").Aggregate(Expr.Col("amount").Sum(), Expr.Count().As("n")).Select("amount_sum", "n", {|TF0101:"count"|});""")]
    [InlineData("""_ = orders.Join(refunds.Drop("amount"), {|TF0101:"status"|});""")]
    [InlineData("""_ = orders.Concat(refunds).Select("day", "status", {|TF0101:"other"|});""")]
    [InlineData("""var richer = orders.WithColumns(o => new { Rate = o.Amount / 2 }); _ = richer["rate"]; _ = orders[{|TF0101:"rate"|}];""")]
    [InlineData("""_ = (await orders.WithColumn("x", 1).AsAsync<Order>().ConfigureAwait(false)).Select("x", {|TF0101:"y"|});""")]
    [InlineData("""var (valid, _, _) = Order.Split(name); _ = valid[{|TF0101:"amout"|}];""")]
    [InlineData("""_ = (from o in orders where o.Amount > 1 select new { o.Status })[{|TF0101:"amount"|}];""")]
    public Task A_shape_is_followed_through_verbs(string code) => Analysis.Finds(Analysis.InMethod(code));

    [Theory]
    [InlineData("""Frame f = orders; _ = f["amount"]; f = refunds; _ = f["day"]; _ = f[{|TF0101:"status"|}];""")]
    [InlineData("""Frame f = flag ? orders.Drop("amount") : orders.Select("status"); _ = f["shipped"]; _ = f[{|TF0101:"amount"|}];""")]
    [InlineData("""Frame f = orders; f = flag ? f.Drop("amount") : f.Select("status"); _ = f[{|TF0101:"amount"|}];""")]
    [InlineData("""Frame? f = null; if (flag) { f = orders; } _ = f?[{|TF0101:"amout"|}];""")]
    [InlineData("""Frame f = orders; while (flag) { f = f.WithColumn("step", 1); } _ = f["step"]; _ = f[{|TF0101:"stop"|}];""")]
    [InlineData("""Frame f = orders; try { f = f.WithColumn("x", 1); f = f.Drop("x"); } catch { _ = f["x"]; _ = f[{|TF0101:"y"|}]; }""")]
    [InlineData("""Frame f = orders.Drop("amount"); Func<object> later = () => f[{|TF0101:"amount"|}]; object Local() => f[{|TF0101:"amount"|}]; _ = Local();""")]
    [InlineData("""Func<Frame<Order>, object> read = some => some[{|TF0101:"amout"|}];""")]
    [InlineData("""foreach (var batch in Frame.ReadBatches<Order>(name)) { _ = batch[{|TF0101:"amout"|}]; }""")]
    [InlineData("""_ = orders.Select(flag ? "amount" : "status", {|TF0101:"nope"|});""")]
    [InlineData("""Expr all = Expr.Col({|TF0101:"amout"|}) > 1; all &= Expr.Col({|TF0101:"nope"|}) > 1; _ = orders.Where(all);""")]
    [InlineData("""while (flag) { _ = orders.Where(Expr.Col("amount") > 5 && (Expr.Col({|TF0101:"stats"|}) == "x" || Expr.Col({|TF0101:"nope"|}).IsNull())); }""")]
    public Task A_shape_is_followed_through_locals_branches_and_loops(string code) => Analysis.Finds(Analysis.InMethod(code));

    [Theory]
    [InlineData("""_ = raw.Select("a", "b")[{|TF0101:"c"|}];""")]
    [InlineData("""_ = raw.Drop("a")[{|TF0101:"a"|}];""")]
    [InlineData("""_ = orders.Drop(name)[{|TF0101:"amout"|}];""")]
    [InlineData("""_ = orders.Rename(name, "x").Select("x", "amount", {|TF0101:"y"|});""")]
    [InlineData("""_ = readings.Select("sensor_1", "Sensor2", {|TF0101:"sight"|});""")]
    public Task A_shape_that_is_partly_open_still_rules_some_names_out(string code) => Analysis.Finds(Analysis.InMethod(code));

    [Theory]
    [InlineData("""_ = orders.Select("amount", "OrderId", name);""")]
    [InlineData("""_ = ((Frame)orders)["extra"]; _ = raw["amout"];""")]
    [InlineData("""_ = orders.WithColumn(name, 1)["x"]; _ = orders.Rename("amount", name)["x"]; _ = orders.Join(raw, "order_id")["x"]; _ = orders.Concat(raw)["x"];""")]
    [InlineData("""_ = orders.Pivot(["status"], "shipped", "amount")["2024-01-01"];""")]
    [InlineData("""_ = Richer(orders)["tax"];""")]
    [InlineData("""Frame f = orders; if (flag) { f = f.Drop("amount"); } else { f = f.WithColumn("x", 1); } _ = f["amount"]; _ = f["x"];""")]
    [InlineData("""Frame f = orders; for (int i = 0; i < 2; i++) { if (i > 0) { _ = f["x"]; } f = f.WithColumn("x", i); }""")]
    [InlineData("""Frame f = orders; again: if (!flag) { _ = f["x"]; } f = f.WithColumn("x", 1); if (flag) { flag = false; goto again; }""")]
    [InlineData("""Frame f = orders; Action change = () => f = raw; change(); _ = f["x"];""")]
    [InlineData("""Frame f = orders; void Change() => f = raw; Change(); _ = f["x"];""")]
    [InlineData("""Frame f = orders; Func<object> later = () => f["day"]; f = refunds; later();""")]
    [InlineData("""Frame f = orders; Replace(ref f); _ = f["x"];""")]
    [InlineData("""Frame f = orders, g = refunds; (f, g) = (g, f); _ = f["day"]; _ = g["status"];""")]
    [InlineData("""Frame f = orders; try { } finally { f = refunds; } _ = f["day"];""")]
    [InlineData("""Frame f = orders; ((Action)(() => { })).Invoke(); f = f?.WithColumn("x", 1) ?? f; _ = f["x"];""")]
    [InlineData("""string[] names = ["nope"]; names[0] = "amount"; _ = orders.Select(names);""")]
    [InlineData("""Expr all = true; foreach (string each in new[] { name }) { all &= Expr.Col(each) > 0; all = all & Expr.Col("amount") > 0; } _ = orders.Where(all);""")]
    [InlineData("""if (orders.ColumnNames.Contains("note")) { _ = orders["note"]; }""")]
    [InlineData("""var both = new[] { orders.WithColumns(o => new { Rate = 1 }) }; _ = both[0]["rate"];""")]
    [InlineData("""object Any<T>(Frame<T> rows) => rows["x"]; _ = Any(orders.Select(o => o.Amount));""")]
    [InlineData("Expr all = true; foreach (string each in new[] { name }) { all = all & Expr.Col(each) > 0; } _ = orders.Where(all);")]
    [InlineData("Expr any = false; while (flag) { any = any || Expr.Col(name) > 0; } _ = orders.Where(any);")]
    [InlineData("""Expr key = flag ? Expr.Col("day") : Expr.Col("status"); if (flag) { _ = refunds.OrderBy(key); } else { _ = orders.OrderBy(key); }""")]
    [InlineData("""if (raw is Frame f) { Func<object> later = () => f["day"]; later(); f = orders; }""")]
    [InlineData("""Frame f = orders, g = refunds; (flag ? ref f : ref g) = refunds; _ = f["day"];""")]
    [InlineData("""Frame f = orders; try { raw.Write(name); } catch (Exception) when ((f = refunds) is null) { } catch { _ = f["day"]; }""")]
    [InlineData("""if (orders.ColumnNames.Any(each => each == "note")) { _ = orders["note"]; }""")]
    public Task What_cannot_be_proved_wrong_is_left_alone(string code) => Analysis.IsSilentOn(Analysis.InMethod(code, Helpers));

    [Theory]
    [InlineData("""_ = orders.Where((Expr){|CS9174:[]|});""")]
    [InlineData("""_ = orders.Rename((string)(object)new string[] { }, "x").Where(Expr.Col((string)(object)new[] { "amount" }));""")]
    public Task A_list_in_the_place_of_one_value_is_left_alone(string code) => Analysis.Finds(Analysis.InMethod(code));
}
