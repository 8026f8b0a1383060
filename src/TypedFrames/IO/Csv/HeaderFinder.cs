using System.Globalization;
using TypedFrames.Data;
using TypedFrames.Shared;

namespace TypedFrames.IO;

/// <summary>Finds where a table starts among a file's first rows, and whether it starts with names.</summary>
internal sealed class HeaderFinder(Field[] expected)
{
    private const int LatestHeader = 50;
    private const int RowsCompared = 30;

    private readonly HashSet<string> names = [.. expected.SelectMany(field => field.FormerNames.Prepend(field.Name)).Select(NameMatching.Loosen)];

    /// <summary>The most expected names that any of the first rows has.</summary>
    public int MostNames(List<HeadRow> rows) => rows.Take(LatestHeader).Select(Named).DefaultIfEmpty().Max();

    public (int First, bool IsHeader) Find(List<HeadRow> rows)
    {
        // A title may mention one column, and so may a value; the row that names the most is the header.
        int most = MostNames(rows), top = FindTop(rows);
        if (most > 0 && Named(rows[top]) < most && (most > 1 || expected.Length == 1) && rows.FindIndex(row => Named(row) == most) is var named && !FollowsData(rows, named))
        {
            return (named, true);
        }

        if (Named(rows[top]) > 0 || IsHeader(rows, top))
        {
            return (top, true);
        }

        // Rows that are mostly nulls are as narrow as titles.
        int first = top;
        while (IsData(rows, first - 1, top - 1))
        {
            first--;
        }

        return first > 0 && rows[first - 1].NextLine == rows[first].Line && rows[first - 1].Fields.Length >= rows[first].Fields.Length && !HasHash(rows[first - 1]) ? (first - 1, true) : (first, false);
    }

    private static bool HasHash(HeadRow row) => row.Fields[0] is ['#', ..];

    /// <summary>Sorting a file's lines moves its header down, and what is then above it must not pass for titles. One row may be a header's upper half.</summary>
    private static bool FollowsData(List<HeadRow> rows, int header) =>
        IsData(rows, header - 1, header) && (CellLooks.Of(rows[header - 1].Fields[0]) > CellLook.Text || IsData(rows, header - 2, header));

    /// <summary>Whether a row adjoins the next, is as long, has a number or the like, and has nothing unlike the rows below some later one.</summary>
    private static bool IsData(List<HeadRow> rows, int at, int later) => at >= 0 && rows[at].NextLine == rows[at + 1].Line && rows[at].Fields.Length == rows[at + 1].Fields.Length
        && Array.ConvertAll(rows[at].Fields, CellLooks.Of) is var looks && Array.Exists(looks, look => look > CellLook.Text)
        && looks.Index().All(cell => cell.Item == CellLook.Null || (LookBelow(rows, later, cell.Index) is var below && (below == CellLook.Null || below == cell.Item)));

    /// <summary>Values may start with a hash too, so lines as wide as the table are remarks only above its names, or if they are all words and not all that there is.</summary>
    private static bool IsRemark(List<HeadRow> rows, int at, int width) => HasHash(rows[at]) && !rows[at].AreQuoted[0] && at + 1 < rows.Count
        && (rows[at].Fields.Length != width || (rows.FindIndex(at, row => !HasHash(row)) is > 0 and var end && (NamesTypedColumns(rows, end) || (end > at + 1 && rows[at..end].TrueForAll(IsWords)))));

    private static bool IsWords(HeadRow row) => Array.TrueForAll(row.Fields, text => CellLooks.Of(text) <= CellLook.Text);

