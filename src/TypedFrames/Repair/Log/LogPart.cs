using TypedFrames.Data;

namespace TypedFrames.Repair;

/// <summary>One thing that a step did to many rows. It holds the columns themselves, so no value is spelt until the log is read.</summary>
/// <param name="Step">The step.</param>
/// <param name="Action">What it did.</param>
/// <param name="Rows">The rows, as the table then was.</param>
/// <param name="Origins">Each row's place in the input, unless that is its own.</param>
/// <param name="Before">The column, or all of them for a dropped row.</param>
internal sealed record LogPart(RepairStep Step, RepairAction Action, int[] Rows, int[]? Origins, Tracked[] Before)
{
    public ColumnData? After { get; init; }

    /// <summary>For each row, the one that it repeats.</summary>
    public int[]? Twins { get; init; }

    /// <summary>The entry, if this is about a column as a whole.</summary>
    public RepairChange? Whole { get; init; }

    /// <summary>The column's place in the input, if this is about cells of one that was there.</summary>
    public int? Source => Action != RepairAction.RowDropped && Before is [var only] ? only.Source : null;

    // Nothing of the input is lost with a column that was added.
    public int Count => Whole is not null ? 1 : Action == RepairAction.ColumnDropped && Source is null ? 0 : Rows.Length;

    public int OriginOf(int row) => Origins?[row] ?? row;

    public IEnumerable<RepairChange> Entries(IReadOnlyList<string> names, long firstRow) => Whole is not null ? [Whole] : Rows.Take(Count).Select((row, at) => new RepairChange(
        firstRow + OriginOf(row),
        Source is { } source ? names[source] : Action == RepairAction.RowDropped ? null : Before.FirstOrDefault()?.Data.Name,
        Action,
        Action == RepairAction.RowDropped
            ? StepSettings.Map(Before.Where(column => column.Source is not null).Select(column => KeyValuePair.Create(names[column.Source!.Value], column.Data.TextAt(row)))).ToJsonString(LogFile.Relaxed)
            : Before.FirstOrDefault()?.Data.TextAt(row),
        After?.TextAt(row),
        Step.Name,
        Twins is null ? Step.Reason : $"{Step.Reason} of row {firstRow + OriginOf(Twins[at])}")
    {
        IsOfAddedColumn = Action == RepairAction.Changed && Source is null,
    });
}
