using System.Text.Json;
using TypedFrames.Foundation;
using TypedFrames.Repair;

namespace TypedFrames;

/// <summary>A repaired table, the plan that made it, and the log of every change. Its input is left as it was.</summary>
public sealed class RepairResult
{
    private const int RowsForFullLevel = 100_000;

    private readonly FrameRepairOptions? options;

    internal RepairResult(PlanRun run, Frame frame, RepairPlan plan, FrameRepairOptions? options) => (Table, Steps, Frame, Plan, this.options) = (run.Table, run.Results.AsReadOnly(), frame, plan, options);

    /// <summary>The repaired table.</summary>
    public Frame Frame { get; }

    /// <summary>The steps with all that they learned, to save and to apply to later batches.</summary>
    public RepairPlan Plan { get; }

    /// <summary>What each step did, and how long it took.</summary>
    public IReadOnlyList<RepairStepResult> Steps { get; }

    /// <summary>Every change, in the order in which it was made. The list is made when it is first asked for.</summary>
    public IReadOnlyList<RepairChange> Changes => field ??= [.. ReadLog()];

    /// <summary>The rows of the input.</summary>
    public long RowsBefore => Table.Input.RowCount;

    /// <summary>The rows that are left.</summary>
    public long RowsAfter => Frame.RowCount;

    /// <summary>How many cells were given another value, however often. Adding a column changes none.</summary>
    public long CellsChanged => Table.Log.Where(part => part.Action == RepairAction.Changed).GroupBy(part => part.Before[0].Identity)
        .Sum(column => (long)column.SelectMany(part => part.Rows.Select(part.OriginOf)).Distinct().Count());

    /// <summary>The health of the input, worked out when it is first asked for.</summary>
    public HealthScore HealthBefore => field ??= ProfileBefore.Score();

    /// <summary>That of the repaired table.</summary>
    public HealthScore HealthAfter => field ??= ProfileAfter.Score();

    /// <summary>After a safe repair, what the full level would go on to do to the first 100,000 rows. It is worked out when it is first asked for.</summary>
    public IReadOnlyList<RepairStepResult> AtFullLevel => field ??= options?.Level != RepairLevel.Safe ? []
        : AutomaticRepair.Run(Frame.Take(RowsForFullLevel), Table.Marks with { OfCulture = Table.DecimalMark.Value }, options with { Level = RepairLevel.Full }, CancellationToken.None).Results.FindAll(step => step.DidAnything);

    /// <summary>How the repaired table fares against the contract, if one was given.</summary>
    public ValidationReport? Validation { get; internal init; }

    /// <summary>Whatever was guessed in reading the table.</summary>
    public IReadOnlyList<FrameNotice> Notices { get; internal init; } = [];

    internal Workpiece Table { get; }

    internal ProfileReport ProfileBefore => field ??= Table.Input.Profile();

    internal ProfileReport ProfileAfter => field ??= Frame.Profile();

    /// <summary>Writes the log, as JSON Lines. With it, <c>Undo</c> makes the input again from the repaired table.</summary>
    public void SaveLog(string path, CancellationToken cancellationToken = default) => Job.Run(null, job => LogFile.SaveAsync(this, path, job), cancellationToken);

    /// <summary>Adds the log to a stream, which is left open. The logs of a table's batches, one after another, are the log of the table.</summary>
    public void SaveLog(Stream stream, CancellationToken cancellationToken = default) => Job.Run(null, job => LogFile.WriteAsync(this, Arguments.Given(stream), job), cancellationToken);

    /// <inheritdoc cref="SaveLog(string, CancellationToken)"/>
    public Task SaveLogAsync(string path, CancellationToken cancellationToken = default) => Job.RunAsync(null, job => LogFile.SaveAsync(this, path, job), cancellationToken);

    /// <inheritdoc cref="SaveLog(Stream, CancellationToken)"/>
    public Task SaveLogAsync(Stream stream, CancellationToken cancellationToken = default) => Job.RunAsync(null, job => LogFile.WriteAsync(this, Arguments.Given(stream), job), cancellationToken);

    /// <summary>The totals, and a line for each step that did anything.</summary>
    public override string ToString() => string.Join(
        Environment.NewLine, [$"{Wording.Count(CellsChanged, "cell")} changed; {Wording.Number(RowsAfter)} of {Wording.Count(RowsBefore, "row")} kept", .. Steps.Where(step => step.DidAnything).Select(step => $"{step}")]);

    internal IEnumerable<RepairChange> ReadLog() => Table.Log.SelectMany(part => part.Entries(Table.Input.ColumnNames, Table.FirstRow));

    internal void WriteTotals(Utf8JsonWriter json)
    {
        json.WriteNumber("rowsBefore", RowsBefore);
        json.WriteNumber("rowsAfter", RowsAfter);
        json.WriteNumber("cellsChanged", CellsChanged);
        json.WriteNumber("healthBefore", HealthBefore.Value);
        json.WriteNumber("healthAfter", HealthAfter.Value);
    }
}
