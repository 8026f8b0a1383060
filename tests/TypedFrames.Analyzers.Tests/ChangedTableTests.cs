using Microsoft.CodeAnalysis;
using TypedFrames.Generators.Tests;

namespace TypedFrames.Analyzers.Tests;

public class ChangedTableTests
{
    private const string Members = """
        [Shape<Order>] DataTable table = new();
        [Shape<Refund>] DataTable other = new();
        [Shape<Order>] Microsoft.Data.Analysis.DataFrame analysis = new();
        void Add(DataTable to, string column) => to.Columns.Add(column);
        void Enrich(DataTable to) => Add(to, "a" + to.TableName);
        void Copy(Microsoft.Data.Analysis.DataFrame to, string column) => to[column] = to.Columns[0];
        void Show(DataTable some) { Console.WriteLine(some); Show(some); }
        void Save([Shape<Refund>] DataTable some) { }
        void AddLabel() => table.Columns.Add("OrderId", typeof(string));
        """;

    [Theory]
    [InlineData("""Enrich(table); _ = table.Rows[0]["x"]; Save(table);""")]
    [InlineData("""Copy(analysis, name); _ = analysis["x"];""")]
    [InlineData("""Action<DataTable> change = Enrich; change(table); _ = table.Rows[0]["x"];""")]
    [InlineData("""for (int i = 0; i < 2; i++) { if (i > 0) { _ = table.Rows[0]["x"]; } Enrich(table); }""")]
    [InlineData("""Func<object> later = () => table.Rows[0]["x"]; Enrich(table); later();""")]
    [InlineData("""AddLabel(); _ = table.Rows[0].Field<string>("OrderId"); _ = (string)table.Rows[0]["OrderId"];""")]
    [InlineData("""var rows = table.AsEnumerable().ToList(); rows.AddRange(other.AsEnumerable()); foreach (DataRow row in rows) { _ = row["day"]; }""")]
    [InlineData("""DataRow[] rows = table.Select(); rows[0] = other.Rows[0]; _ = rows[0]["day"];""")]
    public Task What_may_have_changed_is_left_alone(string code) => Analysis.IsSilentOn(Analysis.InMethod(code, Members));

    [Theory]
    [InlineData("""Show(table); _ = table.Rows[0][{|TF0101:"x"|}]; Save({|TF0103:table|});""")]
    [InlineData("""_ = table.Rows[0][{|TF0101:"x"|}]; Enrich(table); _ = orders[{|TF0101:"x"|}];""")]
    [InlineData("""_ = table.Rows[0].{|TF0102:Field<string>|}("order_id");""")]
    [InlineData("""var kept = new List<DataRow>(); foreach (DataRow row in table.Rows) { kept.Add(row); _ = row[{|TF0101:"x"|}]; }""")]
    public Task What_cannot_have_changed_is_still_checked(string code) => Analysis.Finds(Analysis.InMethod(code, Members));

    [Fact]
    public async Task A_method_of_another_assembly_may_change_a_table()
    {
        var library = new UserProject(["public static class Tables { public static void Widen(this System.Data.DataTable table) { } }"], name: "Library");
        var test = new Analysis(Analysis.InMethod("""_ = table.Rows[0][{|TF0101:"x"|}]; table.Widen(); _ = table.Rows[0]["x"];""", Members));
        test.TestState.AdditionalReferences.Add(MetadataReference.CreateFromImage(library.Image()));

        await test.RunAsync();
    }
}
