using Microsoft.CodeAnalysis;
using TypedFrames.Generators.Tests;

namespace TypedFrames.Analyzers.Tests;

public class ShapeAttributeTests
{
    private const string Tables = """
        [Shape<Order>] DataTable table = new();
        [Shape<Order>] DbDataReader Reader { get; set; } = null!;
        [Shape<Order>] Apache.Arrow.RecordBatch batch = null!;
        [Shape<Order>] Microsoft.Data.Analysis.DataFrame analysis = new();
        [return: Shape<Refund>] Task<DataTable> LoadAsync() => Task.FromResult(new DataTable());
        enum Serial : long { First }
        void Print([Shape<Order>] DataRow row) { }
        void Save([Shape<Order>] Frame frame) { }
        void AddNote(DataTable other) => other.Columns.Add("note");
        """;

    [Theory]
    [InlineData("""foreach (DataRow row in table.Rows) { _ = row[{|TF0101:"amout"|}]; _ = row.{|TF0102:Field<int>|}("amount"); _ = {|TF0102:(int)row["order_id"]|}; row[{|TF0101:"x"|}] = 1; }""")]
    [InlineData("""_ = table.AsEnumerable().Where(row => row.IsNull({|TF0101:"shiped"|})).Sum(row => row.{|TF0102:Field<decimal>|}("amount"));""")]
    [InlineData("""_ = from row in table.AsEnumerable() where row.Field<string>({|TF0101:"state"|}) == "" select row[{|TF0101:"id"|}];""")]
    [InlineData("""_ = table.Select("x > 1")[0][{|TF0101:"x"|}]; _ = table.Rows[0].Table.Columns[{|TF0101:"y"|}]!.Ordinal;""")]
    [InlineData("""_ = (await LoadAsync()).Rows[0][{|TF0101:"status"|}];""")]
    [InlineData("""table.Columns.Add("total"); _ = table.Rows[0]["total"]; _ = table.Rows[0][{|TF0101:"totl"|}];""")]
    [InlineData("""_ = Reader[{|TF0101:"amout"|}]; _ = Reader.{|TF0102:GetInt32|}("amount"); _ = Reader.{|TF0102:GetFieldValue<string>|}("order_id");""")]
    [InlineData("""int at = Reader.GetOrdinal("status"); while (Reader.Read()) { _ = Reader.{|TF0102:GetDouble|}(at); } _ = Reader.GetOrdinal({|TF0101:"stats"|});""")]
    [InlineData("""_ = batch.Column({|TF0101:"amout"|}); _ = {|TF0102:(Apache.Arrow.Int32Array)batch.Column("amount")|};""")]
    [InlineData("""_ = analysis[{|TF0101:"amout"|}]; _ = analysis.Columns.{|TF0102:GetInt32Column|}("amount"); _ = {|TF0102:(Microsoft.Data.Analysis.StringDataFrameColumn)analysis.Head(1)["amount"]|};""")]
    [InlineData("""_ = refunds.ToDataTable().Rows[0][{|TF0101:"status"|}];""")]
    [InlineData("""object Read([Shape<Refund>] Frame some) => some.Drop("day")[{|TF0101:"day"|}]; _ = Read(raw);""")]
    [InlineData("""void Load([Shape<Order>] out DataTable into) => into = new(); Load(out DataTable loaded); _ = loaded.Rows[0][{|TF0101:"amout"|}];""")]
    [InlineData("""_ = LoadAsync().Result.Rows[0][{|TF0101:"status"|}]; _ = LoadAsync().GetAwaiter().GetResult().Rows[0][{|TF0101:"status"|}];""")]
    public Task Names_and_typed_getters_are_checked(string code) => Analysis.Finds(Analysis.InMethod(code, Tables));

    [Theory]
    [InlineData("""Save({|#0:orders.Drop("status").Cast("amount", ColumnType.Int32)|});""", "The frame does not fit 'Order': 'amount' holds int32, not float64; 'status' is missing.")]
    [InlineData("""Save({|#0:orders.Drop("amount").LeftJoin(refunds, "order_id")|});""", "The frame does not fit 'Order': 'amount' may hold nulls.")]
    [InlineData("Print({|#0:(await LoadAsync()).Rows[0]|});", "'Refund' does not fit 'Order': 'status' is missing; 'shipped' is missing.")]
    [InlineData("""table = {|#0:orders.Drop("shipped").ToDataTable()|};""", "The table does not fit 'Order': 'shipped' is missing.")]
    [InlineData("[return: Shape<Refund>] Frame Make() => {|#0:orders|}; Make();", "'Order' does not fit 'Refund': 'day' is missing.")]
    public Task What_is_given_to_a_shape_must_fit_it(string code, string message) => Analysis.Reports("TF0103", Analysis.InMethod(code, Tables), message);

