namespace TypedFrames.Analyzers.Tests;

public class GuardTests
{
    private const string Members = """
        [Shape<Order>] DataTable table = new();
        [Shape<Order>] DataRow row = null!;
        [Shape<Order>] DbDataReader reader = null!;
        [Shape<Order>] Apache.Arrow.RecordBatch batch = null!;
        static bool Has(Frame frame, string column) => frame.ColumnNames.Contains(column);
        """;

    [Theory]
    [InlineData("""if (table.Columns["x"] != null) { _ = row["x"]; }""")]
    [InlineData("""var column = table.Columns["x"]; if (column is not null) { _ = row["x"]; }""")]
    [InlineData("""if (batch.Schema.GetFieldByName("x") != null) { _ = batch.Column("x"); } if (batch.Schema.GetFieldIndex("y") >= 0) { _ = batch.Column("y"); }""")]
    [InlineData("""if (table.Columns.Cast<DataColumn>().Any(c => c.ColumnName == "x")) { _ = row["x"]; }""")]
    [InlineData("""if (Has(orders, "x")) { _ = orders["x"]; } bool has = Has(orders, "y"); _ = has ? orders["y"] : null;""")]
    [InlineData("""if (new[] { "x", "y" }.All(table.Columns.Contains)) { _ = row["y"]; }""")]
    [InlineData("""foreach (DataColumn c in table.Columns) { switch (c.ColumnName) { case "x": _ = row["x"]; break; } }""")]
    [InlineData("""try { _ = reader.GetOrdinal("x"); } catch { return; } _ = reader["x"];""")]
    [InlineData("""try { _ = row["x"]; } catch (ArgumentException) { }""")]
    [InlineData("""Frame f = orders; if (f is Frame<Refund>) { _ = f["day"]; }""")]
    public Task A_column_that_is_asked_for_may_be_there(string code) => Analysis.IsSilentOn(Analysis.InMethod(code, Members));

    [Theory]
    [InlineData("""_ = row["amount"] is decimal ? (decimal)row["amount"] : 0;""")]
    [InlineData("""_ = row["amount"] is double exact ? exact : (int)row["amount"];""")]
    [InlineData("""object value = row["amount"]; if (value is decimal or int) { _ = (decimal)value; }""")]
    [InlineData("""_ = row["amount"] switch { decimal => (decimal)row["amount"], _ => 0 };""")]
    [InlineData("""if (table.Columns["amount"]!.DataType == typeof(int)) { _ = row.Field<int>("amount"); }""")]
    [InlineData("""int at = reader.GetOrdinal("status"); if (reader.GetFieldType(at) == typeof(int)) { _ = reader.GetInt32(at); }""")]
    [InlineData("""if (orders["amount"] is Column<int>) { _ = orders.Get<int>("amount"); }""")]
    public Task A_column_whose_type_is_tested_may_have_another(string code) => Analysis.IsSilentOn(Analysis.InMethod(code, Members));

    [Theory]
    [InlineData("""if (row.IsNull({|TF0101:"x"|}) || (double)row[{|TF0101:"y"|}] > 1 || row?[{|TF0101:"z"|}] is null) { }""")]
    [InlineData("""if (orders.Where(Expr.Col({|TF0101:"x"|}) > 1).Select("amount", {|TF0101:"y"|}) is null) { }""")]
    [InlineData("""if (Has(orders, "x")) { _ = orders[{|TF0101:"y"|}]; }""")]
    [InlineData("""try { _ = row[{|TF0101:"x"|}]; } catch (Exception) { _ = reader.GetOrdinal({|TF0101:"y"|}); }""")]
    [InlineData("""_ = row["amount"] is DBNull or null ? 0 : {|TF0102:(int)row["amount"]|};""")]
    [InlineData("""Frame f = orders; if (f is Frame<Refund> rich) { _ = rich["day"]; _ = rich[{|TF0101:"status"|}]; }""")]
    public Task What_no_guard_covers_is_still_reported(string code) => Analysis.Finds(Analysis.InMethod(code, Members));
}
