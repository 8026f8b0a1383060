using System.Text;
using AngleSharp.Dom;
using AngleSharp.Html.Parser;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Spreadsheet;
using DocumentFormat.OpenXml.Validation;
using Markdig;

namespace TypedFrames.Reports.Tests;

/// <summary>Results to report, and other people's readers for the reports.</summary>
internal static class Results
{
    public static FrameContract Contract { get; } = FrameContract.Parse("""
        formatVersion: 1
        name: Sale
        description: What was sold
        columns:
          id: { type: int64, checks: [unique, { atMost: 1290, severity: warning }] }
          amount: { type: float64, description: In euros, checks: [{ between: [0, 100] }, { atMost: 69.5, tolerance: 0.5 }] }
          city: { type: string, nullable: true, checks: [{ oneOf: [Zanzibar, Quito] }] }
        checks:
          - { rowCount: [1, null] }
        """);

    public static Frame Good { get; } = Read(Sales.Csv(1));

    public static Frame Bad { get; } = Read(Sales.Csv(2, isDamaged: true, shift: 8));

    public static ValidationReport Failing { get; } = Contract.Validate(Source(Sales.Csv(2, isDamaged: true)));

    public static FrameSource Source(string csv) => new MemoryStream(Encoding.UTF8.GetBytes(csv));

    public static Frame Read(string csv) => Frame.Read(Source(csv));

    public static IDocument Page(string html) => new HtmlParser(new HtmlParserOptions { IsStrictMode = true }).ParseDocument(html);

    public static IDocument Rendered(string markdown) =>
        new HtmlParser().ParseDocument(Markdown.ToHtml(markdown, new MarkdownPipelineBuilder().UsePipeTables().UseAutoLinks().UseEmphasisExtras().UseMathematics().UseTaskLists().UseEmojiAndSmiley(enableSmileys: false).Build()));

    public static string[] Texts(this IParentNode page, string selector) => [.. page.QuerySelectorAll(selector).Select(element => element.TextContent)];

    /// <summary>The rows of each sheet, as text and the colour behind it. The workbook must be valid, and hold no formula.</summary>
    public static OrderedDictionary<string, (string Text, string Fill)[][]> Sheets(byte[] workbook)
    {
        using var document = SpreadsheetDocument.Open(new MemoryStream(workbook), isEditable: false);
        Assert.Empty(new OpenXmlValidator(DocumentFormat.OpenXml.FileFormatVersions.Office2019).Validate(document).Select(error => error.Description));
        Stylesheet styles = document.WorkbookPart.WorkbookStylesPart.Stylesheet;
        (string, string) Read(Cell cell)
        {
            Assert.Null(cell.CellFormula);
            var format = (CellFormat)styles.CellFormats.ElementAt((int)(cell.StyleIndex ?? 0).Value);
            return (System.Xml.XmlConvert.DecodeName(cell.InnerText), ((Fill)styles.Fills.ElementAt((int)(format.FillId ?? 0).Value)).PatternFill.ForegroundColor?.Rgb?.Value);
        }

        return new(document.WorkbookPart.Workbook.Sheets.Cast<Sheet>().Select(sheet => KeyValuePair.Create(
            sheet.Name.Value, ((WorksheetPart)document.WorkbookPart.GetPartById(sheet.Id)).Worksheet.Descendants<Row>().Select(row => row.Elements<Cell>().Select(Read).ToArray()).ToArray())));
    }
}