    [Theory]
    [InlineData("""DataRow row = table.NewRow(); _ = row["OrderId"]; _ = row[name]; _ = row.Field<DateTime?>("shipped"); _ = (double)row["amount"]; _ = Convert.ToInt32(row["amount"]); Print(row);""")]
    [InlineData("""_ = table.Rows[0]["note"]; _ = table.Columns["other"] is null; if (table.Columns.Contains("extra")) { _ = table.Rows[0]["extra"]; }""")]
    [InlineData("""table.Columns.Add(name); _ = table.Rows[0]["anything"];""")]
    [InlineData("""table.Columns.Remove("amount"); table.Columns.Add("amount", typeof(int)); _ = table.Rows[0].Field<int>("amount");""")]
    [InlineData("""_ = table.AsEnumerable().Select(row => new DataTable().NewRow()).Select(other => other["x"]);""")]
    [InlineData("""_ = Reader.GetDouble("order_id"); _ = Reader.GetDateTime("shipped"); int at = Reader.GetOrdinal("status"); at++; _ = Reader.GetDouble(at);""")]
    [InlineData("""Reader.NextResult(); _ = Reader["total"];""")]
    [InlineData("""analysis["half"] = analysis["amount"] / 2; _ = analysis["half"];""")]
    [InlineData("""Save(raw); Save(orders.WithColumn("x", 1)); Save(orders.Drop("amount").LeftJoin(refunds, "order_id").Where(Expr.Col("amount") > 0));""")]
    [InlineData("""DataTable copy = table.Clone(); copy.Columns["amount"]!.DataType = typeof(string); _ = copy.Rows[0].Field<string>("amount");""")]
    [InlineData("""analysis["amount"] = new Microsoft.Data.Analysis.Int32DataFrameColumn("amount"); _ = analysis.Columns.GetInt32Column("amount");""")]
    [InlineData("""_ = (Serial)table.Rows[0]["order_id"]; _ = Reader.GetFieldValue<DayOfWeek>("status");""")]
    [InlineData("""_ = (Apache.Arrow.BinaryArray)batch.Column("status"); _ = (Apache.Arrow.PrimitiveArray<int>)batch.Column("shipped");""")]
    [InlineData("""object Bump([Shape<Order>] Frame some) => some.WithColumn("Amount", Expr.Col("Amount") + 1).SelectMatching("Order.*")["OrderId"]; _ = Bump(raw);""")]
    [InlineData("""object Fill([Shape<Stock>] Frame some) => some.Join(Frame.Range(0, 1, "Id").WithColumn("Units", 1), "Id"); _ = Fill(raw);""")]
    public Task What_cannot_be_proved_wrong_is_left_alone(string code) =>
        Analysis.IsSilentOn("[FrameSchema] partial record Stock(long Id, [OptionalColumn] int? Units);" + Analysis.InMethod(code, Tables));

    [Fact]
    public Task A_shape_is_inherited_from_an_interface_or_a_base() => Analysis.Finds("""
        [FrameSchema] partial record Sale(long Id);
        interface IStore { [return: Shape<Sale>] DataTable Load(); object Save([Shape<Sale>] DataRow row); }
        class Store : IStore
        {
            public virtual DataTable Load() => {|TF0103:Frame.Range(0, 1, "other").ToDataTable()|};
            object IStore.Save(DataRow row) => row[{|TF0101:"x"|}];
        }
        class Cache : Store { public override DataTable Load() => new(); }
        class C { object M(IStore any, Cache cache) => (any.Load().Rows[0][{|TF0101:"x"|}], cache.Load().Rows[0][{|TF0101:"x"|}]); }
        """);

    [Fact]
    public async Task A_shape_holds_across_assemblies()
    {
        var library = new UserProject(
            [
                """
                [FrameSchema(Naming = ColumnNaming.SnakeCase)] public partial record Sale(long SaleId, [OptionalColumn] int? Units);
                public record Store([Shape<Sale>] System.Data.DataTable Sales) { public static void Save([Shape<Sale>] Frame sales) { } }
                """,
            ],
            name: "Library");
        var test = new Analysis("""
            class C
            {
                object M(Store store) => store.Sales.Rows[0][{|TF0101:"sale"|}];
                void N() { Store.Save(Frame.Range(0, 1, "sale_id")); Store.Save({|TF0103:Frame.Range(0, 1)|}); }
            }
            """);
        test.TestState.AdditionalReferences.Add(MetadataReference.CreateFromImage(library.Image()));

        await test.RunAsync();
    }
}
