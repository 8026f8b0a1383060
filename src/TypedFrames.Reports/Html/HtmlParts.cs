using TypedFrames.Foundation;
using static TypedFrames.Reports.Markup;

namespace TypedFrames.Reports;

/// <summary>The parts of a page, which the app uses too. Each shows only so much, so that a page's size has a bound.</summary>
internal static class HtmlParts
{
    private const int MostFindings = 50, MostTiles = 120, ExamplesOpen = 5, MostExamples = 20, MostRows = 500, MostNotes = 50;

    public static string Class(Tone tone) => Wording.CamelCase($"{tone}");

    public static Markup Badge(Tone tone, string word) => Of($"""<span class="badge {Class(tone)}">{word}</span>""");

    public static Markup Verdict(Document document)
    {
        IEnumerable<Markup> lines = document.Judges.Select(section => Of($"""<li class="{Class(section.Tone)}">{section.Verdict}</li>"""));
        IEnumerable<Markup> figures = document.Figures.Select(figure => Of($"<div><dt>{figure.Label}</dt><dd>{figure.Value}</dd></div>"));
        return Of($"""
            <section class="verdict {Class(document.Tone)}" aria-label="Verdict">{Icon(document.Tone)}<div>{If(document.Headline is not null, $"<h2>{document.Headline}</h2>")}<ul>{lines}</ul></div></section>
            {If(document.Figures.Length > 0, $"""<dl class="figures">{figures}</dl>""")}

            """);
    }

    public static Markup Sections(Document document) =>
        Of($"{document.Sections.Select(section => Section(section, saysVerdict: !document.Judges.Contains(section)))}{Notes(document.Notes)}");

    public static Markup Section(Section section, bool saysVerdict = true)
    {
        Grid[] tables = [.. section.Tables.Concat(Results(section)).Where(table => table.Rows.Length > 0)];
        bool isEmpty = section is { Trend: null, Findings: [], Tiles: [] } && tables.Length == 0;
        return If(saysVerdict || !isEmpty, $"""
            <section class="part"><h2>{section.Title}</h2>{If(saysVerdict, $"""<p class="lead">{section.Verdict}</p>""")}
            {(section.Trend is { } trend ? Of($"""<div class="card">{Charts.Trend(trend)}</div>""") : None)}
            {section.Findings.Take(MostFindings).Select(Card)}{More(section.Findings.Length - MostFindings)}
            {If(section.Tiles.Length > 0, $"""<div class="tiles">{section.Tiles.Take(MostTiles).Select(Card)}</div>{More(section.Tiles.Length - MostTiles)}""")}
            {tables.Select(Panel)}</section>

            """);
    }

    public static Markup Notes(string[] notes) => If(notes.Length > 0, $"""
        <section class="part"><h2>Notes</h2><ul class="notes">{notes.Take(MostNotes).Select(note => Of($"<li>{note}</li>"))}</ul>{More(notes.Length - MostNotes)}</section>
        """);

    /// <param name="table">The table.</param>
    /// <param name="stacks">Whether a phone shows it as a list, with each cell's header beside it.</param>
    public static Markup Table(Grid table, bool stacks = false)
    {
        bool[] areNumeric = [.. table.Headers.Select((_, at) => table.IsNumeric(at))];
        Markup Kind(int at) => If(areNumeric[at], $" class=\"number\"");
        IEnumerable<Markup> rows = table.Rows.Select(row => Of($"<tr>{row.Select((entry, at) => Of($"<td{Kind(at)}{If(stacks, $" data-label=\"{table.Headers[at]}\"")}>{Content(entry)}</td>"))}</tr>\n"));
        return Of($"""
            <div class="scroll"><table{If(stacks, $" class=\"stacks\"")}><thead><tr>{table.Headers.Select((header, at) => Of($"<th scope=\"col\"{Kind(at)}>{header}</th>"))}</tr></thead><tbody>{rows}</tbody></table></div>{More(table.Omitted)}
            """);
    }

    private static Markup Content(Entry entry) => entry.Tone is { } tone ? Badge(tone, entry.Text) : entry.IsData ? Of($"<code>{entry.Text}</code>") : Of($"{entry.Text}");

    private static Markup More(long count) => If(count > 0, $"""<p class="more">and {Wording.Number(count)} more</p>""");

    private static Grid[] Results(Section section) => section.Tables.Length > 0 ? [] :
    [
        new($"All {Wording.Count(section.Judgements.Length, "result")}", ["Result", "Column", "Rule", "Failures"], [.. section.Judgements.OrderByDescending(each => each.Tone)
            .Select(each => (Entry[])[Entry.Status(each.Tone), each.Column is null ? "The table" : Entry.Name(each.Column), each.Rule, each.Failures])]) { IsDetail = true },
    ];

    private static Markup Panel(Grid table)
    {
        bool hasSentences = table.Rows.Any(row => row.Any(entry => !entry.IsData && entry.Text.Length > 50));
        Markup rows = Table(table.Head(MostRows), stacks: table.Headers.Length > (hasSentences ? 2 : 5));
        return table.IsDetail ? Of($"""<details class="card"><summary>{table.Caption}</summary>{rows}</details>""") : Of($"""<div class="card"><h3>{table.Caption}</h3>{rows}</div>""");
    }

    private static Markup Card(Card card) => Of($"""
        <article class="card {Class(card.Tone)}"><header><h3>{If(card.Subject is not null, $"<code>{card.Subject}</code> ")}{card.Title}</h3>{Badge(card.Tone, card.Badge)}</header>
        {If(card.Text is not null, $"<p>{card.Text}</p>")}{(card.Share is { } share ? Charts.Meter(share) : None)}{(card.Plot is { } plot ? Charts.Draw(plot) : None)}
        {If(card.Facts.Length > 0, $"""<dl class="facts">{card.Facts.Select(fact => Of($"<div><dt>{fact.Label}</dt><dd>{fact.Value}</dd></div>"))}</dl>""")}{(card.Examples is { } examples ? Examples(examples.Head(MostExamples)) : None)}</article>

        """);

    private static Markup Examples(Grid examples) =>
        examples.Headers is [var place] && examples.IsNumeric(0) ? Of($"""<p class="more">{place}: {string.Join(", ", examples.Rows.Select(row => row[0].Text))}{(examples.Omitted > 0 ? $" and {Wording.Number(examples.Omitted)} more" : "")}</p>""")
        : examples.Rows.Length <= ExamplesOpen ? Table(examples)
        : Of($"""{Table(examples.Head(ExamplesOpen) with { Omitted = 0 })}<details class="rest"><summary>More examples</summary>{Table(examples with { Rows = examples.Rows[ExamplesOpen..] })}</details>""");

    private static Markup Icon(Tone tone) => If(tone != Tone.Neutral, $"""
        <svg class="icon" viewBox="0 0 40 40" aria-hidden="true"><circle cx="20" cy="20" r="20"/><path d="{tone switch { Tone.Passed => "M12 20.5l5.5 5.5L28 15", Tone.Failed => "M14 14l12 12M26 14L14 26", _ => "M20 11v11M20 28.5v.1" }}"/></svg>
        """);
}