    /// <summary>Titles are narrow: they fill less than half of the table's width, or end before a wider row of names.</summary>
    private static int FindTop(List<HeadRow> rows)
    {
        int width = HeadRow.UsualWidth(rows.Skip(rows.Count / 2)), filled = rows.Skip(rows.Count / 2).Select(row => row.Filled).Order().ElementAt((rows.Count - rows.Count / 2) / 2);
        bool IsWide(HeadRow row) => filled < 2 || (row.Filled > 1 && row.Filled * 2 > filled) || (row.Fields.Length >= width && row.Fields[^1].Length > 0 && row.Filled * 2 >= filled);
        int top = Enumerable.Range(0, Math.Min(rows.Count, LatestHeader)).FirstOrDefault(at => IsWide(rows[at]) && !IsRemark(rows, at, width));
        static int Reach(HeadRow row) => Array.FindLastIndex(row.Fields, text => text.Length > 0);
        int reach = Reach(rows[top]), wider = rows.FindIndex(top, row => Reach(row) > reach);
        return wider is > 0 and < LatestHeader && rows[wider].Fields.Length == width && rows[wider].Filled >= filled
            && (NamesTypedColumns(rows, wider) || (rows[wider - 1].NextLine < rows[wider].Line && rows.Take(wider).All(row => row.Fields.Length != width || row.Filled <= 2) && IsHeader(rows, wider)))
            ? wider
            : top;
    }

    private static bool NamesTypedColumns(List<HeadRow> rows, int at) =>
        IsWords(rows[at]) && rows[at].Fields.Index().Any(cell => CellLooks.Of(cell.Item) == CellLook.Text && LookBelow(rows, at, cell.Index) > CellLook.Text);

    /// <summary>A row is taken for names unless it is plainly like the rows below it.</summary>
    private static bool IsHeader(List<HeadRow> rows, int at)
    {
        HeadRow row = rows[at];
        CellLook[] own = Array.ConvertAll(row.Fields, CellLooks.Of);
        int[] typed = [.. Enumerable.Range(0, own.Length).Where(column => own[column] > CellLook.Text)];
        if (typed.Length == 0 || at + 1 == rows.Count)
        {
            return typed.Length < row.Filled || row.AreQuoted.Contains(true);
        }

        IEnumerable<HeadRow> Below() => rows.Skip(at + 1).Take(RowsCompared);
        bool Differs(int column) => LookBelow(rows, at, column) is var below && (own[column], below) switch
        {
            (CellLook.Null, _) => column == 0 && row.Fields[0].Length == 0 && Below().All(other => other.Fields[0].Length > 0),
            (_, CellLook.Null) or (_, CellLook.Text) => own[column] > CellLook.Text && (row.AreQuoted[column] ? !Below().All(other => other.AreQuoted.ElementAtOrDefault(column)) : IsAlone(column)),
            _ => own[column] != below || (row.AreQuoted[column] && !Below().Any(other => other.AreQuoted.ElementAtOrDefault(column))),
        };
        bool IsAlone(int column) => Below().Count(other => CellLooks.Of(other.Fields.ElementAtOrDefault(column) ?? "") == CellLook.Text) == Below().Count() && Below().Count() > 1;
        return Enumerable.Range(0, own.Length).Any(Differs) || (IsSeries(row, typed) && !Below().Any(other => IsSeries(other, typed)));
    }

    /// <summary>Years, or 0, 1, 2, are the names of a wide table's columns.</summary>
    private static bool IsSeries(HeadRow row, int[] columns)
    {
        int[] numbers = [.. columns.Select(column => int.TryParse(row.Fields.ElementAtOrDefault(column), NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : -1)];
        return (Array.TrueForAll(numbers, number => number is >= 1800 and <= 2100) && numbers.Distinct().Count() == numbers.Length)
            || (numbers is [0 or 1, _, _, ..] && numbers.Length < row.Filled + (numbers[0] == 0 ? 1 : 0) && numbers.SequenceEqual(Enumerable.Range(numbers[0], numbers.Length)));
    }

    /// <summary>What most of a column's values below a row look like.</summary>
    private static CellLook LookBelow(List<HeadRow> rows, int at, int column) => rows.Skip(at + 1).Take(RowsCompared).Select(row => CellLooks.Of(row.Fields.ElementAtOrDefault(column) ?? ""))
        .Where(look => look != CellLook.Null).CountBy(look => look).DefaultIfEmpty().MaxBy(look => look.Value).Key;

    private int Named(HeadRow row) => names.Count == 0 ? 0 : row.Fields.Select(NameMatching.Loosen).Distinct().Count(names.Contains);
}
