using System.Text.Json;
using TypedFrames.Foundation;

namespace TypedFrames.Reports;

/// <summary>What a repair did, over all of its batches.</summary>
/// <param name="redacts">Whether values from the data are left out.</param>
internal sealed class RepairSummary(bool redacts)
{
    private const int ExamplesPerStep = 20, ChangesLookedAt = 2000;

    private readonly Dictionary<int, RepairChange[]> examples = [];

    public long RowsBefore { get; private set; }

    public long RowsAfter { get; private set; }

    public long CellsChanged { get; private set; }

    public RepairStepResult[] Steps { get; private set; } = [];

    public ProfileReport? Before { get; private set; }

    public ProfileReport? After { get; private set; }

    public RepairResult? Last { get; private set; }

    public ValidationReport? Validation => redacts ? Last?.Validation?.Redacted() : Last?.Validation;

    /// <summary>Those of writing the table.</summary>
    public List<FrameNotice> Notices { get; } = [];

    public FrameNotice[] AllNotices => redacts ? Last!.Notices.Concat(Notices).Redacted() : [.. Last!.Notices, .. Notices];

    public RepairSummary Add(RepairResult batch)
    {
        (RowsBefore, RowsAfter, CellsChanged) = (RowsBefore + batch.RowsBefore, RowsAfter + batch.RowsAfter, CellsChanged + batch.CellsChanged);
        Steps = Last is null ? Shown(batch.Steps) : [.. Steps.Zip(batch.Steps, (all, more) => all.Plus(more))];
        (Before, After, Last) = (Before?.Merge(batch.ProfileBefore) ?? batch.ProfileBefore, After?.Merge(batch.ProfileAfter) ?? batch.ProfileAfter, batch);
        foreach ((int at, RepairStepResult step) in batch.Steps.Index().Where(step => !redacts && step.Item.CellsChanged > 0 && !examples.ContainsKey(step.Index)))
        {
            examples[at] = [.. batch.Table.Log.Where(part => part.Step == step.Step && part.Action == RepairAction.Changed)
                .SelectMany(part => part.Entries(batch.Table.Input.ColumnNames, batch.Table.FirstRow)).Take(ChangesLookedAt).DistinctBy(change => (change.Column, change.OldValue)).Take(ExamplesPerStep)];
        }

        return this;
    }

    /// <summary>Some of the cells that a step changed, each from another value.</summary>
    public RepairChange[] ExamplesOf(int step) => examples.GetValueOrDefault(step) ?? [];

    public string[] Lines(bool showsPlan) =>
    [
        FormattableString.Invariant($"{Wording.Count(CellsChanged, "cell")} changed; {Wording.Number(RowsAfter)} of {Wording.Count(RowsBefore, "row")} kept; health {Before?.Score().Value} to {After?.Score().Value}"),
        .. Steps.Where(step => showsPlan || step.DidAnything).SelectMany(IEnumerable<string> (step) => showsPlan
            ? [redacts ? string.Join(' ', [step.Step.Name, .. step.Step.Columns]) : $"{step.Step}", FormattableString.Invariant($"    {step.Outcome}; {Wording.Count(step.RowsAfter, "row")} left; {step.Elapsed.TotalMilliseconds:F0} ms")]
            : [$"{step}"]),
        .. Shown(Last?.AtFullLevel).Select(step => $"--level full would also: {step}"),
        .. Validation?.ToString().Split(Environment.NewLine) ?? [],
    ];

    public void WriteFields(Utf8JsonWriter json)
    {
        json.WriteNumber("rowsBefore", RowsBefore);
        json.WriteNumber("rowsAfter", RowsAfter);
        json.WriteNumber("cellsChanged", CellsChanged);
        json.WriteRealOrNull("healthBefore", Before?.Score().Value);
        json.WriteRealOrNull("healthAfter", After?.Score().Value);
        foreach ((string name, IReadOnlyList<RepairStepResult> results) in (ReadOnlySpan<(string, IReadOnlyList<RepairStepResult>)>)[("steps", Steps), ("atFullLevel", Shown(Last?.AtFullLevel))])
        {
            json.WriteObjects(name, results, step =>
            {
                step.WriteFields(json);
                json.WriteNumber("seconds", step.Elapsed.TotalSeconds);
            });
        }

        json.WritePropertyName("validation");
        json.WriteRawValue(Validation?.ToJson() ?? "null");
    }

    private RepairStepResult[] Shown(IReadOnlyList<RepairStepResult>? steps) => [.. (steps ?? []).Select(step => redacts ? step.WithUsualReason() : step)];
}
