using System.Buffers;
using Apache.Arrow;
using Apache.Arrow.Compression;
using Apache.Arrow.Ipc;
using Apache.Arrow.Memory;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Kernels;
using Field = TypedFrames.Data.Field;

namespace TypedFrames.IO;

/// <summary>Reads record batches: from an IPC file or stream, or from memory.</summary>
internal sealed class ArrowReader : TableReader
{
    private const ulong EndOfStream = 0xFFFFFFFF_00000000;
    private readonly Schema schema;
    private readonly Func<ValueTask<RecordBatch?>> next;
    private readonly Job job;
    private readonly Input? input;
    private readonly ArrowImport[] imports;
    private readonly Field?[] fields;
    private List<RecordBatch>? kept;
    private bool isExhausted;

    private ArrowReader(Schema schema, Func<ValueTask<RecordBatch?>> next, Job job, Input? input)
    {
        (this.schema, this.next, this.job, this.input) = (schema, next, job, input);
        ColumnNames = UniqueNames.Of([.. schema.FieldsList.Select(field => field.Name ?? "")], schema.FieldsList.Count, Name, job);
        fields = [.. schema.FieldsList.Select((field, at) => ArrowTypes.ToField(field) is { } known ? known with { Name = ColumnNames[at] } : null)];
        imports = [.. ColumnNames.Select(_ => new ArrowImport())];
    }

    public override string Name => input?.Name ?? "the Arrow data";

    public override string? Path => input?.Path;

    public override IReadOnlyList<string> ColumnNames { get; }

    public static ArrowReader Of(RecordBatch batch, Job job)
    {
        var waiting = new Queue<RecordBatch>([batch]);
        return new ArrowReader(batch.Schema, () => new(waiting.TryDequeue(out RecordBatch? only) ? only : null), job, null);
    }

    // The interface has no blocking read, so a blocking job waits for one made on the thread pool.
    public static ArrowReader Of(IArrowArrayStream batches, Job job) => new(
        batches.Schema,
        async () => job.IsAsync
            ? await batches.ReadNextRecordBatchAsync(job.Cancellation).ConfigureAwait(false)
            : Task.Run(() => batches.ReadNextRecordBatchAsync(job.Cancellation).AsTask()).GetAwaiter().GetResult(),
        job,
        null);

    public static async ValueTask<TableReader> OpenAsync(Input input, bool isFile)
    {
        Job job = input.Job;
        Stream stream = isFile ? await input.MakeSeekableAsync(mustStartAtZero: true).ConfigureAwait(false) : input.ReadFrom(0);
        ArrowStreamReader ipc = isFile
            ? new ArrowFileReader(stream, new ManagedAllocator(), new CompressionCodecFactory(), leaveOpen: true)
            : new ArrowStreamReader(stream, new ManagedAllocator(), new CompressionCodecFactory(), leaveOpen: true);
        Schema schema = await Guarded(input, async () => (job.IsAsync ? await ipc.GetSchema(job.Cancellation).ConfigureAwait(false) : ipc.Schema)
            ?? throw new InvalidDataException("It has no schema")).ConfigureAwait(false);
        return new ArrowReader(schema, () => Guarded(input, Next), job, input);

        async ValueTask<RecordBatch?> Next()
        {
            RecordBatch? batch = job.IsAsync ? await ipc.ReadNextRecordBatchAsync(job.Cancellation).ConfigureAwait(false) : ipc.ReadNextRecordBatch();
            if (batch is null && stream is ReplayStream { Tail: not EndOfStream })
            {
                // The format lets a stream end without its marker, so this cannot be an error.
                job.Notice(NoticeCodes.NoEndMarker, $"{input.Name}: the Arrow stream has no end marker, so it may have been cut short.");
            }
            else if (batch is null && stream is ReplayStream && input.Length > stream.Position)
            {
                job.Notice(NoticeCodes.TrailingBytes, $"{input.Name}: {Wording.Count(input.Length.Value - stream.Position, "byte")} after the end of the Arrow stream were not read.");
            }

            return batch;
        }
    }

    public override ValueTask<Field?[]> DescribeAsync(int[] columns, ReadPurpose purpose) => new(System.Array.ConvertAll(columns, Field? (column) => WrittenField(column)));

    public override bool CanRead(int column) => fields[column] is not null;

