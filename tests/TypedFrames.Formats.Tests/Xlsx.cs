using System.IO.Compression;
using System.Security;

namespace TypedFrames.FormatTests;

/// <summary>A cell as its XML has it.</summary>
internal sealed record RawCell(string Attributes, string Value)
{
    public static RawCell Error(string shown) => new("t='e'", shown);

    public static RawCell Date(string serial) => new("s='1'", serial);

    public static RawCell Time(string serial) => new("s='2'", serial);

    public static RawCell Duration(string serial) => new("s='3'", serial);
}

internal sealed record Sheet(string Name, params object[][] Rows)
{
    public bool IsHidden { get; init; }

    /// <summary>The attributes of a table that the sheet declares.</summary>
    public string Table { get; init; }

    /// <summary>Rows as their XML has them, in place of <see cref="Rows"/>.</summary>
    public string Xml { get; init; }
}

/// <summary>Makes workbooks from plain XML, so that reading is not tested against our own writer.</summary>
internal static class Xlsx
{
    private const string Main = "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
    private const string Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    public static byte[] OfRows(params object[][] rows) => Of([new Sheet("Data", rows)]);

    public static byte[] OfSheetData(string xml) => Of([new Sheet("Data") { Xml = xml }]);

    public static byte[] Of(Sheet[] sheets, bool is1904 = false) => Zip(
    [
        ("_rels/.rels", Relationships(("officeDocument", "xl/workbook.xml"))),
        ("xl/workbook.xml", $"<workbook {Main} xmlns:r='{Links}'><workbookPr date1904='{(is1904 ? "true" : "false")}'/><sheets>"
            + string.Concat(sheets.Select((sheet, at) => $"<sheet name='{sheet.Name}' sheetId='{at + 1}' state='{(sheet.IsHidden ? "hidden" : "visible")}' r:id='r{at}'/>")) + "</sheets></workbook>"),
        ("xl/_rels/workbook.xml.rels", Relationships([.. sheets.Select((_, at) => ("worksheet", $"worksheets/s{at}.xml")), ("styles", "styles.xml")])),
        ("xl/styles.xml", $"<styleSheet {Main}><cellXfs><xf numFmtId='0'/><xf numFmtId='14'/><xf numFmtId='21'/><xf numFmtId='46'/></cellXfs></styleSheet>"),
        .. sheets.SelectMany(PartsOf),
    ]);

    public static byte[] Zip(params (string Name, string Text)[] parts)
    {
        using var stream = new MemoryStream();
        using (var archive = new ZipArchive(stream, ZipArchiveMode.Create))
        {
            foreach ((string name, string text) in parts)
            {
                using var writer = new StreamWriter(archive.CreateEntry(name).Open());
                writer.Write(text);
            }
        }

        return stream.ToArray();
    }

    public static string Part(byte[] workbook, string name)
    {
        using var archive = new ZipArchive(new MemoryStream(workbook));
        using var reader = new StreamReader(archive.GetEntry(name).Open());
        return reader.ReadToEnd();
    }

    private static IEnumerable<(string, string)> PartsOf(Sheet sheet, int at)
    {
        IEnumerable<string> rows = sheet.Rows.Select((cells, row) => $"<row r='{row + 1}'>{string.Concat(cells.Select((value, column) => Cell($"{(char)('A' + column)}{row + 1}", value)))}</row>");
        yield return ($"xl/worksheets/s{at}.xml", $"<worksheet {Main}><sheetData>{sheet.Xml ?? string.Concat(rows)}</sheetData></worksheet>");
        if (sheet.Table is not null)
        {
            yield return ($"xl/worksheets/_rels/s{at}.xml.rels", Relationships(("table", $"../tables/t{at}.xml")));
            yield return ($"xl/tables/t{at}.xml", $"<table {Main} {sheet.Table}/>");
        }
    }

    private static string Cell(string place, object value) => value switch
    {
        null => "",
        string text => $"<c r='{place}' t='inlineStr'><is><t>{SecurityElement.Escape(text)}</t></is></c>",
        RawCell raw => $"<c r='{place}' {raw.Attributes}><v>{raw.Value}</v></c>",
        _ => FormattableString.Invariant($"<c r='{place}'><v>{value}</v></c>"),
    };

    private static string Relationships(params (string Type, string Target)[] links) => "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
        + string.Concat(links.Select((link, at) => $"<Relationship Id='r{at}' Type='{Links}/{link.Type}' Target='{link.Target}'/>")) + "</Relationships>";
}
