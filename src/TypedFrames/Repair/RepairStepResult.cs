using System.Text.Json;
using TypedFrames.Foundation;
using TypedFrames.Repair;

namespace TypedFrames;

/// <summary>What one step did.</summary>
public sealed class RepairStepResult
{
    internal RepairStepResult(RepairStep step, TimeSpan elapsed, long rowsAfter, List<LogPart> log)
    {
        long Count(RepairAction action) => log.Where(part => part.Action == action).Sum(part => (long)part.Rows.Length);
        (Step, Elapsed, RowsAfter, CellsChanged, RowsDropped, Flagged) = (step, elapsed, rowsAfter, Count(RepairAction.Changed), Count(RepairAction.RowDropped), Count(RepairAction.Flagged));
        ColumnsChanged = log.Count(part => part.Whole is not null);
    }

    /// <summary>The step, as it was fitted.</summary>
    public RepairStep Step { get; }

    /// <summary>How long it took.</summary>
    public TimeSpan Elapsed { get; }

    /// <summary>The rows that it left.</summary>
    public long RowsAfter { get; }

    /// <summary>The cells to which it gave another value.</summary>
    public long CellsChanged { get; private init; }

    /// <summary>The rows that it dropped.</summary>
    public long RowsDropped { get; private init; }

    /// <summary>The cells or rows that it flagged, and left.</summary>
    public long Flagged { get; private init; }

    /// <summary>The columns that it added, dropped, renamed or retyped.</summary>
    public int ColumnsChanged { get; private init; }

    internal string Reason { get => field ?? Step.Reason; private set; }

    internal bool DidAnything => CellsChanged + RowsDropped + Flagged + ColumnsChanged > 0;

    internal string Outcome => DidAnything ? $"{Counts} ({Reason})" : "nothing to do";

    internal string Counts => string.Join(", ", new[]
    {
        CellsChanged > 0 ? $"{Wording.Count(CellsChanged, "cell")} changed" : null,
        RowsDropped > 0 ? $"{Wording.Count(RowsDropped, "row")} dropped" : null,
        Flagged > 0 ? $"{Wording.Number(Flagged)} flagged" : null,
        ColumnsChanged > 0 ? $"{Wording.Count(ColumnsChanged, "column")} changed" : null,
    }.OfType<string>());

    /// <summary>The step, what it did and why.</summary>
    public override string ToString() => Wording.Printable($"{string.Join(' ', [Step.Name, .. Step.Columns])}: {Outcome}");

    /// <summary>All but its time, which differs from run to run.</summary>
    internal void WriteFields(Utf8JsonWriter json)
    {
        json.WriteString("step", Step.Name);
        json.WriteStrings("columns", Step.Columns);
        json.WriteString("reason", Reason);
        json.WriteNumber("cellsChanged", CellsChanged);
        json.WriteNumber("rowsDropped", RowsDropped);
        json.WriteNumber("flagged", Flagged);
        json.WriteNumber("columnsChanged", ColumnsChanged);
        json.WriteNumber("rowsAfter", RowsAfter);
    }

    /// <summary>The same with its kind's reason, since its own may quote the data.</summary>
    internal RepairStepResult WithUsualReason()
    {
        var copy = (RepairStepResult)MemberwiseClone();
        copy.Reason = Step.Kind.Reason;
        return copy;
    }

    /// <summary>What it did to this batch and another together.</summary>
    internal RepairStepResult Plus(RepairStepResult other) => new(Step, Elapsed + other.Elapsed, RowsAfter + other.RowsAfter, [])
    {
        CellsChanged = CellsChanged + other.CellsChanged,
        RowsDropped = RowsDropped + other.RowsDropped,
        Flagged = Flagged + other.Flagged,
        ColumnsChanged = ColumnsChanged,
        Reason = Reason,
    };
}
