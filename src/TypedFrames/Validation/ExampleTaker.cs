using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.IO;

namespace TypedFrames.Validation;

/// <summary>Takes examples from one batch, with the values as they were written. An example keeps nothing of the batch itself.</summary>
internal sealed class ExampleTaker(FrameContract contract, ColumnBinding binding, RawBatch raw)
{
    private readonly Chunk?[] written = new Chunk?[contract.Columns.Count];

    public FailureExample Take(PlannedCheck check, Finding finding, int row) =>
        new(raw.FirstRow + row, raw.LineOf(row), check.IsImplied(PlannedCheck.Fields) ? Damage(raw.Damage(row)) : Failure(contract, check, Values(check, row), FaultAt(finding, row)));

    private static Func<(string?, string)> Damage((string Problem, string Text) damage) => () => (damage.Text, $"{damage.Problem}: {Wording.Quote(damage.Text)}");

    private static Func<(string?, string)> Failure(FrameContract contract, PlannedCheck check, string?[] values, string? fault) =>
        () => FailureWording.Describe(contract, check, values, fault);

    private static string? FaultAt(Finding finding, int row) => finding.Faults is { Length: > 0 } faults ? Array.Find(faults, fault => fault.Rows[row]).Reason : null;

    private string?[] Values(PlannedCheck check, int row)
    {
        string?[] values = new string?[Math.Min(check.Reads.Length, FailureWording.MostColumnsShown)];
        for (int at = 0; at < values.Length; at++)
        {
            int column = check.Reads[at];
            values[at] = (written[column] ??= raw.AsWritten(binding.Sources[column], raw.Arena)).TextAt(row);
        }

        return values;
    }
}
