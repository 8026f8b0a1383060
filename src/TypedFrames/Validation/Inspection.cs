using TypedFrames.Contracts;
using TypedFrames.Data;
using TypedFrames.Expressions;
using TypedFrames.Foundation;
using TypedFrames.IO;
using TypedFrames.Kernels;

namespace TypedFrames.Validation;

/// <summary>What a check found in one batch.</summary>
/// <param name="Failed">The rows that fail, if any.</param>
/// <param name="Faults">Why some of them could not be evaluated.</param>
/// <param name="Keys">For a key, the rows' keys, until they have been compared with those of earlier batches.</param>
internal readonly record struct Finding(Bitmap? Failed, Fault[]? Faults = null, KeyColumn? Keys = null);

/// <summary>One batch, converted and put through every check that needs no other batch. This runs on any thread.</summary>
internal sealed class Inspection
{
    private readonly Arena arena;

    // For each column, the cells that fail type or notNull. They fail nothing else.
    private readonly Bitmap?[] unconverted;
    private readonly Bitmap?[] absent;

    /// <param name="raw">The batch.</param>
    /// <param name="contract">Its contract.</param>
    /// <param name="binding">Where the contract's columns are.</param>
    /// <param name="checks">The checks that can run.</param>
    /// <param name="extras">The other columns to keep, or null if no rows are kept.</param>
    public Inspection(RawBatch raw, FrameContract contract, ColumnBinding binding, PlannedCheck[] checks, UntypedRead? extras)
    {
        (Raw, arena) = (raw, raw.Arena);
        var columns = new Chunk[contract.Columns.Count];
        (unconverted, absent) = (new Bitmap?[columns.Length], new Bitmap?[columns.Length]);
        for (int at = 0; at < columns.Length; at++)
        {
            if (binding.Sources[at] >= 0)
            {
                columns[at] = Convert(at, contract.Columns[at], binding.Sources[at], extras is null ? arena : Allocator.Heap);
            }
        }

        Values = new Batch(raw.RowCount, extras is null ? columns : [.. columns, .. extras.Read(raw)]);
        Findings = Array.ConvertAll(checks, Run);
    }

    public RawBatch Raw { get; }

    /// <summary>The contract's columns, and then any others that are kept. One that is missing is null.</summary>
    public Batch Values { get; }

    /// <summary>One for each check.</summary>
    public Finding[] Findings { get; }

    private Chunk Convert(int at, ContractColumn column, int source, Allocator allocator)
    {
        (Chunk values, Bitmap? failed) = Raw.Read(source, column.Type, allocator);
        unconverted[at] = failed?.Except(Raw.Malformed, arena).NullIfNone();
        absent[at] = column.IsNullable ? null : values.Validity?.Not(arena).Except(failed, arena).Except(Raw.Malformed, arena).NullIfNone();
        return values;
    }

    private Finding Run(PlannedCheck check) => check.Rule?.Form switch
    {
        RowForm form => Judge(form.Evaluate(Values, arena), Skipped(form)),
        OpaqueForm form => Judge(form.Evaluate(Values, Skipped(form), arena), null),
        KeyForm form => new Finding(null, Keys: KeysOf(form)),
        _ => new Finding(check.Name switch
        {
            PlannedCheck.Fields => Raw.Malformed,
            PlannedCheck.Type => unconverted[check.Reads[0]],
            PlannedCheck.NotNull => absent[check.Reads[0]],
            _ => null,
        }),
    };

    private Bitmap? Skipped(Form form)
    {
        Bitmap? skipped = Raw.Malformed;
        foreach (int column in form.Reads)
        {
            skipped = Bitmap.Union(Bitmap.Union(skipped, unconverted[column], arena), absent[column], arena);
        }

        return skipped;
    }

    private Finding Judge(Outcome outcome, Bitmap? skipped)
    {
        Bitmap failed = outcome.Flags.False(arena);
        foreach (Fault fault in outcome.Faults)
        {
            failed = failed.Or(fault.Rows, arena);
        }

        return new Finding(failed.Except(skipped, arena).NullIfNone(), outcome.Faults);
    }

    private KeyColumn KeysOf(KeyForm form)
    {
        KeyColumn keys = KeyColumn.Of(Array.ConvertAll(form.Reads, column => Values.Columns[column]), arena);
        return Raw.Malformed is { } malformed ? keys with { Present = malformed.Not(arena).And(keys.Present, arena) } : keys;
    }
}
