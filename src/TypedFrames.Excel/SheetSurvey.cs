using System.Globalization;
using System.Xml;
using TypedFrames.Foundation;
using TypedFrames.IO;

namespace TypedFrames.Excel;

/// <summary>A pass over an xlsx sheet's XML, for what ExcelDataReader would hold without bound, or read as a blank without a word.</summary>
internal sealed class SheetSurvey
{
    private readonly string name;
    private readonly string sheet;
    private readonly int sharedTexts;
    private readonly char[] buffer = new char[32];
    private int row;
    private int column;
    private bool isShared;
    private bool isComputedText;
    private bool hasFormula;
    private bool hasResult;
    private LineTally unsaved;

    private SheetSurvey(string name, string sheet, int sharedTexts) => (this.name, this.sheet, this.sharedTexts) = (name, sheet, sharedTexts);

    /// <summary>Surveys every sheet, since all are parsed on opening, and gives each one's formulas that have no saved result.</summary>
    public static Dictionary<string, LineTally> OfAll(WorkbookParts parts, string name)
    {
        // Reading the styles through holds them to the limit on depth.
        _ = parts.Count(parts.Related("styles").FirstOrDefault("xl/styles.xml"), "xf");
        int sharedTexts = parts.Count(parts.Related("sharedStrings").FirstOrDefault("xl/sharedStrings.xml"), "si");
        Dictionary<string, LineTally> found = [];
        HashSet<string> taken = new(StringComparer.OrdinalIgnoreCase);
        foreach ((string sheet, string? part) in parts.Sheets())
        {
            using XmlReader? xml = part is null ? null : taken.Add(part) ? parts.Open(part) : throw new InvalidDataException("two of its sheets are one part");
            var survey = new SheetSurvey(name, sheet, sharedTexts);
            while (xml is not null && parts.Next(xml))
            {
                survey.Take(xml, parts);
            }

            found[sheet] = survey.unsaved;
        }

        return found;
    }

    // Rows lie at depth 2, in worksheet and sheetData.
    private void Take(XmlReader xml, WorkbookParts parts)
    {
        switch (xml.NodeType, xml.Depth, xml.LocalName)
        {
            case (XmlNodeType.Element, 2, "row"):
                (row, column) = (After(row, int.TryParse(Attribute(xml, "r"), CultureInfo.InvariantCulture, out int number) ? number : row + 1), 0);
                SheetSize.Require(row, column, name, sheet);
                break;
            case (XmlNodeType.Element, 3, "c"):
                SheetSize.Require(row, column = After(column, ColumnOf(Attribute(xml, "r"))), name, sheet);
                ReadOnlySpan<char> type = Attribute(xml, "t");
                (isShared, isComputedText, hasFormula, hasResult) = (type is "s", type is "str", false, false);
                break;
            case (XmlNodeType.Element, 4, "f"):
                hasFormula = true;
                break;
            case (XmlNodeType.Element, 4, "is"):
                hasResult = true;
                break;
            case (XmlNodeType.Element, 4, "v"):
                // Only text can have a result that is empty.
                bool hasValue = !xml.IsEmptyElement && parts.Next(xml) && xml.HasValue;
                hasResult |= hasValue || isComputedText;
                if (hasValue && isShared && !(int.TryParse(Text(xml), CultureInfo.InvariantCulture, out int index) && (uint)index < (uint)sharedTexts))
                {
                    throw Damaged("refers to text that the workbook does not have");
                }

                break;
            case (XmlNodeType.EndElement, 3, "c") when hasFormula && !hasResult:
                unsaved = unsaved.Add(1, row);
                break;
        }
    }

    // A row or a cell that came twice would overwrite the first.
    private int After(int last, int next) => next > last ? next : throw Damaged("is followed by a row or has a cell that is out of order");

    private int ColumnOf(ReadOnlySpan<char> reference)
    {
        int number = 0;
        for (int at = 0; at < reference.Length && char.IsAsciiLetter(reference[at]) && number <= SheetSize.MostColumns; at++)
        {
            number = number * 26 + char.ToUpperInvariant(reference[at]) - 'A' + 1;
        }

        return number == 0 ? column + 1 : number;
    }

    private ReadOnlySpan<char> Attribute(XmlReader xml, string attribute) => xml.MoveToAttribute(attribute) ? Text(xml) : [];

    private ReadOnlySpan<char> Text(XmlReader xml) => buffer.AsSpan(0, xml.ReadValueChunk(buffer, 0, buffer.Length));

    private InvalidDataException Damaged(string problem) => new($"row {row} of the sheet {Wording.Quote(sheet)} {problem}");
}
