using TypedFrames.Data;
using TypedFrames.Expressions;
using TypedFrames.Foundation;
using TypedFrames.IO;
using TypedFrames.Kernels;

namespace TypedFrames.Validation;

/// <summary>Takes examples from one batch, with the values as they were written. An example keeps nothing of the batch itself.</summary>
internal sealed class ExampleTaker(ColumnBinding binding, Inspection inspection)
{
    private readonly RawBatch raw = inspection.Raw;
    private readonly Chunk?[] written = new Chunk?[binding.Sources.Length];

    public ExampleRun Take(PlannedCheck check, Finding finding, int[] rows, ExampleRun? earlier)
    {
        var places = new (long Row, long Line)[rows.Length];
        for (int at = 0; at < rows.Length; at++)
        {
            (places[at].Row, places[at].Line) = (raw.NumberOf(rows[at]), raw.LineOf(rows[at]) ?? -1);
        }

        return new ExampleRun(places, raw.File, check.IsImplied(PlannedCheck.Fields) ? Damage(Array.ConvertAll(rows, raw.Damage)) : Failure(check, finding, rows), earlier)
        {
            Keys = raw.KeysOf(rows),
        };
    }

    private static Func<int, (string?, string)> Damage((string Problem, string Text)[] damage) => at => (damage[at].Text, $"{damage[at].Problem}: {Wording.Quote(damage[at].Text)}");

    private static Func<int, (string?, string)> Failure(PlannedCheck check, Chunk[] values, string?[]? faults) =>
        at => FailureWording.Describe(check, Array.ConvertAll(values, column => column.TextAt(at)), faults?[at]);

    private static int[] FirstItems(ScopeRows items, Bitmap failed, int[] rows) => Array.ConvertAll(rows, row => failed.Next(items.FirstIn(row)));

    private static string?[] Reasons(Fault[] faults, int[] rows) => Array.ConvertAll(rows, string? (row) => Array.Find(faults, fault => fault.Rows[row]).Reason);

    private Func<int, (string?, string)> Failure(PlannedCheck check, Finding finding, int[] rows)
    {
        // Inside a list, the example is the row's first item that fails.
        ScopeRows scope = inspection.Rows.At(check.Scope);
        bool isTop = check.Scope.Path.Length == 0;
        int[] within = isTop ? rows : FirstItems(scope, finding.Failed!, rows);
        var values = new Chunk[Math.Min(check.Reads.Length, FailureWording.MostColumnsShown)];
        for (int at = 0; at < values.Length; at++)
        {
            int column = check.Reads[at];
            Chunk all = isTop && binding.Sources[column] >= 0 ? written[column] ??= raw.AsWritten(binding.Sources[column], raw.Arena) : scope.Values.Columns[column];
            Chunk picked = all.Gather(within, Allocator.Heap);
            values[at] = picked is DictionaryChunk ? DictionaryChunk.Expand(picked, Allocator.Heap) : picked;
        }

        return Failure(check, values, finding.Faults is { Length: > 0 } faults ? Reasons(faults, within) : null);
    }
}
