using TypedFrames.Foundation;

namespace TypedFrames;

/// <summary>One batch after a pipeline: its repaired rows, the four reports and its health.</summary>
public sealed class PipelineResult
{
    private const int MostColumnsShown = 3;

    internal PipelineResult(RepairResult repair, ValidationReport validation, DriftReport drift, TraceReport trace, HealthScore health, string[] failures) =>
        (Repair, Validation, Drift, Trace, Health, Failures) = (repair, validation, drift, trace, health, failures);

    /// <summary>The repaired batch.</summary>
    public Frame Frame => Repair.Frame;

    /// <summary>What was changed.</summary>
    public RepairResult Repair { get; }

    /// <summary>How the repaired batch fares against the contract. Its rows are numbered as in <see cref="Frame"/>.</summary>
    public ValidationReport Validation { get; }

    /// <summary>How the batch compares with the training data, before nulls were filled and outliers clipped.</summary>
    public DriftReport Drift { get; }

    /// <summary>The columns and rows that are to blame. Its rows are numbered as in the batch that was given.</summary>
    public TraceReport Trace { get; }

    /// <summary>One score for all four.</summary>
    public HealthScore Health { get; }

    /// <summary>Whether it met the contract, has not drifted and is healthy enough.</summary>
    public bool Passed => Failures.Count == 0;

    /// <summary>Why it has not passed. They name columns and checks, and hold no values.</summary>
    public IReadOnlyList<string> Failures { get; }

    /// <summary>Whatever was guessed or skipped at any stage, and the warning if there is one.</summary>
    public IReadOnlyList<FrameNotice> Notices { get; internal init; } = [];

    internal string Verdict => $"The batch failed: {string.Join("; ", Failures)}.";

    internal Observation Observation => new(Repair.RowsBefore, Trace.FaultyRows, Passed);

    /// <summary>The verdict and the reports. It holds no timings, so the same batch always gives the same text.</summary>
    public string ToJson() => JsonOutput.Write("pipelineResult", Notices, json =>
    {
        json.WriteBoolean("passed", Passed);
        json.WriteStrings("failures", Failures);
        json.WriteObject("health", Health.WriteFields);
        json.WriteObject("repair", _ =>
        {
            json.WriteNumber("rowsBefore", Repair.RowsBefore);
            json.WriteNumber("rowsAfter", Repair.RowsAfter);
            json.WriteNumber("cellsChanged", Repair.CellsChanged);
            json.WriteObjects("steps", Repair.Steps.Where(step => step.DidAnything), step => step.WriteFields(json));
        });
        json.WritePropertyName("validation");
        json.WriteRawValue(Validation.ToJson());
        json.WriteObject("drift", Drift.WriteFields);
        json.WriteObject("trace", Trace.WriteFields);
    });

    /// <summary>The verdict, the parts of the health score, and the columns that are most to blame.</summary>
    public override string ToString() => string.Join(Environment.NewLine, ((string[])
    [
        Passed ? "PASSED" : $"FAILED: {string.Join("; ", Failures)}",
        .. Health.Lines(),
        .. Trace.Columns.Where(column => column.Reason is not null).Take(MostColumnsShown).Select(column => $"{column}"),
    ]).Select(line => Wording.Printable(line)));
}
