using TypedFrames.Foundation;

namespace TypedFrames.Reports;

/// <summary>The sections on a model's results: a trace, and a pipeline's batch.</summary>
internal static class TraceSection
{
    /// <param name="report">Already redacted, if it is to be.</param>
    public static Section Of(TraceReport report) => new Section("Model errors", Phrases.Sentence(report.Headline))
    {
        Figures = [new("Rows", Wording.Number(report.RowCount)), new("Faulty rows", Wording.Number(report.FaultyRows))],
        Tables =
        [
            new("Columns to blame", ["Column", "Score", "Importance", "Chief fault"], [.. report.Columns.Select(column => (Entry[])
                [Entry.Name(column.Name), Score(column.Score), new(Wording.Percent(column.Importance), column.Importance), column.Reason])]),
            new("Error explained by change from the reference", ["Column", "Error", "Share"], [.. report.Attribution.Select(column => (Entry[])
                [Entry.Name(column.Name), Entry.Real(column.Error), new(Wording.Percent(column.Share), column.Share)])]),
            new("Where errors gather", ["Rows where", "Rows", "Error", "Elsewhere"], [.. report.Slices.Select(slice => (Entry[])
                [Entry.Name(slice.Condition), slice.RowCount, Entry.Real(slice.Error), Entry.Real(slice.ErrorElsewhere)])]),
            new("Suspect rows", [Grid.RowHeader, "Score", "Why"], [.. report.Rows.Take(Grid.MostRows).Select(row => (Entry[])[Entry.Place(row.Row), Score(row.Score), row.Reason])])
            {
                Omitted = Math.Max(report.Rows.Count - Grid.MostRows, 0),
                IsDetail = true,
            },
        ],
    }.Noting(report.Notices);

    /// <summary>The pipeline has its own limits, so its verdict stands, and what it let pass only warns.</summary>
    public static Section[] Of(PipelineResult result, bool redacts) =>
    [
        new Section("Batch", result.Passed ? "The batch passed." : result.Verdict, result.Passed ? Tone.Passed : Tone.Failed).Noting(redacts ? result.Notices.Redacted() : result.Notices),
        ValidationSection.Of(redacts ? result.Validation.Redacted() : result.Validation, redacts),
        DriftSection.Of(redacts ? result.Drift.Redacted() : result.Drift, result.Passed ? DriftSeverity.None : DriftSeverity.Low),
        HealthSection.Of(redacts ? result.Health.Redacted() : result.Health),
        Of(redacts ? result.Trace.Redacted() : result.Trace),
        RepairSection.Of(result.Repair, redacts)[0],
    ];

    private static Entry Score(double score) => new(Phrases.Score(score), Math.Round(score, 1));
}
