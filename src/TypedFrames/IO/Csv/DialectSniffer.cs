namespace TypedFrames.IO;

/// <summary>Finds the delimiter and the quote that split a file's first rows most evenly, and leave the least that looks unsplit.</summary>
/// <param name="head">The file's first bytes.</param>
/// <param name="split">Gives its first rows, by a delimiter and a quote.</param>
/// <param name="finder">Knows the names that are expected.</param>
internal sealed class DialectSniffer(byte[] head, Func<byte, byte, List<HeadRow>> split, HeaderFinder finder)
{
    private const int TopRows = 3;

    /// <param name="usual">The delimiter that the file's name suggests, which it has if it has one column.</param>
    /// <param name="quote">The quote.</param>
    public byte FindDelimiter(byte usual, byte quote)
    {
        (byte Delimiter, List<HeadRow> Rows)[] rivals = [.. Delimiters.Usual.Select(mark => (byte)mark).Where(mark => head.Contains(mark) && mark != quote).Select(mark => (mark, split(mark, quote)))];
        (byte best, double score) = rivals.Select(rival => (rival.Delimiter, Score: Score(rival.Rows, (char)rival.Delimiter))).DefaultIfEmpty().MaxBy(rival => rival.Score);
        if (score > 0)
        {
            return best;
        }

        // In one column, commas that every row may have are part of the values.
        List<HeadRow> byComma = Array.Find(rivals, rival => rival.Delimiter == ',').Rows ?? [];
        return byComma.Exists(row => row.Fields.Length > 1) && CommasAreInValues(byComma) && Array.Find([(byte)'\t', (byte)';', (byte)'|'], mark => !head.Contains(mark)) is > 0 and var unused ? unused : usual;
    }

    /// <summary>Single quotes count only where most rows have a field in them, and none has one in double quotes.</summary>
    public byte FindQuote(byte delimiter) => head.Contains((byte)'\'') && !split(delimiter, Delimiters.Quote).Exists(row => row.AreQuoted.Contains(true)) && split(delimiter, (byte)'\'') is var rows
        && !rows.Exists(row => row.HasTextAfterQuote) && rows.Count(row => row.AreQuoted.Contains(true)) * 2 >= Math.Max(rows.Count, 1) && rows.Count >= split(delimiter, Delimiters.Quote).Count * 0.8
            ? (byte)'\''
            : Delimiters.Quote;

    /// <summary>A header with no comma, right above numbers with decimal commas, or above prose such as <c>Smith, Ann</c>.</summary>
    private static bool CommasAreInValues(List<HeadRow> rows) => rows is [{ Fields.Length: 1 }, ..] && !rows.Skip(1).Any(row => row.AreQuoted.Contains(true))
        && (rows.Skip(1).All(row => CellLooks.Of(string.Join(',', row.Fields)) is CellLook.Number or CellLook.Null)
            || (rows is [var header, var first, ..] && header.NextLine == first.Line && rows.TrueForAll(row => row.IsSpaced && Array.TrueForAll(row.Fields, text => CellLooks.Of(text) <= CellLook.Text))));

    /// <summary>Whether some field holds another delimiter, where it is neither prose nor a number.</summary>
    private static bool LooksUnsplit(HeadRow row, char delimiter) => row.HasTextAfterQuote || row.Fields.Where((_, at) => !row.AreQuoted[at]).Any(text =>
        text.AsSpan().ContainsAny(Delimiters.Usual) && Delimiters.Usual.Any(other => other != delimiter && text.Replace($"{other} ", " ", StringComparison.Ordinal).Contains(other)) && CellLooks.Of(text) != CellLook.Number);

    private double Score(List<HeadRow> rows, char delimiter)
    {
        int width = HeadRow.UsualWidth(rows.Where(row => row.Fields.Length > 1));
        if (width == 0 || (delimiter == ',' && CommasAreInValues(rows)))
        {
            return 0;
        }

        double evenness = rows.Average(row => row.Fields.Length == width ? 1 : row.Fields.Length > 1 ? 0.5 : 0);
        double top = rows.Take(TopRows).Aggregate(1.0, (all, row) => all * (row.Fields.Length > 1 ? 1 : 0.8));
        double cleanness = 1 - 0.4 * rows.Count(row => LooksUnsplit(row, delimiter)) / rows.Count;
        int named = finder.MostNames(rows);
        return rows[0].Fields.Length == 1 && (evenness < 0.5 || finder.MostNames([rows[0]]) > 0) ? 0 : evenness * top * cleanness + (named > 1 ? named : 0);
    }
}
