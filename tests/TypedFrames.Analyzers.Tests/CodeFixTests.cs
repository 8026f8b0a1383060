using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeRefactorings;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Testing;
using Microsoft.CodeAnalysis.Testing;
using TypedFrames.CodeFixes;
using static TypedFrames.Analyzers.Tests.Analysis;

namespace TypedFrames.Analyzers.Tests;

public class CodeFixTests
{
    private const string Holders = "Queue<List<Frame>> Queue { get; } = []; (Frame Left, Frame Right) Pair { get; set; }";

    [Fact]
    public Task A_slip_becomes_the_nearest_name() => Fixes<NearestNameFix>(
        InMethod("""_ = orders[{|TF0101:"amout"|}]; _ = orders.Where(Expr.Col({|TF0101:"stats"|}) == "x").Drop({|TF0101:"zzz"|});"""),
        InMethod("""_ = orders["amount"]; _ = orders.Where(Expr.Col("status") == "x").Drop({|TF0101:"zzz"|});"""));

    [Fact]
    public Task A_wrong_name_or_type_becomes_the_typed_member() => Fixes<TypedMemberFix>(
        InMethod("""_ = orders[{|TF0101:"amout"|}]; _ = orders.Head()?.{|TF0102:Get<int>|}("status"); _ = orders.Drop("status", {|TF0101:"order_di"|});"""),
        InMethod("""_ = orders.Amount; _ = orders.Head()?.Status; _ = orders.Drop("status", Order.Columns.OrderId);"""));

    [Fact]
    public Task A_right_name_becomes_the_typed_member_where_that_means_the_same() => Refactors<TypedMemberRefactoring>(
        InMethod("""[|_ = orders["amount"]; _ = orders.Get<string>("Status"); _ = orders.Get<DateOnly>("shipped"); _ = raw["amount"]; _ = orders.Where(o => o.OrderId < orders["amount"].Length);|]"""),
        InMethod("""_ = orders.Amount; _ = orders.Status; _ = orders.Get<DateOnly>("shipped"); _ = raw["amount"]; _ = orders.Where(o => o.OrderId < orders["amount"].Length);"""));

    [Fact]
    public Task Partial_is_added_to_a_record_and_its_containers() => Fixes<AddPartialFix>(
        "static class C { [FrameSchema] public sealed record {|TF0001:A|}(int X); [FrameSchema] internal record struct {|TF0001:B|}(int X); }",
        "static partial class C { [FrameSchema] public sealed partial record A(int X); [FrameSchema] internal partial record struct B(int X); }");

    [Fact]
    public Task Missing_properties_are_added_once_each() => FixesOnlySingly<AddPropertyFix>(
        """
        [FrameSchema(Naming = ColumnNaming.SnakeCase)]
        partial record Sale(long Id);
        class C { object M(Frame<Sale> s) => (s.Get<DateOnly?>({|TF0101:"paid_on"|}), s[{|TF0101:"paid_on"|}], s[{|TF0101:"e-mail"|}]); }
        """,
        """
        [FrameSchema(Naming = ColumnNaming.SnakeCase)]
        partial record Sale(long Id)
        {
            public DateOnly? PaidOn { get; init; }
            [Named("e-mail")] public string? EMail { get; init; }
        }
        class C { object M(Frame<Sale> s) => (s.Get<DateOnly?>("paid_on"), s["paid_on"], s["e-mail"]); }
        """);

    [Fact]
    public Task A_slip_is_never_added_to_the_record_in_bulk() => FixesOnlySingly<AddPropertyFix>(
        """[FrameSchema] partial record Sale(double Amount); class C { object M(Frame<Sale> s) => s[{|TF0101:"Amout"|}]; }""",
        """
        [FrameSchema] partial record Sale(double Amount)
        {
            public string? Amout { get; init; }
        } class C { object M(Frame<Sale> s) => s["Amout"]; }
        """);

    [Fact]
    public Task A_slip_among_forbidden_columns_is_not_added()
    {
        const string Source = """
            [FrameSchema({|TF0201:Sample = "a.csv"|}, ExtraColumns = ExtraColumns.Forbid)] partial record Sale(long {|TF0201:Amount|});
            class C { object M() => Frame.Range(0, 1, "Amout").{|TF0103:As<Sale>|}(); }
            """;
        return Fixes<AddPropertyFix>(Source, Source, ("/a.csv", "Amout\n1\n"));
    }

