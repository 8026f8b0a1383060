namespace TypedFrames.Analyzers.Tests;

public class TF0102Tests
{
    [Theory]
    [InlineData("""_ = orders.{|#0:Get<int>|}("amount");""", "The column 'amount' holds float64, but is read as int32. Read it as double.")]
    [InlineData("""_ = {|#0:(Column<string>)orders["order_id"]|};""", "The column 'order_id' holds int64, but is read as string. Read it as long.")]
    [InlineData("""_ = readings.{|#0:Get<string>|}("sensor_1");""", "The column 'sensor_1' holds float64, but is read as string. Read it as double.")]
    [InlineData("""_ = orders.Where({|#0:Expr.Col("status") > 5|});""", "'>' is given 'status' (string), which does not go with the number 5. Change one, or convert it with Cast.")]
    [InlineData("""_ = orders.Where({|#0:Expr.Col("shipped") == "soon"|});""", "'==' is given 'shipped' (date), which does not go with the text 'soon'. Change one, or convert it with Cast.")]
    [InlineData("""_ = orders.{|#0:Where|}(Expr.Col("amount"));""", "Where needs a bool value, but is given 'amount' (float64).")]
    [InlineData("""_ = orders.GroupBy().Aggregate(Expr.Col("status").{|#0:Sum|}());""", "Sum needs a number value, but is given 'status' (string).")]
    [InlineData("""_ = orders.{|#0:Cast|}("shipped", ColumnType.Int32);""", "Cast is given 'shipped' (date), which can never become int32.")]
    [InlineData("""_ = orders.{|#0:FillNull|}("status", 0);""", "The column 'status' holds string, and cannot be filled with the number 0.")]
    [InlineData("""_ = orders.Cast("amount", ColumnType.Decimal()).WithColumn("half", Expr.Col("amount") / 2).{|#0:Get<double>|}("half");""", "The column 'half' holds decimal, but is read as float64. Read it as decimal.")]
    public Task A_column_that_is_used_as_another_type_is_reported(string code, string message) => Analysis.Reports("TF0102", Analysis.InMethod(code), message);

    [Theory]
    [InlineData("""_ = orders.Get<double?>("amount"); _ = orders.Get<DateOnly>("shipped"); _ = refunds.Get<string>("day"); _ = refunds.Get<DayOfWeek>("day");""")]
    [InlineData("""_ = orders.Where(Expr.Col("shipped") > "2024-01-01" & Expr.Col("shipped") < name & Expr.Col("amount") > 5 & Expr.Col("status") != null);""")]
    [InlineData("""_ = refunds.Where(Expr.Col("day") == DayOfWeek.Monday | Expr.Col("day").In("Friday", "Sunday"));""")]
    [InlineData("""_ = orders.Cast("status", ColumnType.Int32).Get<int>("status");""")]
    [InlineData("""_ = orders.Cast(name, ColumnType.Int32).Get<int>("amount");""")]
    [InlineData("""_ = (flag ? orders : orders.Cast("amount", ColumnType.Int32)).Get<int>("amount");""")]
    [InlineData("""_ = raw.Where(Expr.Col("a") > 1 & Expr.Col("a") == "b").Get<int>("a");""")]
    [InlineData("""Column<T> Read<T>() => orders.Get<T>("amount"); _ = Read<int>();""")]
    public Task What_cannot_be_proved_wrong_is_left_alone(string code) => Analysis.IsSilentOn(Analysis.InMethod(code));
}
