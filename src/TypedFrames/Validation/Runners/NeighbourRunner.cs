using System.Buffers;
using TypedFrames.Contracts;
using TypedFrames.Data;
using TypedFrames.Expressions;
using TypedFrames.Kernels;
using TypedFrames.Shared;

namespace TypedFrames.Validation;

/// <summary>Compares each row with the one before it in its group, across batches.</summary>
internal sealed class NeighbourRunner(PlannedCheck check, NeighbourForm form) : Runner(check)
{
    private readonly Groups<ArrayBufferWriter<byte>> groups = new(check.Rule!, () => new ArrayBufferWriter<byte>(16));

    private readonly Evaluator isNaN = Compiler.Compile(form.Reads
        .Select(column => check.Scope.Columns[column]).Where(column => column.Type.Is(TypeFamilies.Float))
        .Aggregate((Node)Nodes.False, (any, column) => Nodes.Call(Op.Or, any, Nodes.Call(Op.IsNaN, column))));

    public override Finding Inspect(ScopeRows rows)
    {
        Chunk[] columns = rows.Columns(form.Reads);
        Bitmap compared = columns.Aggregate(Bitmap.Filled(rows.Length, true, rows.Arena), (all, column) => all.And(column.Validity, rows.Arena)).And(rows.Checked(Check.Rule!.Per), rows.Arena);
        Bitmap unordered = isNaN(rows.Values, rows.Arena).Flags.True(rows.Arena).And(compared, rows.Arena);
        return new Finding(unordered, Prepared: (SortKeys.Of(columns, rows.Length, rows.Arena), groups.KeysOf(rows), compared.Except(unordered, rows.Arena)));
    }

    public override Bitmap? Settle(ScopeRows rows, Finding finding)
    {
        (TextChunk keys, TextChunk? groupKeys, Bitmap compared) = ((TextChunk, TextChunk?, Bitmap))finding.Prepared!;
        ReadOnlySpan<int> numbers = groups.Number(rows, groupKeys, compared.Not(rows.Arena)).As<int>();
        TextView view = keys.View;
        foreach (int row in compared.SetRows())
        {
            ArrayBufferWriter<byte> last = groups.States[numbers[row]];
            int order = view[row].SequenceCompareTo(last.WrittenSpan) * (form.Descending ? -1 : 1);
            finding.Failed![row] = last.WrittenCount > 0 && (order < 0 || (order == 0 && form.Strict));
            last.ResetWrittenCount();
            last.Write(view[row]);
        }

        return finding.Failed!.NullIfNone();
    }
}
