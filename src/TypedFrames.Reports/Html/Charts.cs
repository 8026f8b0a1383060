using static TypedFrames.Reports.Markup;

namespace TypedFrames.Reports;

/// <summary>Plots as SVG. Places are percentages and text is in pixels, so a plot fits any width and its words keep their size.</summary>
internal static class Charts
{
    private const int MostLabelledPoints = 8;

    public static Markup Draw(Plot plot)
    {
        double greatest = Math.Max(plot.Values.Concat(plot.Reference ?? []).Max(), double.Epsilon);
        Markup legend = If(plot.Reference is not null, $"""<figcaption><span class="key was">Reference</span><span class="key now">Now</span></figcaption>""");
        return Of($"<figure>{(plot.Axis.Length > 0 ? Columns(plot, greatest) : Bars(plot, greatest))}{legend}</figure>");
    }

    public static Markup Meter(double share) =>
        Of($"""<svg class="meter" aria-hidden="true"><rect class="track" width="100%" height="100%" rx="3"/><rect width="{Math.Max(100 * share, 0.8)}%" height="100%" rx="3"/></svg>""");

    /// <summary>Scores out of 100, from the oldest to the newest.</summary>
    public static Markup Trend(Plot plot)
    {
        int count = plot.Values.Length;
        double floor = Math.Max(0, Math.Min(Math.Floor(plot.Values.Min() / 10 - 0.25), 8) * 10);
        double X(int at) => 12 + (count == 1 ? 41 : 82.0 * at / (count - 1));
        double Y(double score) => 24 + 116 * (100 - score) / (100 - floor);
        IEnumerable<Markup> rules = ((double[])[floor, (floor + 100) / 2, 100]).Select(level =>
            Of($"""<line class="rule" x1="30" x2="100%" y1="{Y(level)}" y2="{Y(level)}"/><text class="level" x="24" y="{Y(level) + 4}">{level}</text>"""));
        IEnumerable<Markup> lines = Enumerable.Range(1, count - 1).Select(at => Of($"""<line class="path" x1="{X(at - 1)}%" y1="{Y(plot.Values[at - 1])}" x2="{X(at)}%" y2="{Y(plot.Values[at])}"/>"""));
        IEnumerable<Markup> points = plot.Values.Select((score, at) => Of($"""
            <circle class="{HtmlParts.Class(plot.Tones[at])}" cx="{X(at)}%" cy="{Y(score)}" r="5.5"><title>{plot.Labels[at]}: {Phrases.Score(score)}, {plot.Tones[at].Word()}</title></circle>{If(count <= MostLabelledPoints || at == count - 1, $"""<text x="{X(at)}%" y="{Y(score) - 11}">{Phrases.Score(score)}</text>""")}
            """));
        string described = $"The health score over time: {string.Join(", ", plot.Values.Select(Phrases.Score))}";
        return Of($"""<figure class="trend"><svg role="img" aria-label="{described}">{rules}{lines}{points}</svg>{Axis(plot)}</figure>""");
    }

    private static Markup Axis(Plot plot) => Of($"""<div class="axis">{plot.Axis.Select(label => Of($"<span>{label}</span>"))}</div>""");

    private static string Tip(Plot plot, int at) => $"{plot.Labels[at]}: {(plot.Reference is { } was ? $"{Phrases.Share(was[at])}, and now " : "")}{Phrases.Share(plot.Values[at])}";

    // A bin that holds anything is never too short to see.
    private static double Length(double value, double greatest) => value == 0 ? 0 : Math.Max(100 * value / greatest, 1.5);

    private static Markup Columns(Plot plot, double greatest)
    {
        double step = 100.0 / plot.Values.Length;
        Markup Column(string kind, int at, double value, double inset) => If(value > 0, $"""
            <rect class="{kind}" x="{step * (at + inset)}%" y="{100 - Length(value, greatest)}%" width="{step * (1 - 2 * inset)}%" height="{Length(value, greatest)}%" rx="1.5"/>
            """);
        IEnumerable<Markup> bins = plot.Values.Select((value, at) => Of($"""
            <g><title>{Tip(plot, at)}</title>{(plot.Reference is { } was ? Of($"{Column("was", at, was[at], 0.04)}{Column("now", at, value, 0.24)}") : Column("now", at, value, 0.07))}</g>
            """));
        return Of($"""<svg class="columns" role="img" aria-label="A histogram from {plot.Axis[0]} to {plot.Axis[^1]}">{bins}</svg>{Axis(plot)}""");
    }

    private static Markup Bars(Plot plot, double greatest)
    {
        Markup Bar(string kind, double value, int top, int height) => Of($"""<rect class="{kind}" y="{top}" width="{Length(value, greatest)}%" height="{height}" rx="2"/>""");
        static string Short(double share) => share is > 0 and < 0.001 ? "<0.1%" : Foundation.Wording.Percent(share);
        IEnumerable<Markup> rows = plot.Values.Select((value, at) => Of($"""
            <span class="label" title="{plot.Labels[at]}">{(plot.Labels[at].Length == 0 ? "(empty)" : plot.Labels[at])}</span><svg aria-hidden="true">{(plot.Reference is { } was ? Of($"{Bar("was", was[at], 0, 7)}{Bar("now", value, 8, 7)}") : Bar("now", value, 2, 11))}</svg><span class="amount">{(plot.Reference is { } before ? $"{Short(before[at])} → " : "")}{Short(value)}</span>
            """));
        return Of($"""<div class="bars">{rows}</div>""");
    }
}
