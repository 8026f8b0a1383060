using System.Text;
using System.Text.RegularExpressions;
using TypedFrames.Foundation;

namespace TypedFrames.Reports;

/// <summary>A summary in GitHub's Markdown.</summary>
internal static partial class MarkdownReport
{
    // GitHub refuses a comment of over 65,536 characters.
    private const int Longest = 60_000;
    private const int MostFindings = 20, MostExamples = 5, MostRows = 50, MostNotes = 20;

    public static string Write(Document document)
    {
        var text = new StringBuilder();
        foreach (string block in Blocks(document))
        {
            if (text.Length + block.Length > Longest)
            {
                return text.Append("_The rest is left out, to keep this short. The HTML report has more._\n").ToString();
            }

            text.Append(block).Append("\n\n");
        }

        return text.ToString(0, text.Length - 1);
    }

    private static IEnumerable<string> Blocks(Document document) =>
    [
        $"## {Mark(document.Tone)}{(document.Headline is { } headline ? $"{headline}: " : "")}{Plain(document.Title)}",
        .. document.Subtitle is { } subtitle ? [Plain(subtitle)] : (string[])[],
        .. document.Judges.Length == 0 ? [] : (string[])[string.Join('\n', document.Judges.Select(section => $"- {Mark(section.Tone)}{Plain(section.Verdict)}"))],
        .. document.Figures.Length == 0 ? [] : (string[])[string.Join(" · ", document.Figures.Select(figure => $"{Plain(figure.Label)}: **{Plain(figure.Value)}**"))],
        .. document.Sections.SelectMany(section => Blocks(section, isSummed: document.Judges.Contains(section))),
        .. document.Notes.Length == 0 ? [] : (string[])["### Notes", string.Join('\n', document.Notes.Take(MostNotes).Select(note => $"- {Plain(note)}")), .. More(document.Notes.Length - MostNotes)],
    ];

    private static string[] Blocks(Section section, bool isSummed)
    {
        string[] body =
        [
            .. section.Trend is { } trend ? [$"Trend: {string.Join(" → ", trend.Values.TakeLast(MostExamples).Select(Phrases.Score))}"] : (string[])[],
            .. section.Findings.Take(MostFindings).SelectMany(Blocks),
            .. More(section.Findings.Length - MostFindings),
            .. section.Tables.Where(table => !table.IsDetail && table.Rows.Length > 0).Select(table => isSummed ? Table(table, MostRows) : Folded(table)),
            .. section.Profile is { } profile ? [isSummed ? Table(profile, MostRows) : Folded(profile)] : (string[])[],
        ];
        return body.Length == 0 ? [] : [$"### {Plain(section.Title)}", .. isSummed ? [] : (string[])[Plain(section.Verdict)], .. body];
    }

    private static string[] Blocks(Card card) =>
    [
        $"{Mark(card.Tone)}**{Plain(card.Badge)}:** {(card.Subject is { } subject ? Code(subject) + " " : "")}{Plain(card.Title)}. {Plain(card.Text ?? "")}".TrimEnd()
            + string.Concat(card.Facts.Select(fact => $" {Plain(fact.Label)}: {Plain(fact.Value)}.")),
        .. card.Examples is { } examples ? [Table(examples, MostExamples)] : (string[])[],
    ];

    private static string Folded(Grid table) => $"<details><summary>{Markup.Of($"{table.Caption}")}</summary>\n\n{Table(table, MostRows)}\n\n</details>";

    private static string Table(Grid whole, int rows)
    {
        static string Row(IEnumerable<string> cells) => $"| {string.Join(" | ", cells)} |";
        Grid table = whole.Head(rows);
        string lines = string.Join('\n',
        [
            Row(table.Headers.Select(Plain)),
            Row(table.Headers.Select((_, at) => table.IsNumeric(at) ? "--:" : "---")),
            .. table.Rows.Select(row => Row(row.Select(entry => Mark(entry.Tone ?? Tone.Neutral) + (entry.IsData ? Code(entry.Text) : Plain(entry.Text))))),
        ]);
        return string.Join("\n\n", [lines, .. More(table.Omitted)]);
    }

    private static string[] More(long count) => count > 0 ? [$"_And {Wording.Number(count)} more._"] : [];

    private static string Mark(Tone tone) => tone switch { Tone.Passed => "✅ ", Tone.Warning => "⚠️ ", Tone.Failed or Tone.Error => "❌ ", _ => "" };

    // GitHub finds mentions, links, issues and emoji after it has taken the escapes out, so such words can be kept plain only as code.
    private static string Plain(string text) =>
        LineMarker().Replace(string.Join(' ', Document.Visible(text).Split(' ').Select(word => Active().IsMatch(word) ? Code(word) : Special().Replace(word, @"\$0"))).TrimStart(' '), @"$1\$2");

    // A bar ends a table's cell even inside code, so it goes between two spans.
    private static string Code(string text) => string.Join("&#124;", Document.Visible(text).Split('|').Select(part =>
    {
        string fence = new('`', 1 + Ticks().Matches(part).Select(run => run.Length).DefaultIfEmpty().Max());
        string padding = part.Trim(' ').Length > 0 && (part[0] is '`' or ' ' || part[^1] is '`' or ' ') ? " " : "";
        return part.Length == 0 ? "" : $"{fence}{padding}{part}{padding}{fence}";
    }));

    [GeneratedRegex(@"@|#\d|://|www\.|gh-\d|:[a-z_+-][\w+-]*:|:\d{3,4}:", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Active();

    [GeneratedRegex(@"[\\`*_\[\]<>&|~$#]")]
    private static partial Regex Special();

    // At the start of a line, these would begin a list.
    [GeneratedRegex(@"\A(\d*)((?<=\d)[.)](?= |\z)|(?<!\d)[+=-](?=[ =-]|\z))")]
    private static partial Regex LineMarker();

    [GeneratedRegex("`+")]
    private static partial Regex Ticks();
}
