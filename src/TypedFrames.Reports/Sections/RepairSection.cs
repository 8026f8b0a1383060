using TypedFrames.Foundation;

namespace TypedFrames.Reports;

internal static class RepairSection
{
    /// <summary>The repair, and then how its result fares against the contract, if there was one.</summary>
    public static Section[] Of(RepairResult repair, bool redacts) => Of(new RepairSummary(redacts).Add(repair), redacts);

    /// <inheritdoc cref="Of(RepairResult, bool)"/>
    public static Section[] Of(RepairSummary repair, bool redacts)
    {
        (ProfileReport before, ProfileReport after) = (repair.Before!, repair.After!);
        Entry[] Compared(string what, Func<ProfileReport, Entry> figure) => [what, figure(before), figure(after)];
        string kept = repair.RowsAfter == repair.RowsBefore ? $"all {Wording.Count(repair.RowsBefore, "row")}" : $"{Wording.Number(repair.RowsAfter)} of {Wording.Count(repair.RowsBefore, "row")}";
        Section section = new Section("Repairs", $"The repair changed {Wording.Count(repair.CellsChanged, "cell")}, and kept {kept}.")
        {
            Figures = [new("Rows", Wording.Number(repair.RowsAfter)), new("Cells changed", Wording.Number(repair.CellsChanged)), new("Health", $"{Phrases.Score(before.Score().Value)} → {Phrases.Score(after.Score().Value)}")],
            Findings = [.. repair.Steps.Index().Where(step => step.Item.DidAnything).OrderByDescending(step => step.Item.CellsChanged + step.Item.RowsDropped).Select(step => Describe(step.Item, repair.ExamplesOf(step.Index)))],
            Tables =
            [
                new("Before and after", ["Figure", "Before", "After"],
                [
                    Compared("Health score", table => Entry.Real(table.Score().Value)),
                    Compared("Rows", table => table.RowCount),
                    Compared("Columns", table => table.Columns.Count),
                    Compared("Empty cells", table => table.Columns.Sum(column => column.Nulls)),
                    Compared("Duplicate rows", table => table.DuplicateRows),
                ]),
            ],
        }.Noting(repair.AllNotices);
        return repair.Validation is { } validation ? [section, ValidationSection.Of(validation, redacts)] : [section];
    }

    private static Card Describe(RepairStepResult step, RepairChange[] changes)
    {
        string? column = step.Step.Columns is [var only] ? only : null;
        Entry[] Row(RepairChange change) => [Entry.Place(change.Row), .. column is null ? [Entry.Name(change.Column)] : (Entry[])[], Entry.Value(change.OldValue), Entry.Value(change.NewValue)];
        return new Card(column, column is null ? Phrases.Capital(step.Reason) : $"· {step.Reason}", Tone.Neutral, step.Step.Name)
        {
            Text = Phrases.Sentence(step.Counts) + (step.Step.Columns.Count > 1 ? $" In {Phrases.Listed([.. step.Step.Columns], 8)}." : ""),
            Examples = changes.Length == 0 ? null : new Grid("Examples", column is null ? [Grid.RowHeader, "Column", "Before", "After"] : [Grid.RowHeader, "Before", "After"], Array.ConvertAll(changes, Row))
            {
                Omitted = step.CellsChanged - changes.Length,
            },
        };
    }
}
