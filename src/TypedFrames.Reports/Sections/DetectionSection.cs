using TypedFrames.Foundation;

namespace TypedFrames.Reports;

internal static class DetectionSection
{
    private const int ExamplesPerColumn = 100;

    /// <param name="report">Already redacted, if it is to be.</param>
    /// <param name="redacts">Whether it is.</param>
    public static Section Of(DetectionReport report, bool redacts)
    {
        IGrouping<string, SuspectCell>[] columns = [.. report.Cells.GroupBy(cell => cell.Column).OrderByDescending(column => column.Count())];
        string Extent(int cells) => $"{Wording.Number(cells)} of {Wording.Count(report.RowCount, "row")} ({Phrases.Share((double)cells / report.RowCount)})";
        Entry[] Row(SuspectCell cell) => redacts ? [Entry.Place(cell.Row)] : [Entry.Place(cell.Row), Entry.Value(cell.Value), cell.Suggestion is null ? "" : Entry.Value(cell.Suggestion), cell.Reason];
        string verdict = columns.Length == 0 ? "No cell seems to be wrong." : $"{Wording.Count(report.Cells.Count, "cell")} in {Wording.Count(columns.Length, "column")} may be wrong.";
        return new Section("Suspect cells", verdict, columns.Length == 0 ? Tone.Passed : Tone.Failed)
        {
            Figures = [new("Rows", Wording.Number(report.RowCount)), new("Suspect cells", Wording.Number(report.Cells.Count))],
            Findings = Array.ConvertAll(columns, column => new Card(column.Key, "has suspect cells", Tone.Failed, "Suspect")
            {
                Text = Extent(column.Count()) + ".",
                Share = (double)column.Count() / report.RowCount,
                Examples = new Grid("Examples", redacts ? [Grid.RowHeader] : [Grid.RowHeader, "Value", "Perhaps", "Why"], [.. Varied(column).Take(ExamplesPerColumn).Select(Row)])
                {
                    Omitted = Math.Max(column.Count() - ExamplesPerColumn, 0),
                },
            }),
            Judgements = Array.ConvertAll(columns, column => new Judgement(column.Key, "suspect", Tone.Failed, "must have no suspect cells", Extent(column.Count()), column.Count())
            {
                Examples = [.. Varied(column).Take(10).Select(cell => $"{cell}")],
            }),
        }.Noting(report.Notices);
    }

    // One of each value comes first, or a single common fault would fill the list.
    private static IEnumerable<SuspectCell> Varied(IEnumerable<SuspectCell> cells) => cells.DistinctBy(cell => cell.Value).Union(cells);
}
