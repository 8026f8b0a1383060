using System.Globalization;
using System.Text;
using TypedFrames.Foundation;
using TypedFrames.Shared;

namespace TypedFrames.Data;

/// <summary>A frame as an aligned table, with its middle rows and columns left out if there are many.</summary>
internal static class FrameText
{
    private const int MostRows = 20;
    private const int RowsAtEachEnd = 5;
    private const int MostColumns = 14;
    private const int WidestCell = 32;
    private const string Gap = "...";

    public static string Of(Frame frame)
    {
        long?[] rows = Shown(frame.RowCount, MostRows, RowsAtEachEnd);
        (string[] Cells, bool IsNumber)[] columns = [.. Shown(frame.FrameColumns.Length, MostColumns, MostColumns / 2)
            .Select(at => at is null ? ([Gap, "", .. rows.Select(_ => Gap)], false) : Cells(frame.FrameColumns[at.Value].Data, rows))];
        int[] widths = Array.ConvertAll(columns, column => column.Cells.Max(Width));
        string Pad(int at, int line) => new string(' ', widths[at] - Width(columns[at].Cells[line])) is var spaces && columns[at].IsNumber
            ? spaces + columns[at].Cells[line]
            : columns[at].Cells[line] + spaces;
        List<string> lines = [.. Enumerable.Range(0, rows.Length + 2).Select(line => string.Join("  ", columns.Select((_, at) => Pad(at, line))).TrimEnd())];
        lines.Insert(2, string.Join("  ", widths.Select(width => new string('-', width))));
        return columns.Length == 0 ? frame.Summary : string.Join('\n', [frame.Summary, .. lines]);
    }

    /// <summary>Null stands for those that are left out.</summary>
    private static long?[] Shown(long count, int most, int atEachEnd) => count <= most
        ? [.. Enumerable.Range(0, (int)count).Select(at => (long?)at)]
        : [.. Enumerable.Range(0, atEachEnd).Select(at => (long?)at), null, .. Enumerable.Range(0, atEachEnd).Select(at => (long?)(count - atEachEnd + at))];

    private static (string[], bool) Cells(ColumnData column, long?[] rows)
    {
        string type = (column.Type.Groups is not null ? "group" : column.Type.Is(TypeFamilies.Nested) || column.Type.Kind == TypeKind.Enum ? column.Type.Kind.Name() : column.Type.ToString())
            + (column.Field.IsNullable ? "?" : "");
        return ([Wording.Printable(column.Name, WidestCell), type, .. rows.Select(row => row is null ? Gap : Cell(column, row.Value))], column.Type.Is(TypeFamilies.Number));
    }

    // Text that would look like a null, or like other text, is put in quotes.
    private static string Cell(ColumnData column, long row)
    {
        (int chunk, int within) = column.Layout.Find(row);
        string? text = column.Chunks[chunk].TextAt(within);
        return text is null ? "null" : Wording.Printable(text is "" or "null" || text.Trim() != text ? $"\"{text}\"" : text, WidestCell);
    }

    /// <summary>The cells that text takes in a terminal: none for an accent, and two for East Asian letters and emoji.</summary>
    private static int Width(string text) => text.EnumerateRunes().Sum(rune => rune.Value switch
    {
        _ when Rune.GetUnicodeCategory(rune) is UnicodeCategory.NonSpacingMark or UnicodeCategory.EnclosingMark => 0,
        (>= 0x1100 and <= 0x115F) or (>= 0x2E80 and <= 0xA4CF) or (>= 0xAC00 and <= 0xD7A3) or (>= 0xF900 and <= 0xFAFF) or (>= 0xFF01 and <= 0xFF60) => 2,
        (>= 0x1F300 and <= 0x1FAFF) or (>= 0x20000 and <= 0x3FFFD) => 2,
        _ => 1,
    });
}
