namespace TypedFrames.Repair.Detection;

/// <summary>
/// Finds words that stand for a missing value. Whether a word does never depends on the table's nulls,
/// so a second run finds nothing more. They bear only on the confidence that the word is a fault.
/// </summary>
internal static class NullWordDetector
{
    private const int LongestWord = 16;

    private static readonly HashSet<string> NeverValues = ["N/A", "n/a", "N/a", "#N/A", "#NA", "<NA>", "NULL", "null", "(null)", "<null>", "#NULL!", "NaN", "NaT", @"\N"];
    private static readonly HashSet<string> SeldomValues = new(["NA", "N.A.", "NaN", "nil", "null", "empty", "missing", "(blank)", "(empty)", "undefined", "not available"], StringComparer.OrdinalIgnoreCase);
    private static readonly HashSet<string> OftenValues = new(["none", "unknown", "blank", "not applicable", "no data", "n.d."], StringComparer.OrdinalIgnoreCase);
    private static readonly HashSet<string> Regions = new(["EMEA", "APAC", "APJC", "LATAM", "MENA", "AMER", "Asia", "Europe", "Africa", "Oceania"], StringComparer.OrdinalIgnoreCase);

    public static List<ValueLesson> Learn(IReadOnlyList<CodedColumn> table)
    {
        (CodedColumn Column, CountedValue[] Words, bool HoldsFigures)[] columns =
        [
            .. from column in table
               where column.IsText
               let words = column.Present.Where(value => CouldBeNull(value.Text)).ToArray()
               where words.Length > 0
               select (column, words, HoldsFigures(column)),
        ];
        HashSet<string> shown = [.. columns.Where(column => column.HoldsFigures).SelectMany(column => column.Words).Select(word => word.Text.Trim())];
        (CodedColumn Column, CountedValue[] Words)[] found =
            [.. columns.Select(column => (column.Column, column.HoldsFigures ? column.Words : AmongText(column.Column, column.Words, shown))).Where(column => column.Item2.Length > 0)];
        string? convention = Convention([.. found.SelectMany(column => column.Words)], table.Sum(column => (long)column.NullCount));
        return
        [
            .. found.Select(column => new ValueLesson(column.Column.Name, ValueFault.NullWord, column.Words.ToDictionary(
                word => word.Text,
                word => word.Text == convention ? new Correction(null, true, "the table's word for a missing value", 0.4) : new Correction(null, true, "a word for a missing value", 0.9)))),
        ];
    }

    public static bool CouldBeNull(string text) =>
        text.AsSpan().Trim().Length <= LongestWord && text.Trim() is var word && (NeverValues.Contains(word) || SeldomValues.Contains(word) || OftenValues.Contains(word) || IsMark(word));

    private static bool IsMark(string word) => word.AsSpan().Trim("-–—?*.").IsEmpty;

    private static bool CouldBeCode(string text) => text.Length <= 4 && !text.Any(char.IsLower) && text != "MALE";

    private static IEnumerable<CountedValue> Others(CodedColumn column) => column.Present.Where(value => !CouldBeNull(value.Text));

    // A range such as 1-2 is a category, beside which None is one too.
    private static bool HoldsFigures(CodedColumn column)
    {
        static bool IsDateOrTime(string text) => text.Count(char.IsAsciiDigit) is var digits && char.IsAsciiDigit(text.Trim()[0])
            && ((digits >= 3 && text.Contains(':')) || (digits >= 4 && (text.Count('/') == 2 || text.Count('-') == 2 || text.Count('.') == 2)));
        return Others(column).Any() && Others(column).Sum(value => (WrittenNumber.Is(value.Text) || Quantities.Read(value.Text) is not null || IsDateOrTime(value.Text) ? 1L : -4L) * value.Count) >= 0;
    }

    private static CountedValue[] AmongText(CodedColumn column, CountedValue[] words, HashSet<string> shown)
    {
        int shortest = Others(column).Select(value => value.Text.Trim().Length).DefaultIfEmpty(int.MaxValue).Min();
        bool hasOthers = shortest < int.MaxValue;
        bool MeansNull(string word) => word switch
        {
            _ when NeverValues.Contains(word) => true,

            // Among short codes or regions, it is Namibia or North America.
            "NA" => shortest > 3 && !Others(column).Any(value => Regions.Contains(value.Text.Trim()))
                && (shown.Contains(word) || (hasOthers && !Others(column).Any(value => CouldBeCode(value.Text.Trim())))),
            "?" => hasOthers && shortest > 1 && !words.Any(other => other.Text.Trim() is not ("?" or "") && IsMark(other.Text.Trim()) && !shown.Contains(other.Text.Trim())),
            _ => shown.Contains(word) && shortest > 3 && SeldomValues.Contains(word),
        };
        return Array.FindAll(words, word => MeansNull(word.Text.Trim()));
    }

    /// <summary>The way in which the table usually writes null, unless that is to leave the cell empty. Dashes stand beside empty cells in any printed table.</summary>
    private static string? Convention(CountedValue[] words, long emptyCells)
    {
        long all = words.Sum(word => (long)word.Count);
        return words.GroupBy(word => word.Text).FirstOrDefault(same => 2 * same.Sum(word => (long)word.Count) > all)?.Key is { } usual && (emptyCells == 0 || (IsMark(usual.Trim()) && usual != "?")) ? usual : null;
    }
}
