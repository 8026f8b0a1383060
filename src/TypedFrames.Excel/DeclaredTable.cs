using System.Globalization;
using static TypedFrames.Excel.WorkbookParts;

namespace TypedFrames.Excel;

/// <summary>The rows, from 1, of a range that was formatted as a table in an xlsx sheet. The last is that of its data, above any totals.</summary>
internal sealed record DeclaredTable(int HeaderRow, int LastRow, bool HasTotals)
{
    /// <summary>Null unless the sheet has exactly one table, with a header.</summary>
    public static DeclaredTable? Find(WorkbookParts parts, string sheet)
    {
        if (parts.Sheets().FirstOrDefault(known => known.Name == sheet).Part is not { } sheetPart
            || parts.Related("table", sheetPart).ToArray() is not [var tablePart]
            || parts.Elements(tablePart, "table").FirstOrDefault() is not { } table
            || Value(table, "headerRowCount") == "0"
            || Value(table, "ref").Split(':') is not [var first, var last])
        {
            return null;
        }

        bool hasTotals = Value(table, "totalsRowCount") == "1";
        return new DeclaredTable(RowOf(first), RowOf(last) - (hasTotals ? 1 : 0), hasTotals) is { HeaderRow: > 0 } found && found.LastRow >= found.HeaderRow ? found : null;
    }

    private static int RowOf(string cell) => int.TryParse([.. cell.Where(char.IsAsciiDigit)], CultureInfo.InvariantCulture, out int row) ? row : 0;
}
