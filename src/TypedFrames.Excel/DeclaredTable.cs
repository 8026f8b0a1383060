using System.Globalization;
using System.IO.Compression;
using System.Xml;
using Attributes = System.Collections.Generic.Dictionary<string, string>;

namespace TypedFrames.Excel;

/// <summary>The rows, from 1, of a range that was formatted as a table in an xlsx sheet. The last is that of its data, above any totals.</summary>
internal sealed record DeclaredTable(int HeaderRow, int LastRow, bool HasTotals)
{
    private const string WorkbookPart = "xl/workbook.xml";

    /// <summary>Null unless the sheet has exactly one table, with a header.</summary>
    public static DeclaredTable? Find(ZipArchive archive, string sheet)
    {
        Attributes? entry = Elements(archive, WorkbookPart, "sheet").FirstOrDefault(element => Value(element, "name") == sheet);
        string? sheetPart = entry is null ? null : Related(archive, WorkbookPart, link => Value(link, "Id") == Value(entry, "id")).FirstOrDefault();
        if (sheetPart is null
            || Related(archive, sheetPart, link => Value(link, "Type").EndsWith("/table", StringComparison.Ordinal)).ToArray() is not [var tablePart]
            || Elements(archive, tablePart, "table").FirstOrDefault() is not { } table
            || Value(table, "headerRowCount") == "0"
            || Value(table, "ref").Split(':') is not [var first, var last])
        {
            return null;
        }

        bool hasTotals = Value(table, "totalsRowCount") == "1";
        return new DeclaredTable(RowOf(first), RowOf(last) - (hasTotals ? 1 : 0), hasTotals) is { HeaderRow: > 0 } found && found.LastRow >= found.HeaderRow ? found : null;
    }

    private static int RowOf(string cell) => int.TryParse([.. cell.Where(char.IsAsciiDigit)], CultureInfo.InvariantCulture, out int row) ? row : 0;

    private static string Value(Attributes element, string name) => element.GetValueOrDefault(name, "");

    /// <summary>The parts that a part links to, by paths that may be relative to it.</summary>
    private static IEnumerable<string> Related(ZipArchive archive, string part, Func<Attributes, bool> isWanted) =>
        Elements(archive, part.Insert(part.LastIndexOf('/') + 1, "_rels/") + ".rels", "Relationship")
            .Where(isWanted)
            .Select(link => Uri.UnescapeDataString(new Uri(new Uri("part://archive/" + part), Value(link, "Target")).AbsolutePath[1..]));

    /// <summary>The attributes of each element of a name. Namespaces are ignored, since strict xlsx has others.</summary>
    private static IEnumerable<Attributes> Elements(ZipArchive archive, string part, string name)
    {
        using XmlReader? xml = archive.GetEntry(part) is { } entry ? XmlReader.Create(entry.Open(), new XmlReaderSettings { CloseInput = true }) : null;
        while (xml?.Read() == true)
        {
            if (xml.NodeType == XmlNodeType.Element && xml.LocalName == name)
            {
                Attributes attributes = [];
                while (xml.MoveToNextAttribute())
                {
                    attributes[xml.LocalName] = xml.Value;
                }

                yield return attributes;
            }
        }
    }
}
