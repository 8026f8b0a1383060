using System.Drawing;
using System.Text.RegularExpressions;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;
using TypedFrames.Foundation;

namespace TypedFrames.Reports;

/// <summary>A report as a workbook. Every cell is a value, so text never becomes a formula.</summary>
internal sealed partial class WorkbookReport
{
    private const int LongestText = 4000;

    private readonly Spreadsheet book;
    private readonly StyleId title, heading, header, numberHeader, plain, whole, real, tiny, share;
    private readonly Dictionary<Tone, StyleId> tones;

    private WorkbookReport(Spreadsheet book)
    {
        StyleId Add(Action<Style> set)
        {
            var style = new Style { Alignment = { Vertical = VerticalAlignment.Top } };
            set(style);
            return book.AddStyle(style);
        }

        static Action<Style> Colours(int fill, int ink) => style => (style.Fill.Color, style.Font.Color, style.Font.Bold) = (Opaque(fill), Opaque(ink), true);
        StyleId Coloured(int fill, int ink) => Add(Colours(fill, ink));
        Action<Style> right = style => (style.Alignment.Horizontal, style.Alignment.Indent) = (HorizontalAlignment.Right, 2);
        StyleId Number(string format) => Add(right + (style => style.Format = NumberFormat.Custom(format)));
        this.book = book;
        (title, heading) = (Add(style => (style.Font.Bold, style.Font.Size) = (true, 16)), Add(style => style.Font.Bold = true));
        (header, numberHeader, plain) = (Coloured(0x26334D, 0xFFFFFF), Add(Colours(0x26334D, 0xFFFFFF) + right), Add(style => style.Alignment.WrapText = true));
        (whole, real, tiny, share) = (Number("#,##0"), Number("#,##0.0##"), Number("0.00E+00"), Number("0.0%"));
        tones = new()
        {
            [Tone.Neutral] = Coloured(0xECEEF2, 0x4A5568),
            [Tone.Passed] = Coloured(0xD5F0DD, 0x14622F),
            [Tone.Warning] = Coloured(0xFDF0C8, 0x7A4E00),
            [Tone.Failed] = Coloured(0xFBD9D7, 0xA01A14),
            [Tone.Error] = Coloured(0xFBD9D7, 0xA01A14),
        };
    }

    public static byte[] Write(Document document)
    {
        using var bytes = new MemoryStream();
        using (Spreadsheet book = Spreadsheet.CreateNewAsync(bytes, new SpreadCheetahOptions { PreserveStringWhitespace = true, WriteCellReferenceAttributes = true, DocumentProperties = null }).AsTask().GetAwaiter().GetResult())
        {
            var report = new WorkbookReport(book);
            report.Summary(document);
            report.Results(document);
            report.Profile(document);
            report.Tables("Examples", [.. document.Sections.SelectMany(section => section.Findings).Where(card => card.Examples is not null).Select(card => card.Examples! with { Caption = $"{card.Subject} {card.Title}".Trim() })]);
            report.Tables("Details", [.. document.Sections.SelectMany(section => section.Tables.Select(table => table with { Caption = $"{section.Title}: {table.Caption}" })).Where(table => table.Rows.Length > 0)]);
            Complete(book.FinishAsync());
        }

        return bytes.ToArray();
    }

    private static Color Opaque(int rgb) => Color.FromArgb(255, Color.FromArgb(rgb));

    // SpreadCheetah has only asynchronous calls, but here they write to memory.
    private static void Complete(ValueTask write) => write.AsTask().GetAwaiter().GetResult();

    // Excel reads _x0041_ as the letter A, unless its underscore is spelt in the same way.
    private static Cell Text(string text, StyleId style) => new(CharacterCode().Replace(Document.Visible(Wording.Printable(text, LongestText)), "_x005F_"), style);

    private static double[] Widths(Grid[] tables) => [.. Enumerable.Range(0, tables.Max(table => table.Headers.Length)).Select(at => (double)Math.Clamp(
        6 + tables.Where(table => at < table.Headers.Length).Max(table => table.Rows.Select(row => row[at].Text.Length).Append(table.Headers[at].Length).Max()), 10, 70))];

