using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.IO;

namespace TypedFrames.Validation;

/// <summary>Takes examples from one batch, with the values as they were written. An example keeps nothing of the batch itself.</summary>
internal sealed class ExampleTaker(ColumnBinding binding, Inspection inspection)
{
    private readonly RawBatch raw = inspection.Raw;
    private readonly Chunk?[] written = new Chunk?[binding.Sources.Length];

    public FailureExample Take(PlannedCheck check, Finding finding, int row)
    {
        if (check.IsImplied(PlannedCheck.Fields))
        {
            return new FailureExample(raw.NumberOf(row), raw.LineOf(row), Damage(raw.Damage(row))) { File = raw.File };
        }

        // Inside a list, the example is the row's first item that fails.
        ScopeRows rows = inspection.Rows.At(check.Scope);
        int within = check.Scope.Path.Length == 0 ? row : finding.Failed!.Next(rows.FirstIn(row));
        return new FailureExample(raw.NumberOf(row), raw.LineOf(row), Failure(check, Values(check, rows, within), FaultAt(finding, within))) { File = raw.File };
    }

    private static Func<(string?, string)> Damage((string Problem, string Text) damage) => () => (damage.Text, $"{damage.Problem}: {Wording.Quote(damage.Text)}");

    private static Func<(string?, string)> Failure(PlannedCheck check, string?[] values, string? fault) => () => FailureWording.Describe(check, values, fault);

    private static string? FaultAt(Finding finding, int row) => finding.Faults is { Length: > 0 } faults ? Array.Find(faults, fault => fault.Rows[row]).Reason : null;

    private string?[] Values(PlannedCheck check, ScopeRows rows, int row)
    {
        string?[] values = new string?[Math.Min(check.Reads.Length, FailureWording.MostColumnsShown)];
        for (int at = 0; at < values.Length; at++)
        {
            int column = check.Reads[at];
            bool isWritten = check.Scope.Path.Length == 0 && binding.Sources[column] >= 0;
            values[at] = (isWritten ? written[column] ??= raw.AsWritten(binding.Sources[column], raw.Arena) : rows.Values.Columns[column]).TextAt(row);
        }

        return values;
    }
}
