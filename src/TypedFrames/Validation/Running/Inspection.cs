using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.IO;
using TypedFrames.Kernels;

namespace TypedFrames.Validation;

/// <summary>One batch, converted and put through each check as far as that needs no other batch. This runs on any thread.</summary>
internal sealed class Inspection
{
    /// <param name="raw">The batch.</param>
    /// <param name="contract">Its contract.</param>
    /// <param name="binding">Where the contract's columns are.</param>
    /// <param name="runners">The checks that run.</param>
    /// <param name="extras">The other columns to keep, or null if no rows are kept.</param>
    public Inspection(RawBatch raw, FrameContract contract, ColumnBinding binding, Runner[] runners, UntypedRead? extras)
    {
        Raw = raw;
        Field[] fields = contract.Scope.Fields;
        Allocator allocator = extras is null ? raw.Arena : Allocator.Heap;
        var columns = new Converted[fields.Length];
        for (int at = 0; at < columns.Length; at++)
        {
            columns[at] = binding.Sources[at] >= 0 ? raw.Read(binding.Sources[at], fields[at], allocator)
                : binding.Lacks(at) ? default
                : Conversion.Convert(Chunk.Nulls(ColumnType.String, raw.RowCount, allocator), fields[at], allocator);
        }

        Rows = new ScopeRows(fields, columns, raw.RowCount, raw.Malformed, raw.Arena);
        Values = extras is null ? Rows.Values : new Batch(raw.RowCount, [.. Rows.Values.Columns, .. extras.Read(raw)]);
        Findings = new Finding[runners.Length];
        FailedRows = new Bitmap?[runners.Length];
        for (int at = 0; at < runners.Length; at++)
        {
            Findings[at] = runners[at].Inspect(Rows.At(runners[at].Check.Scope));
        }
    }

    public RawBatch Raw { get; }

    public ScopeRows Rows { get; }

    /// <summary>The contract's columns, and then any others that are kept.</summary>
    public Batch Values { get; }

    /// <summary>One for each check, in terms of its own scope.</summary>
    public Finding[] Findings { get; }

    /// <summary>For each check, the batch's rows that fail it. Known once the batches before have been counted.</summary>
    public Bitmap?[] FailedRows { get; }

    /// <summary>Finishes each check's findings. Batches must come here in order.</summary>
    public void Settle(Runner[] runners)
    {
        for (int at = 0; at < runners.Length; at++)
        {
            ScopeRows rows = Rows.At(runners[at].Check.Scope);
            Findings[at] = Findings[at] with { Failed = runners[at].Settle(rows, Findings[at]) };
            FailedRows[at] = rows.Lift(Findings[at].Failed);
        }
    }
}
