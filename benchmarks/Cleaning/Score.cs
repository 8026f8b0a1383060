using TypedFrames;

namespace Cleaning;

/// <summary>Counts of cells: those that are wrong, flagged and both; and the suggestions made, and made rightly.</summary>
internal readonly record struct Score(int Wrong, int Flagged, int Found, int Suggested, int SuggestedRightly)
{
    public static Score operator +(Score one, Score other) =>
        new(one.Wrong + other.Wrong, one.Flagged + other.Flagged, one.Found + other.Found, one.Suggested + other.Suggested, one.SuggestedRightly + other.SuggestedRightly);

    /// <summary>Columns are matched by place, since the two tables may name them differently.</summary>
    public static Score OfDetection(TextTable dirty, TextTable right)
    {
        DetectionReport report = dirty.AsCsv().Detect();
        (SuspectCell Cell, string Right)[] flagged = [.. report.Cells.Select(cell => (cell, right.Columns[Array.IndexOf(dirty.Names, cell.Column)][cell.Row]))];
        return new Score(
            dirty.Columns.Zip(right.Columns, (cells, rightCells) => cells.Zip(rightCells).Count(pair => pair.First != pair.Second)).Sum(),
            flagged.Length,
            flagged.Count(pair => (pair.Cell.Value ?? "") != pair.Right),
            flagged.Count(pair => pair.Cell.Suggestion is not null),
            flagged.Count(pair => Planting.IsRight(pair.Cell.Value, pair.Cell.Suggestion, pair.Right)));
    }

    public override string ToString() => FormattableString.Invariant(
        $"{Wrong:N0} wrong cells, precision {(double)Found / Flagged:F2}, recall {(double)Found / Wrong:F2}, F1 {2.0 * Found / (Flagged + Wrong):F2}, {SuggestedRightly:N0} of {Suggested:N0} suggestions right");
}
