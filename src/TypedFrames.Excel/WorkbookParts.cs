using System.IO.Compression;
using System.Xml;
using TypedFrames.Foundation;
using Attributes = System.Collections.Generic.Dictionary<string, string>;

namespace TypedFrames.Excel;

/// <summary>The XML parts of an xlsx archive, and the links between them. Namespaces are ignored, since strict xlsx has others.</summary>
internal sealed class WorkbookParts(ZipArchive archive, string name)
{
    private const string WorkbookPart = "xl/workbook.xml";
    private const int DeepestNesting = 64;

    // Some writers spell a path with backslashes, or in another case than its link has.
    private readonly ILookup<string, ZipArchiveEntry> entries = archive.Entries.ToLookup(entry => entry.FullName.Replace('\\', '/').TrimStart('/'), StringComparer.OrdinalIgnoreCase);

    public static string Value(Attributes element, string name) => element.GetValueOrDefault(name, "");

    /// <summary>Each sheet's name and part.</summary>
    public IEnumerable<(string Name, string? Part)> Sheets()
    {
        ILookup<string, string> parts = Links(WorkbookPart).ToLookup(link => link.Id, link => link.Part);
        return Elements(WorkbookPart, "sheet").Select(sheet => (Value(sheet, "name"), parts[Value(sheet, "id")].FirstOrDefault()));
    }

    /// <summary>The parts of one type that a part links to.</summary>
    public IEnumerable<string> Related(string type, string part = WorkbookPart) =>
        Links(part).Where(link => link.Type.EndsWith("/" + type, StringComparison.Ordinal)).Select(link => link.Part);

    /// <summary>The attributes of each element of a name.</summary>
    public IEnumerable<Attributes> Elements(string part, string name)
    {
        using XmlReader? xml = Open(part);
        while (xml is not null && Next(xml))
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

    /// <summary>How many elements of a name a part has.</summary>
    public int Count(string part, string name)
    {
        using XmlReader? xml = Open(part);
        int count = 0;
        while (xml is not null && Next(xml))
        {
            count += xml.NodeType == XmlNodeType.Element && xml.LocalName == name ? 1 : 0;
        }

        return count;
    }

    public XmlReader? Open(string part) => entries[part].FirstOrDefault() is { } entry ? XmlReader.Create(entry.Open(), new XmlReaderSettings { CloseInput = true, IgnoreWhitespace = true }) : null;

    /// <summary>Moves on, within a limit on depth, since a reader holds every element that is open.</summary>
    public bool Next(XmlReader xml) => xml.Read() && (xml.Depth <= DeepestNesting
        ? true
        : throw new FrameException(ErrorCodes.Limit, $"{name}: its XML is nested deeper than the limit of {DeepestNesting} levels.", "Save it again as xlsx."));

    // A link's path may be relative to its part.
    private IEnumerable<(string Id, string Type, string Part)> Links(string part) =>
        from link in Elements(part.Insert(part.LastIndexOf('/') + 1, "_rels/") + ".rels", "Relationship")
        where Value(link, "TargetMode") != "External"
        select (Value(link, "Id"), Value(link, "Type"), Uri.UnescapeDataString(new Uri(new Uri("part://archive/" + part), Value(link, "Target").Replace('\\', '/')).AbsolutePath[1..]));
}
