using System.Globalization;
using System.Text.RegularExpressions;
using ExcelDataReader;
using TypedFrames.Shared;

namespace TypedFrames.Excel;

/// <summary>Spells the cells that are not text, invariantly. A format decides what kind of value a cell is, and never rounds it.</summary>
internal sealed partial class CellSpelling
{
    /// <summary>ExcelDataReader gives null for empty text as for a blank. So we write it in a text format that is ours alone, and know it by that.</summary>
    public const string EmptyTextFormat = "\"\"@";

    private const double ExactIntegers = 1L << 53;

    // The days on which a time with no date falls, in the 1900 and the 1904 system.
    private static readonly DateTime[] DayZero = [new(1899, 12, 31), new(1904, 1, 1)];

    private readonly Dictionary<int, (bool Date, bool Time)> shownByFormat = [];

    /// <summary>What a cell holds, which for a formula is its saved result. An error is a <see cref="CellError"/>.</summary>
    public static object? ValueOf(IExcelDataReader cells, int column) =>
        cells.GetValue(column) ?? (object?)cells.GetCellError(column) ?? (cells.GetNumberFormatString(column, provider: null) == EmptyTextFormat ? "" : null);

    public string Of(object value, IExcelDataReader cells, int column) => value switch
    {
        CellError.NA => "#N/A",
        CellError.DIV0 => "#DIV/0!",
        CellError.NAME => "#NAME?",
        CellError error => $"#{error}!",
        bool flag => flag ? "true" : "false",
        double number when double.IsInteger(number) && Math.Abs(number) is > 0 and <= ExactIntegers => ((long)number).ToString(CultureInfo.InvariantCulture),
        DateTime moment => moment.ToString(PatternOf(moment, Shown(cells, column)), CultureInfo.InvariantCulture),

        // A fraction of a day is not exact, and Excel counts nothing finer than milliseconds.
        TimeSpan span => Literal.Spell(TimeSpan.FromMilliseconds((long)Math.Round(span.TotalMilliseconds)))!,
        _ => string.Create(CultureInfo.InvariantCulture, $"{value}"),
    };

    private static string PatternOf(DateTime moment, (bool Date, bool Time) shown) =>
        shown is (Date: false, Time: true) && DayZero.Contains(moment.Date) ? "HH:mm:ss.FFFFFFF"
        : !shown.Time && moment == moment.Date ? "yyyy-MM-dd"
        : "yyyy-MM-ddTHH:mm:ss.FFFFFFF";

    [GeneratedRegex("""\[[^\]]*\]|"[^"]*"|[\\_*].""")]
    private static partial Regex Decoration();

    private (bool Date, bool Time) Shown(IExcelDataReader cells, int column)
    {
        int format = cells.GetNumberFormatIndex(column);
        if (!shownByFormat.TryGetValue(format, out (bool, bool) shown))
        {
            // An m may be a month or a minute, so it tells nothing.
            ReadOnlySpan<char> codes = Decoration().Replace(cells.GetNumberFormatString(column, provider: null) ?? "", "");
            shownByFormat[format] = shown = (codes.ContainsAny("dDyY"), codes.ContainsAny("hHsS"));
        }

        return shown;
    }
}
