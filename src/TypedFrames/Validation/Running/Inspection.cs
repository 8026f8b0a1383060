using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.IO;
using TypedFrames.Kernels;

namespace TypedFrames.Validation;

/// <summary>One batch, converted and put through each check as far as that needs no other batch. This runs on any thread.</summary>
internal sealed class Inspection
{
    private readonly Runner[] runners;

    /// <param name="raw">The batch.</param>
    /// <param name="contract">Its contract.</param>
    /// <param name="binding">Where the contract's columns are.</param>
    /// <param name="lineup">The checks that run.</param>
    /// <param name="extras">The other columns to keep, or null if no rows are kept.</param>
    public Inspection(RawBatch raw, FrameContract contract, ColumnBinding binding, Lineup lineup, UntypedRead? extras)
    {
        (Raw, runners) = (raw, lineup.Runners);
        Field[] fields = contract.Scope.Fields;
        Allocator allocator = extras is null ? raw.Arena : Allocator.Heap;
        (Converted[] columns, int[] sources) = (new Converted[fields.Length], binding.Sources);
        for (int at = 0; at < columns.Length; at++)
        {
            columns[at] = sources[at] >= 0 ? raw.Read(sources[at], fields[at], allocator)
                : binding.Lacks(at) ? default
                : Conversion.Convert(Chunk.Nulls(ColumnType.String, raw.RowCount, allocator), fields[at], allocator);
        }

        Rows = new ScopeRows(fields, columns, raw.RowCount, raw.Malformed, raw.Arena);
        Values = extras is null ? Rows.Values : new Batch(raw.RowCount, [.. Rows.Values.Columns, .. extras.Read(raw)]);
        Findings = new Finding[runners.Length];
        FailedRows = new Bitmap?[runners.Length];
        Busy = Rows.IsSound ? lineup.BusyOnSoundRows : lineup.Places;
        foreach (int at in Busy)
        {
            Findings[at] = runners[at].Inspect(Rows.At(runners[at].Check.Scope));
        }
    }

    public RawBatch Raw { get; }

    public ScopeRows Rows { get; }

    /// <summary>The contract's columns, and then any others that are kept.</summary>
    public Batch Values { get; }

    /// <summary>The checks that may have found something.</summary>
    public int[] Busy { get; }

    /// <summary>One for each check, in terms of its own scope.</summary>
    public Finding[] Findings { get; }

    /// <summary>For each check, the batch's rows that fail it. Known once the batches before have been counted.</summary>
    public Bitmap?[] FailedRows { get; }

    /// <summary>Finishes each check's findings. Batches must come here in order.</summary>
    public void Settle()
    {
        foreach (int at in Busy)
        {
            ScopeRows rows = Rows.At(runners[at].Check.Scope);
            Bitmap? failed = runners[at].Settle(rows, Findings[at]);
            if (failed is not null)
            {
                (Findings[at], FailedRows[at]) = (Findings[at] with { Failed = failed }, rows.Lift(failed));
            }
        }
    }
}