    [Fact]
    public Task A_column_that_the_lock_or_the_sample_has_is_added() => Fixes<AddPropertyFix>(
        """
        [FrameSchema({|TF0202:Lock = "a.yaml"|})] partial record A { public int X { get; init; } }
        [FrameSchema({|TF0201:Sample = "b.csv"|}, ExtraColumns = ExtraColumns.Forbid)] partial record B
        {
          public int X { get; init; } // The first.
        }
        """,
        """
        [FrameSchema(Lock = "a.yaml")] partial record A { public int X { get; init; }
            public required string Y { get; init; }
        }
        [FrameSchema(Sample = "b.csv", ExtraColumns = ExtraColumns.Forbid)] partial record B
        {
          public int X { get; init; } // The first.
          [Named("2nd")] public string? Column2nd { get; init; }
        }
        """,
        ("/a.yaml", "formatVersion: 1\ncolumns: { X: { type: int32 }, Y: { type: string } }"),
        ("/b.csv", "X,2nd\n"));

    [Fact]
    public Task A_discarded_result_goes_back_in_its_variable_or_in_a_new_one() => Fixes<AssignResultFix>(
        InMethod("""raw.Head().{|TF0106:Drop|}("a"); orders.{|TF0106:Take|}(1); orders.{|TF0106:Drop|}("amount"); refunds.{|TF0106:Select|}(r => r.Day);"""),
        InMethod("""raw = raw.Head().Drop("a"); orders = orders.Take(1); var result = orders.Drop("amount"); var result2 = refunds.Select(r => r.Day);"""));

    [Fact]
    public Task An_anonymous_projection_becomes_a_record() => Refactors<CreateRecordRefactoring>(
        InMethod("var late = orders.Select(o => [||]new { o.Shipped, Half = o.Amount / 2 }).Concat(from r in refunds select new { Shipped = (DateOnly?)null, Half = r.Amount });"),
        InMethod("var late = orders.Select(o => new LateRow(o.Shipped, o.Amount / 2)).Concat(from r in refunds select new LateRow((DateOnly?)null, r.Amount));")
            + "\n\n[FrameSchema]\ninternal sealed partial record LateRow(DateOnly? Shipped, double Half);");

    [Fact]
    public Task A_discarded_result_does_not_go_back_through_a_call_or_a_copy() => Fixes<AssignResultFix>(
        InMethod("Queue.Dequeue()[0].{|TF0106:Head|}(); Pair.Left.{|TF0106:Head|}();", Holders),
        InMethod("var result = Queue.Dequeue()[0].Head(); var result2 = Pair.Left.Head();", Holders));

    [Fact]
    public Task A_name_stays_where_columns_of_several_types_must_meet() => Refactors<TypedMemberRefactoring>(
        InMethod("""[|var a = orders["amount"]; var b = orders["amount"]; b = raw[name]; var c = flag ? orders["amount"] : orders["status"]; _ = new[] { orders["amount"], orders["status"] };|]"""),
        InMethod("""var a = orders.Amount; var b = orders["amount"]; b = raw[name]; var c = flag ? orders["amount"] : orders["status"]; _ = new[] { orders["amount"], orders["status"] };"""));

    [Fact]
    public Task A_projection_stays_if_a_record_could_not_hold_it() => Refactors<CreateRecordRefactoring>(
        InMethod("[|_ = orders.Select(o => new { Kind = Hidden.One }); _ = orders.Select(o => new { Clone = 1 }); _ = orders.Select(o => new { o.Amount });|]", "enum Hidden { One }"),
        InMethod("_ = orders.Select(o => new { Kind = Hidden.One }); _ = orders.Select(o => new { Clone = 1 }); _ = orders.Select(o => new ResultRow(o.Amount));", "enum Hidden { One }")
            + "\n\n[FrameSchema]\ninternal sealed partial record ResultRow(double Amount);");

    [Fact]
    public Task A_property_is_not_given_a_name_that_records_forbid() => FixesOnlySingly<AddPropertyFix>(
        """[FrameSchema] partial record Cell(long Id); class C { object M(Frame<Cell> c) => c[{|TF0101:"clone"|}]; }""",
        """
        [FrameSchema] partial record Cell(long Id)
        {
            [Named("clone")] public string? ColumnClone { get; init; }
        } class C { object M(Frame<Cell> c) => c["clone"]; }
        """);

    private static Task Refactors<TRefactoring>(string source, string expected)
        where TRefactoring : CodeRefactoringProvider, new()
    {
        var test = new Refactoring<TRefactoring> { TestCode = Usings + source, FixedCode = Usings + expected };
        Prepare(test);
        return test.RunAsync();
    }

    private sealed class Refactoring<TRefactoring> : CSharpCodeRefactoringTest<TRefactoring, DefaultVerifier>
        where TRefactoring : CodeRefactoringProvider, new()
    {
        protected override ParseOptions CreateParseOptions() => new CSharpParseOptions(LanguageVersion.CSharp14);
    }
}
