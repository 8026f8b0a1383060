using System.Xml.Linq;
using AngleSharp.Dom;
using static TypedFrames.Reports.Tests.Results;

namespace TypedFrames.Reports.Tests;

public class FormatTests
{
    private static readonly FrameReport Both = new FrameReport("March").Add(Failing).Add(Bad.Profile());

    [Fact]
    public void A_workbook_has_a_summary_coloured_results_and_a_profile()
    {
        var sheets = Sheets(Both.ToWorkbook());

        Assert.Equal(["Summary", "Results", "Profile", "Examples"], sheets.Keys.Take(4));
        Assert.Contains(sheets["Summary"], row => row is [("Failed", not null), ..]);
        Assert.Equal(Failing.Checks.Count + 1, sheets["Results"].Length);
        Assert.Equal(["Failed", "Checks", "city", "oneOf", "must be Zanzibar or Quito", "30"], sheets["Results"][1].Take(6).Select(cell => cell.Text));
        Assert.Equal(["Failed", "Warning", "Passed"], sheets["Results"].Skip(1).Select(row => row[0]).DistinctBy(cell => cell.Fill).Select(cell => cell.Text));
        Assert.Equal(["Column", "id", "city", "amount"], sheets["Profile"].Select(row => row[0].Text));
    }

    [Fact]
    public void JUnit_has_a_case_of_its_own_name_for_each_check_and_a_warning_fails_none()
    {
        XElement suites = XElement.Parse(Both.Add(Failing).ToJUnit());
        XElement[] cases = [.. suites.Descendants("testcase")];

        Assert.Equal((2 * Failing.Checks.Count, 4, 0), ((int)suites.Attribute("tests"), (int)suites.Attribute("failures"), (int)suites.Attribute("errors")));
        Assert.Equal(cases.Length, cases.DistinctBy(each => ((string)each.Attribute("classname"), (string)each.Attribute("name"))).Count());
        Assert.Contains("7: city is 'Atlantis'", (string)cases.First(each => (string)each.Attribute("name") == "city oneOf").Element("failure"));
        Assert.StartsWith("Warning: ", (string)cases.First(each => (string)each.Attribute("name") == "id atMost").Element("system-out"));
    }

    [Fact]
    public void Markdown_has_the_verdict_and_a_table_for_each_failure()
    {
        IDocument page = Rendered(Both.ToMarkdown());

        Assert.Equal(["❌ Failed: March"], page.Texts("h2"));
        Assert.Equal(["7", "Atlantis"], page.Texts("td")[..2]);
        Assert.Equal(5, page.QuerySelectorAll("table").Length);
    }

    [Theory]
    [InlineData("<script>alert(1)</script><img src=x onerror=y>")]
    [InlineData("\"><b x=\"&amp;' ]]>")]
    [InlineData("=HYPERLINK(\"http://example.com\")")]
    [InlineData("@someone #12 www.example.com :tada: [a](b)")]
    [InlineData("a|b \\| `c` ``d *e* __f__ ~~g~~ $h$")]
    [InlineData("- 1. # x")]
    [InlineData("_x0041_")]
    public void Text_stays_text_in_every_format(string text)
    {
        static string Quoted(string cell) => $"\"{cell.Replace("\"", "\"\"")}\"";
        FrameContract contract = new FrameContractBuilder("T").Column(text, ColumnType.String, column => column.OneOf("ok")).Build();
        Frame table = Frame.Read(FrameSource.From(new MemoryStream(System.Text.Encoding.UTF8.GetBytes($"{Quoted(text)}\n{Quoted(text)}\n{Quoted(text)}\n")), new FrameReadOptions { Mode = FrameReadMode.Strict }));
        FrameReport report = new FrameReport(text).Add(contract.Validate(table)).Add(table.Profile()).Add(contract);
        (IDocument page, IDocument comment) = (Page(report.ToHtml()), Rendered(report.ToMarkdown()));

        Assert.Equal([text, text, text], [page.Texts("h1")[0], page.Texts("h3 code")[0], page.Texts("td code")[0]]);
        Assert.Empty(page.QuerySelectorAll("script, img, b, a"));
        Assert.Equal([$"❌ Failed: {text}", text], [comment.Texts("h2")[0], comment.Texts("td")[1]]);
        Assert.StartsWith($"{text} is ", comment.Texts("td")[2]);
        Assert.Empty(comment.QuerySelectorAll("script, img, b, a, del, .math, ol, td em, td strong"));
        Assert.Equal(text, (string)XElement.Parse(report.ToJUnit()).Attribute("name"));
        Assert.Contains(Sheets(report.ToWorkbook())["Examples"], row => row is [_, var value, _] && value.Text == text);
    }

    [Fact]
    public void Characters_that_cannot_be_seen_or_held_by_xml_are_spelt_out()
    {
        FrameReport report = new FrameReport("a\0\e[2J\u202E\uFFFF\nb").Add(Failing);
        const string Shown = @"a\u0000\u001B[2J\u202E\uFFFF\nb";

        Assert.All([Page(report.ToHtml()).Title, Rendered(report.ToMarkdown()).Texts("h2")[0], (string)XElement.Parse(report.ToJUnit()).Attribute("name"), Sheets(report.ToWorkbook())["Summary"][0][0].Text], title => Assert.EndsWith(Shown, title));
    }

    [Fact]
    public async Task The_extension_picks_the_format_and_an_unknown_one_is_refused()
    {
        using var scratch = new Scratch();

        Both.Save(scratch.PathOf("a.HTML"));
        await Both.SaveAsync(scratch.PathOf("a.md"));
        Both.Save(scratch.PathOf("a.xml"));

        Assert.Equal([Both.ToHtml(), Both.ToMarkdown(), Both.ToJUnit()], ((string[])["a.HTML", "a.md", "a.xml"]).Select(name => File.ReadAllText(scratch.PathOf(name))));
        Assert.Contains(".xlsx", Assert.Throws<FrameException>(() => Both.Save(scratch.PathOf("a.pdf"))).Hint);
        Assert.Equal(3, Directory.GetFiles(scratch.Folder).Length);
    }

    [Fact]
    public void A_report_of_nothing_or_of_no_rows_is_still_sound()
    {
        Frame none = Good.Head(0);
        Assert.All([new FrameReport("T"), new FrameReport("T").Add(Contract.Validate(none)).Add(none.Profile()).Add(none.DriftFrom(Good)).Add(none.Profile().Score())], report =>
        {
            Assert.Equal(["T"], Page(report.ToHtml()).Texts("h1"));
            Assert.DoesNotContain("NaN", report.ToHtml() + report.ToMarkdown() + XElement.Parse(report.ToJUnit()));
            Assert.Equal("T", Sheets(report.ToWorkbook())["Summary"][0][0].Text);
        });
    }
}