    [GeneratedRegex("_(?=x[0-9A-Fa-f]{4}_)")]
    private static partial Regex CharacterCode();

    private void Summary(Document document)
    {
        Start("Summary", new WorksheetOptions(), [18, 16, 90]);
        Complete(book.AddRowAsync(new[] { Text(document.Title, title) }, new RowOptions { Height = 26 }));
        Add(document.Subtitle is { } subtitle ? [Text(subtitle, heading)] : []);
        Add(document.Headline is { } headline ? [Text(headline, tones[document.Tone]), Text("", tones[document.Tone]), Text("", tones[document.Tone])] : []);
        Add();
        Add(new Grid("", ["Section", "Result", "In words"], [.. document.Sections.Select(section => (Entry[])[section.Title, section.Tone == Tone.Neutral ? "" : Entry.Status(section.Tone), section.Verdict])]));
        Add();
        Array.ForEach(document.Figures, figure => Add(Text(figure.Label, plain), Text(figure.Value, heading)));
        Add();
        Array.ForEach(document.Notes, note => Add(Text("Note", plain), Text("", plain), Text(note, plain)));
    }

    private void Results(Document document) => List("Results", "Nothing in this report passes or fails.", new Grid("", ["Result", "Section", "Column", "Check", "Rule", "Failures", "Found"],
    [
        .. document.Sections.SelectMany(section => section.Judgements.Select(each => (section.Title, Judgement: each))).OrderByDescending(row => row.Judgement.Tone).ThenByDescending(row => row.Judgement.Failures)
            .Select(row => (Entry[])[Entry.Status(row.Judgement.Tone), row.Title, row.Judgement.Column, row.Judgement.Check, row.Judgement.Rule, row.Judgement.Failures, row.Judgement.Found]),
    ]));

    private void Profile(Document document)
    {
        Grid[] profiles = [.. document.Sections.Select(section => section.Profile).OfType<Grid>()];
        if (profiles.Length > 1)
        {
            Tables("Profile", profiles);
        }
        else
        {
            List("Profile", "This report has no profile.", profiles.FirstOrDefault());
        }
    }

    /// <summary>A sheet of one table, which can be sorted and filtered.</summary>
    private void List(string name, string ifEmpty, Grid? table)
    {
        if (table is not { Rows.Length: > 0 })
        {
            Start(name, new WorksheetOptions(), [60]);
            Add(Text(ifEmpty, plain));
            return;
        }

        Start(name, new WorksheetOptions { FrozenRows = 1, AutoFilter = new AutoFilterOptions($"A1:{SpreadsheetUtility.GetColumnName(table.Headers.Length)}{table.Rows.Length + 1}") }, Widths([table]));
        Add(table);
    }

    private void Tables(string name, Grid[] tables)
    {
        if (tables.Length > 0)
        {
            Start(name, new WorksheetOptions(), Widths(tables));
        }

        foreach (Grid table in tables)
        {
            Add(Text(table.Caption, heading));
            Add(table);
            Add(table.Omitted > 0 ? [Text($"And {Wording.Number(table.Omitted)} more.", heading)] : []);
            Add();
        }
    }

    private void Start(string name, WorksheetOptions layout, double[] widths)
    {
        foreach ((int at, double width) in widths.Index())
        {
            layout.Column(at + 1).Width = width;
        }

        Complete(book.StartWorksheetAsync(name, layout));
    }

    private void Add(Grid table)
    {
        Add([.. table.Headers.Select((text, at) => Text(text, table.IsNumeric(at) ? numberHeader : header))]);
        Array.ForEach(table.Rows, row => Add(Array.ConvertAll(row, entry => entry.Number is { } number
            ? new Cell(number, entry.Text.EndsWith('%') ? share : Math.Abs(number) is (> 0 and < 0.001) or >= 1e15 ? tiny : double.IsInteger(number) ? whole : real)
            : Text(entry.Text, entry.Tone is { } tone ? tones[tone] : plain))));
    }

    private void Add(params Cell[] row) => Complete(book.AddRowAsync(row));
}
