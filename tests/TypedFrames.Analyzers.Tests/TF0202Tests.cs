using Microsoft.CodeAnalysis.Diagnostics;
using TypedFrames.Generators.Tests;

namespace TypedFrames.Analyzers.Tests;

public class TF0202Tests
{
    private const string Contract = """
        formatVersion: 1
        columns:
          id: { type: int64, checks: [unique] }
          amount: { type: decimal, digits: [10, 2], nullable: true, checks: [{ between: [0, 100] }] }
        """;

    [Theory]
    [InlineData("int {|#0:Id|}, [Digits(10, 2), Between(0, 100)] decimal? Amount", "'id' has changed from int64 to int32, which breaks readers or writers")]
    [InlineData("long? {|#0:Id|}, [Digits(10, 2), Between(0, 100)] decimal? Amount", "'id' may now be null, which breaks readers")]
    [InlineData("""[FormerNames("id")] long {|#0:Key|}, [Digits(10, 2), Between(0, 100)] decimal? Amount""", "'key' was called 'id', which breaks readers")]
    [InlineData("long Id, [Between(0, 100)] decimal? {|#0:Amount|}", "'amount' has changed from decimal(10, 2) to decimal(28, 9), which breaks readers or writers")]
    [InlineData("long Id, [Digits(10, 2), Between(0, 100)] decimal {|#0:Amount|}", "'amount' may no longer be null, which breaks writers")]
    [InlineData("long Id, [Digits(10, 2), AtLeast(0)] decimal? {|#0:Amount|}", "'amount' was at least 0 and at most 100, and is now at least 0, which breaks readers")]
    [InlineData("long Id, [Digits(10, 2), Between(1, 100)] decimal? {|#0:Amount|}", "'amount' was at least 0 and at most 100, and is now at least 1 and at most 100, which breaks writers")]
    [InlineData("long Id, [Digits(10, 2), Between(0, 100)] decimal? Amount, int? {|#0:Tip|}", "'tip' is new and not optional, which breaks writers")]
    public Task A_breaking_change_is_reported_on_its_column(string columns, string problem) => Analysis.Reports(
        "TF0202", Record(columns), $"'Sale' does not keep to 'sale.yaml': {problem}. Undo that, or agree it with them and save the contract again.", files: ("/app/sale.yaml", Contract));

    [Theory]
    [InlineData("formatVersion: 1\ncolumns: a: b", "the file is not a contract, from line 2 on. Load it with typedframes diff to see why.")]
    [InlineData("formatVersion: 2", "its formatVersion is newer than this version of TypedFrames. Upgrade it.")]
    [InlineData("{\"formatVersion\": 1, \"columns\": {\"id\": {\"type\": \"int64\"}, \"paid\": {\"type\": \"bool\"}}}", "'paid' is gone, which breaks readers. Undo that, or agree it with them and save the contract again.")]
    [InlineData("formatVersion: 1\ncolumns: { id: { type: int46 } }", "the file gives 'id' the unknown type 'int46'. Correct the file.")]
    public Task What_is_about_no_property_is_reported_on_the_attribute(string contract, string problem) => Analysis.Reports(
        "TF0202", Record("long Id").Replace("Lock = \"sale.yaml\"", "{|#0:Lock = \"sale.yaml\"|}"), $"'Sale' does not keep to 'sale.yaml': {problem}", files: ("/app/sale.yaml", contract));

    [Theory]
    [InlineData("[Unique] long Id, [Digits(10, 2), Between(0, 100)] decimal? Amount")]
    [InlineData("""[Digits(10, 2), AtLeast("0.0"), AtMost(100)] decimal? Amount, long Id, [OptionalColumn] int? Tip""")]
    public Task A_harmless_change_is_left_alone(string columns) => Analysis.IsSilentOn(Record(columns), ("/app/sale.yaml", Contract));

    [Fact]
    public async Task Whatever_it_reports_is_breaking_to_diff_too()
    {
        var random = new Random(5);
        string Pick(params string[] choices) => choices[random.Next(choices.Length)];
        string[] Column(string name) =>
        [
            Pick("", "", "Between(0, 9)", "Between(1, 9.0)", "AtLeast(0), AtMost(9)", "GreaterThan(0)", "AtLeast(1)", "OneOf(1, 2)", "OneOf(1, 2), AtLeast(0)", "AtMost(5, Severity = CheckSeverity.Warning)", "DefaultTo(1)"),
            Pick("int", "int", "long", "double", "decimal"), Pick("", "?"), Pick(name, name, name + "2"),
        ];
        string Spell(string[] column) => $"{(column[0].Length > 0 ? $"[{column[0]}] " : "")}{column[1]}{column[2]} {column[3]}";
        (string Old, string New)[] pairs = [.. Enumerable.Range(0, 150).Select(_ => (Old: Column("A"), Other: Column("A"), Part: random.Next(-3, 4)))
            .Select(pair => (Spell(pair.Old), Spell([.. pair.Old.Select((part, at) => at == Math.Max(pair.Part, 0) ? pair.Other[at] : part)])))];
        var project = new UserProject(
        [
            string.Join('\n', pairs.Select((pair, at) => $"[FrameSchema(Lock = \"{at}.yaml\")] partial record New{at}({pair.New}); [FrameSchema] partial record Old{at}({pair.Old});")),
            $"static class Probe {{ public static object Run() => new (FrameContract, FrameContract)[] {{ {string.Join(", ", pairs.Select((_, at) => $"(FrameContract.Of<Old{at}>(), FrameContract.Of<New{at}>())"))} }}; }}",
        ]);
        var contracts = ((FrameContract Old, FrameContract New)[])project.Run();
        var options = new AnalyzerOptions([.. contracts.Select((pair, at) => new GivenFile($"/app/{at}.yaml", pair.Old.ToYaml()))]);
        HashSet<int> reported = [.. (await project.Output.WithAnalyzers([new LockAnalyzer()], options).GetAnalyzerDiagnosticsAsync()).Select(found => found.Location.GetLineSpan().StartLinePosition.Line)];
        HashSet<int> breaking = [.. contracts.Index().Where(pair => FrameContract.Diff(pair.Item.Old, pair.Item.New).Any(change => change.IsBreaking)).Select(pair => pair.Index)];

        Assert.Empty(reported.Except(breaking).Select(at => pairs[at]));
        Assert.InRange(reported.Count, breaking.Count / 2, breaking.Count);
    }

    private static string Record(string columns) => $"[FrameSchema(Naming = ColumnNaming.SnakeCase, Lock = \"sale.yaml\")] partial record Sale({columns});";
}
