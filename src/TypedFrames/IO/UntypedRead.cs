using TypedFrames.Data;
using TypedFrames.Foundation;

namespace TypedFrames.IO;

/// <summary>Reads some columns of a source in the types that they have by themselves.</summary>
internal sealed class UntypedRead
{
    private readonly TableReader reader;
    private readonly int[] columns;
    private readonly Field[] written;

    // A frame's columns keep nothing of how they were written.
    private UntypedRead(TableReader reader, int[] columns, Field[] fields) =>
        (this.reader, this.columns, written, Fields) = (reader, columns, fields, Array.ConvertAll(fields, field => field with { Spelling = null, HasNullMarks = false, NullValues = [] }));

    public Field[] Fields { get; }

    public static async ValueTask<UntypedRead> PlanAsync(TableReader reader, int[] columns, ReadPurpose purpose)
    {
        Field?[] fields = columns.Length == 0 ? [] : await reader.DescribeAsync(columns, purpose).ConfigureAwait(false);
        return new UntypedRead(reader, [.. columns.Where((_, at) => fields[at] is not null)], [.. fields.OfType<Field>()]);
    }

    /// <summary>All of a source's columns, batch by batch.</summary>
    public static async ValueTask<(Field[] Fields, IAsyncEnumerable<Batch> Batches)> StreamAsync(TableReader reader, Job job, bool holdsTable = false)
    {
        var purpose = new ReadPurpose(UnderContract: false, KeepsRows: true) { HoldsTable = holdsTable };
        UntypedRead read = await PlanAsync(reader, [.. Enumerable.Range(0, reader.ColumnNames.Count)], purpose).ConfigureAwait(false);
        return (read.Fields, reader.MapAsync(job, purpose, raw =>
        {
            using (raw)
            {
                return new Batch(raw.RowCount, read.Read(raw));
            }
        }));
    }

    public static async ValueTask<Frame> LoadAsync(FrameSource source, Job job)
    {
        ArgumentNullException.ThrowIfNull(source);
        using TableReader reader = await source.OpenAsync(job).ConfigureAwait(false);
        (Field[] fields, IAsyncEnumerable<Batch> batches) = await StreamAsync(reader, job, holdsTable: true).ConfigureAwait(false);
        return new Frame(fields, SmallBatches.Joined(await batches.ToListAsync().ConfigureAwait(false)));
    }

    public static async IAsyncEnumerable<Frame> BatchesAsync(FrameSource source, Job job)
    {
        ArgumentNullException.ThrowIfNull(source);
        using TableReader reader = await source.OpenAsync(job).ConfigureAwait(false);
        (Field[] fields, IAsyncEnumerable<Batch> batches) = await StreamAsync(reader, job).ConfigureAwait(false);
        await foreach (Batch batch in batches.DefaultIfEmpty(new Batch(0, [])).ConfigureAwait(false))
        {
            yield return new Frame(fields, [batch]);
        }
    }

    public static FrameException Changed(string source) => new(ErrorCodes.InputOutput, $"{source}: it changed while it was being read.", "Read it again once it is complete.", retryable: true);

    public Chunk[] Read(RawBatch raw) => [.. columns.Select((column, at) =>
    {
        Converted read = raw.ReadOwn(column, written[at], Allocator.Heap);
        return read.Failed?.Except(raw.Malformed, raw.Arena).Any != true ? read.Values : throw (reader.IsUntyped
            ? Changed(raw.File ?? reader.Name)
            : new FrameException(
                ErrorCodes.UnsupportedType,
                $"{reader.Name}: column {Wording.Quote(Fields[at].Name)} has a date, time or decimal that is beyond what .NET can hold.",
                "Name the column in a contract, and validate or split with that to find the rows."));
    })];
}
