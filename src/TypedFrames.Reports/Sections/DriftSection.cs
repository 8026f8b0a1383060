using TypedFrames.Foundation;
using TypedFrames.Validation;

namespace TypedFrames.Reports;

internal static class DriftSection
{
    private const int MostNamed = 5;

    /// <param name="report">Already redacted, if it is to be.</param>
    /// <param name="failOn">The least severity that fails, or none if drift only warns.</param>
    public static Section Of(DriftReport report, DriftSeverity failOn = DriftSeverity.Low)
    {
        Tone ToneOf(DriftSeverity severity) => severity == DriftSeverity.None ? Tone.Passed : failOn != DriftSeverity.None && severity >= failOn ? Tone.Failed : Tone.Warning;
        Tone OfColumn(ColumnDrift column) => ToneOf(report.Retyped.Contains(column.Name) ? DriftSeverity.Critical : column.Drifted ? column.Severity : DriftSeverity.None);
        ColumnDrift[] drifted = [.. report.Columns.Where(column => column.Drifted).OrderByDescending(column => column.Severity).ThenByDescending(column => column.Score)];
        Tone critical = ToneOf(DriftSeverity.Critical);
        string? empty = report.RowCount == 0 ? "The table has no rows" : report.ReferenceRowCount == 0 ? "The reference has no rows" : null;
        string?[] verdict =
        [
            empty,
            drifted.Length == 0 ? null : $"{Wording.Number(drifted.Length)} of {Wording.Count(report.Columns.Count, "column")} {(drifted.Length == 1 ? "has" : "have")} drifted: {Named([.. drifted.Select(column => column.Name)])}",
            report.Removed.Count == 0 ? null : $"Gone: {Named(report.Removed)}",
            report.Drifted ? null : "No column has drifted",
            report.Added.Count == 0 ? null : $"New: {Named(report.Added)}",
        ];
        return new Section("Drift", string.Join(" ", verdict.OfType<string>().Select(part => part + ".")), ToneOf(report.Severity))
        {
            Figures = [new("Rows", Wording.Number(report.RowCount)), new("Drift", $"{report.Severity}")],
            Findings =
            [
                .. report.Removed.Select(name => new Card(name, "is gone", critical, "Critical") { Text = "The reference has this column, and the table does not." }),
                .. drifted.Select(column => Describe(column, OfColumn(column))),
            ],
            Tiles = [.. report.Columns.Where(column => column is { Drifted: false, InVerdict: true, Overlay: not null }).Select(column => new Card(column.Name, "", Tone.Passed, "Steady") { Plot = PlotOf(column) })],
            Tables = [new("The figures behind this", ["Column", "Drift", "Score", "KS", "PSI", "JSD", "Wasserstein", "Chi-square"], [.. report.Columns.Select(column => Row(column, OfColumn(column)))]) { IsDetail = true }],
            Judgements =
            [
                .. empty is null ? [] : (Judgement[])[new(null, "rows", critical, "must have rows", empty)],
                .. report.Removed.Select(name => new Judgement(name, PlannedCheck.Present, critical, RuleWording.Present, "it is gone")),
                .. report.Columns.Select(column => new Judgement(column.Name, "drift", OfColumn(column), "must not drift", column.Reason ?? "")),
            ],
        }.Noting(report.Notices);
    }

    private static string Named(IReadOnlyCollection<string> names) => Phrases.Listed(names, MostNamed);

    private static Plot? PlotOf(ColumnDrift column) => column.Overlay is { } shares ? new Plot(shares.Labels, shares.After) { Reference = shares.Before, Axis = shares.Axis } : null;

    private static Card Describe(ColumnDrift column, Tone tone) => new(column.Name, "has drifted", tone, $"{column.Severity}")
    {
        Text = column.Reason is null ? null : Phrases.Sentence(column.Reason),
        Plot = column.InVerdict ? PlotOf(column) : null,
        Facts = [.. Values("New values", column.NewCategories), .. Values("No longer seen", column.VanishedCategories)],
    };

    private static Figure[] Values(string label, IReadOnlyList<string> values) => values.Count == 0 ? [] : [new(label, Named([.. values.Select(Wording.Quote)]))];

    private static Entry[] Row(ColumnDrift column, Tone tone) =>
    [
        Entry.Name(column.Name),
        column.Drifted ? Entry.Status(tone, $"{column.Severity}") : column.InVerdict ? Entry.Status(tone, "Steady") : Entry.Status(Tone.Neutral, "Not judged"),
        new(Phrases.Score(column.Score), column.Score), Entry.Real(column.Ks), Entry.Real(column.Psi), Entry.Real(column.Jsd), Entry.Real(column.Wasserstein), Entry.Real(column.ChiSquare),
    ];
}
