using System.Text.Json;
using TypedFrames.Foundation;

namespace TypedFrames.Cli;

/// <summary>What a repair did, over all of its batches.</summary>
internal sealed class RepairSummary
{
    private long rowsBefore, rowsAfter, cellsChanged;
    private RepairStepResult[] steps = [];
    private ProfileReport? before, after;

    public RepairResult? Last { get; private set; }

    /// <summary>Those of writing the table.</summary>
    public List<FrameNotice> Notices { get; } = [];

    public void Add(RepairResult batch)
    {
        (rowsBefore, rowsAfter, cellsChanged) = (rowsBefore + batch.RowsBefore, rowsAfter + batch.RowsAfter, cellsChanged + batch.CellsChanged);
        steps = Last is null ? [.. batch.Steps] : [.. steps.Zip(batch.Steps, (all, more) => all.Plus(more))];
        (before, after, Last) = (before?.Merge(batch.ProfileBefore) ?? batch.ProfileBefore, after?.Merge(batch.ProfileAfter) ?? batch.ProfileAfter, batch);
    }

    public string[] Lines(bool showsPlan) =>
    [
        FormattableString.Invariant($"{Wording.Count(cellsChanged, "cell")} changed; {Wording.Number(rowsAfter)} of {Wording.Count(rowsBefore, "row")} kept; health {before?.Score().Value} to {after?.Score().Value}"),
        .. steps.Where(step => showsPlan || step.DidAnything).SelectMany(IEnumerable<string> (step) => showsPlan
            ? [$"{step.Step}", FormattableString.Invariant($"    {step.Outcome}; {Wording.Count(step.RowsAfter, "row")} left; {step.Elapsed.TotalMilliseconds:F0} ms")]
            : [$"{step}"]),
        .. Last?.AtFullLevel.Select(step => $"--level full would also: {step}") ?? [],
        .. Last?.Validation?.ToString().Split(Environment.NewLine) ?? [],
    ];

    public void WriteFields(Utf8JsonWriter json)
    {
        json.WriteNumber("rowsBefore", rowsBefore);
        json.WriteNumber("rowsAfter", rowsAfter);
        json.WriteNumber("cellsChanged", cellsChanged);
        json.WriteRealOrNull("healthBefore", before?.Score().Value);
        json.WriteRealOrNull("healthAfter", after?.Score().Value);
        foreach ((string name, IReadOnlyList<RepairStepResult> results) in (ReadOnlySpan<(string, IReadOnlyList<RepairStepResult>)>)[("steps", steps), ("atFullLevel", Last?.AtFullLevel ?? [])])
        {
            json.WriteObjects(name, results, step =>
            {
                step.WriteFields(json);
                json.WriteNumber("seconds", step.Elapsed.TotalSeconds);
            });
        }

        json.WritePropertyName("validation");
        json.WriteRawValue(Last?.Validation?.ToJson() ?? "null");
    }
}
