using System.Globalization;
using AngleSharp.Dom;
using static TypedFrames.Reports.Tests.Results;

namespace TypedFrames.Reports.Tests;

public class HtmlTests
{
    [Fact]
    public void The_verdict_comes_first_and_then_the_failures_worst_first()
    {
        IDocument page = Page(new FrameReport("March").Add(Failing).ToHtml());

        Assert.Equal(["March", "Failed", "Checks"], page.Texts("h1, h2"));
        Assert.Equal([$"2 of {Failing.Checks.Count} checks failed, and 1 gave a warning."], page.Texts(".verdict li"));
        Assert.Equal(["city must be Zanzibar or Quito", "amount must be between 0 and 100", "id must be at most 1290", "amount must be at most 69.5"], page.Texts("article h3"));
        Assert.Equal(["Failed", "Failed", "Warning", "Tolerated"], page.Texts("article .badge"));
        Assert.Equal("30 of 300 rows (10%) fail.", page.Texts("article p")[0]);
        Assert.Equal(["7", "Atlantis"], page.Texts("article td")[..2]);
    }

    [Fact]
    public void A_page_of_everything_runs_no_script_and_fetches_nothing()
    {
        string html = new FrameReport("All").Add(Failing).Add(Bad.Profile()).Add(Bad.DriftFrom(Good)).Add(Bad.Repair()).Add(Contract).ToHtml();
        IDocument page = Page(html);

        Assert.Equal(["data:,"], page.QuerySelectorAll("script, iframe, [src], [href]").Select(element => element.GetAttribute("href")));
        Assert.DoesNotMatch(@"url\(|@import|https?:", html);
        Assert.StartsWith("default-src 'none'", page.QuerySelector("meta[http-equiv]").GetAttribute("content"));
    }

    [Fact]
    public void A_plot_of_drift_shows_the_share_of_each_side_in_each_bin()
    {
        static Frame Numbers(int from) => Read("x\n" + string.Concat(Enumerable.Range(0, 1000).Select(row => $"{from + row % 10}\n")));

        string[] tips = Page(new FrameReport("").Add(Numbers(6).DriftFrom(Numbers(1))).ToHtml()).Texts("article svg title");

        Assert.Equal(15, tips.Length);
        Assert.Equal(["up to 1: 10%, and now 0%", "over 5, up to 6: 10%, and now 10%", "over 14: 0%, and now 10%"], [tips[0], tips[5], tips[^1]]);
    }

    [Fact]
    public void Columns_have_histograms_or_bars_whatever_the_culture()
    {
        CultureInfo.CurrentCulture = new CultureInfo("sv-SE");
        IDocument page = Page(new FrameReport("").Add(Good.Profile()).ToHtml());

        Assert.Equal(["Quito", "Zanzibar"], page.Texts(".bars .label").Order());
        Assert.Equal(2, page.QuerySelectorAll("svg.columns").Length);
        Assert.All(page.QuerySelectorAll("rect"), bar => Assert.Matches(@"\A[0-9.]+%\z", bar.GetAttribute("width")));
    }

    [Fact]
    public void A_repair_shows_cells_before_and_after()
    {
        IDocument page = Page(new FrameReport("").Add(Source("id,city\n" + string.Concat(Enumerable.Range(0, 40).Select(row => $"{row},{(row == 7 ? " Oslo " : "Oslo")}\n"))).Repair()).ToHtml());

        Assert.Equal(["7", "city", " Oslo ", "Oslo"], page.Texts("article td"));
        Assert.Contains("Before and after", page.Texts("h3"));
    }

    [Fact]
    public void A_contract_is_a_data_dictionary()
    {
        IDocument page = Page(new FrameReport("Sale").Add(Contract).ToHtml());

        Assert.Equal(["amount", "Numbers (float64)", "Always", "Must be between 0 and 100. Must be at most 69.5 (50% may fail).", "In euros"], page.Texts("tbody tr:nth-child(2) td"));
        Assert.Contains("Must have at least 1 row.", page.Texts("td"));
        Assert.StartsWith("What was sold.", page.Texts(".verdict li")[0]);
    }

    [Fact]
    public void Every_check_has_words_of_its_own() => Assert.All(Contracts.CheckKinds.All, kind =>
        Assert.DoesNotContain($"pass {kind.Key}", RuleWording.Of(new Contracts.Check(kind, [.. kind.Roles.Select(_ => "1")]), redacts: false)));

    [Theory]
    [InlineData(5_000_000, 10)]
    [InlineData(50_000, int.MaxValue)]
    public void A_report_does_not_grow_with_the_failures(int rows, int examples)
    {
        FrameContract contract = new FrameContractBuilder("T").Column("n", ColumnType.Int32, column => column.AtLeast(0)).Build();
        var batch = new Apache.Arrow.RecordBatch.Builder().Append("n", false, column => column.Int32(values => values.AppendRange(Enumerable.Range(-rows, rows)))).Build();

        FrameReport report = new FrameReport("T").Add(contract.Validate(batch, new FrameValidationOptions { MaxExamples = examples }));

        Assert.Contains(string.Create(CultureInfo.InvariantCulture, $"{rows:N0} of {rows:N0} rows (100%) fail"), report.ToHtml());
        Assert.All([report.ToHtml().Length, report.ToMarkdown().Length, report.ToJUnit().Length, report.ToWorkbook().Length], size => Assert.InRange(size, 1, 100_000));
    }

    [Fact]
    public void A_wide_table_that_fails_everywhere_has_a_bounded_page_and_a_comment_that_fits()
    {
        string[] names = [.. Enumerable.Range(0, 600).Select(at => $"c{at}")];
        string csv = string.Join(',', names) + "\n" + string.Concat(Enumerable.Range(0, 12).Select(row => string.Join(',', names.Select(_ => new string('x', 300) + row)) + "\n"));
        FrameContract contract = names.Aggregate(new FrameContractBuilder("T"), (builder, name) => builder.Column(name, ColumnType.Int32)).Build();
        ValidationReport validation = contract.Validate(FrameSource.From(Read(csv)));

        FrameReport report = new FrameReport("T").Add(validation).Add(validation).Add(validation).Add(Source(csv).Profile());

        Assert.InRange(report.ToHtml().Length, 1, 2_000_000);
        Assert.Contains("and 550 more", report.ToHtml());
        Assert.InRange(report.ToMarkdown().Length, 1, 65_536);
    }
}