    public override Field WrittenField(int column) => fields[column] ?? throw new FrameException(
        ErrorCodes.UnsupportedType,
        $"{Name}: column {Wording.Quote(ColumnNames[column])} has the Arrow type {schema.FieldsList[column].DataType.Name}, which a frame cannot hold.",
        "Cast it where the data is made, or leave it out with a contract whose extra columns are dropped.");

    /// <summary>Batches cannot always be asked for again, so they are kept.</summary>
    public override ValueTask PrepareToRereadAsync()
    {
        kept ??= [];
        return ValueTask.CompletedTask;
    }

    public override void Dispose() => input?.Dispose();

    public override async IAsyncEnumerable<RawBatch> CutAsync(ReadPurpose purpose)
    {
        for (int at = 0; (at < kept?.Count ? kept[at] : await NextAsync().ConfigureAwait(false)) is { } batch; at++)
        {
            for (int start = 0; start < batch.Length; start += ChunkLayout.MorselRows)
            {
                yield return new Morsel(this, batch, start, Math.Min(ChunkLayout.MorselRows, batch.Length - start));
            }
        }
    }

    public override void Finish()
    {
        foreach (string name in ColumnNames.Where((_, column) => imports[column].CutTimes))
        {
            job.Notice(NoticeCodes.PrecisionLost, $"{Name}: times in {Wording.Quote(name)} were cut to the 100 ns that .NET can hold.");
        }

        foreach (string name in ColumnNames.Where((_, column) => imports[column].LostValues))
        {
            job.Notice(NoticeCodes.PrecisionLost, $"{Name}: {Wording.Quote(name)} has values beyond what .NET can hold. Invalid rows have null in their place; look them up by _row.");
        }
    }

    // The IPC reader throws all manner of exceptions at damaged input.
    private static async ValueTask<T> Guarded<T>(Input input, Func<ValueTask<T>> read)
    {
        try
        {
            return await read().ConfigureAwait(false);
        }
        catch (Exception error) when (error is not (FrameException or OperationCanceledException))
        {
            throw Damaged($"{input.Name}: the Arrow data is damaged, cut short or of a kind that Arrow for .NET cannot read ({Wording.Printable(error.Message.TrimEnd('.'), 200)}).", error);
        }
    }

    private static FrameException Damaged(string problem, Exception cause) => new(ErrorCodes.BrokenArrow, problem, "Write or copy it again from its source.", cause);

    private async ValueTask<RecordBatch?> NextAsync()
    {
        RecordBatch? batch = isExhausted ? null : await next().ConfigureAwait(false);
        isExhausted = batch is null;
        kept?.AddRange(batch is null ? [] : [batch]);
        return batch;
    }

    private Converted Import(RecordBatch batch, int column, int start, int length, Allocator allocator)
    {
        ColumnType expected = WrittenField(column).Type;
        try
        {
            Converted chunk = imports[column].Read(batch.Column(column).Data, expected, start, length, allocator);
            GC.KeepAlive(batch);
            return chunk;
        }
        catch (Exception error) when (error is InvalidDataException or ArgumentException or IndexOutOfRangeException or OverflowException)
        {
            string why = error is InvalidDataException ? error.Message : "its buffers are shorter than it says";
            throw Damaged($"{Name}: column {Wording.Quote(ColumnNames[column])} cannot be read: {why}.", error);
        }
    }

    private sealed class Morsel(ArrowReader reader, RecordBatch batch, int start, int length) : RawBatch
    {
        public override int RowCount => length;

        public override Converted Read(int column, Field field, Allocator allocator)
        {
            (Chunk held, Bitmap? unheld) = reader.Import(batch, column, start, length, allocator);
            (Chunk values, Bitmap? failed) = Conversion.Convert(held, field, allocator);
            return new Converted(values.NullAt(unheld, allocator), Bitmap.Union(unheld, failed, allocator));
        }

        public override Converted ReadOwn(int column, Field field, Allocator allocator) => reader.Import(batch, column, start, length, allocator);

        public override Chunk AsWritten(int column, Allocator allocator) => reader.Import(batch, column, start, length, allocator).Values;
    }

    /// <summary>Lets the collector see and free what the IPC reader takes.</summary>
    private sealed class ManagedAllocator : MemoryAllocator
    {
        protected override IMemoryOwner<byte> AllocateInternal(int length, out int bytesAllocated) => new Owner(GC.AllocateUninitializedArray<byte>(bytesAllocated = length));

        private sealed class Owner(byte[] bytes) : IMemoryOwner<byte>
        {
            public Memory<byte> Memory => bytes;

            public void Dispose()
            {
            }
        }
    }
}
