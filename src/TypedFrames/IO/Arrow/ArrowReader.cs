using Apache.Arrow;
using Apache.Arrow.Ipc;
using TypedFrames.Data;
using TypedFrames.Foundation;

namespace TypedFrames.IO;

/// <summary>Reads record batches: from an IPC file or stream, or from memory.</summary>
internal sealed class ArrowReader : ArrowTableReader
{
    private const ulong EndOfStream = 0xFFFFFFFF_00000000;
    private readonly Input? input;
    private Func<ValueTask<RecordBatch?>> next;
    private List<RecordBatch>? kept;
    private bool hasStarted;
    private bool isExhausted;

    private ArrowReader(Schema schema, Func<ValueTask<RecordBatch?>> next, Job job, Input? input, Action<long>? requireRoom = null)
        : base(input?.Name ?? "the Arrow data", schema, ErrorCodes.BrokenArrow, job, requireRoom) => (this.next, this.input) = (next, input);

    public override string? Path => input?.Path;

    public override bool RereadsFromMemory => Restart is null;

    /// <summary>Gives the batches from the first again, where the input can seek.</summary>
    private Func<ValueTask<(Schema Schema, Func<ValueTask<RecordBatch?>> Next)>>? Restart { get; init; }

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

    public static async ValueTask<TableReader> OpenAsync(Input input, bool isFile, FrameReadOptions options)
    {
        _ = isFile && await Guarded(input, () => IpcFraming.RequireSoundFileAsync(input, options)).ConfigureAwait(false);
        var memory = new IpcMemory(input.Length, input.Name, options);
        (Schema schema, Func<ValueTask<RecordBatch?>> next) = await StartAsync(input, isFile, memory, options).ConfigureAwait(false);
        return new ArrowReader(schema, next, input.Job, input, held => Limits.RequireRoom(memory.StoredBytes, held, input.Name, options))
        {
            Restart = input.Length is null ? null : () => StartAsync(input, isFile, new IpcMemory(input.Length, input.Name, options), options),
        };
    }

    /// <summary>Batches that cannot be asked for again are kept.</summary>
    public override ValueTask PrepareToRereadAsync()
    {
        kept ??= RereadsFromMemory ? [] : null;
        return ValueTask.CompletedTask;
    }

    public override void Dispose() => input?.Dispose();

    public override async IAsyncEnumerable<RawBatch> CutAsync(ReadPurpose purpose)
    {
        if (hasStarted && Restart is not null)
        {
            (next, isExhausted) = ((await Restart().ConfigureAwait(false)).Next, false);
        }

        hasStarted = true;
        for (int at = 0; (at < kept?.Count ? kept[at] : await NextAsync().ConfigureAwait(false)) is { } batch; at++)
        {
            for (int start = 0; start < batch.Length; start += ChunkLayout.MorselRows)
            {
                yield return new Morsel(this, batch, start, Math.Min(ChunkLayout.MorselRows, batch.Length - start));
            }
        }
    }

    private static async ValueTask<(Schema Schema, Func<ValueTask<RecordBatch?>> Next)> StartAsync(Input input, bool isFile, IpcMemory memory, FrameReadOptions options)
    {
        Job job = input.Job;
        Stream stream = isFile ? await input.MakeSeekableAsync(mustStartAtZero: true).ConfigureAwait(false) : input.ReadFrom(0);
        ArrowStreamReader ipc = isFile
            ? new ArrowFileReader(stream, memory, memory, leaveOpen: true)
            : new ArrowStreamReader(new IpcMessages(stream, input, options), memory, memory, leaveOpen: true);
        Schema schema = await Guarded(input, async () => (job.IsAsync ? await ipc.GetSchema(job.Cancellation).ConfigureAwait(false) : ipc.Schema)
            ?? throw new InvalidDataException("It has no schema")).ConfigureAwait(false);
        return (schema, () => Guarded(input, Next));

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

            return batch is null || IsWhole(batch) ? batch : throw new InvalidDataException("a batch does not have the columns or the rows that it says");
        }
    }

    private static bool IsWhole(RecordBatch batch) => batch.ColumnCount == batch.Schema.FieldsList.Count && batch.Arrays.All(column => column.Length == batch.Length);

    // The IPC reader throws all manner of exceptions at damaged input.
    private static async ValueTask<T> Guarded<T>(Input input, Func<ValueTask<T>> read)
    {
        try
        {
            return await read().ConfigureAwait(false);
        }
        catch (Exception error) when (error is not (FrameException or OperationCanceledException))
        {
            throw error is OutOfMemoryException ? Limits.OutOfMemory(input.Name, error) : Damaged(ErrorCodes.BrokenArrow, $"{input.Name}: the Arrow data is damaged, cut short or of a kind that Arrow for .NET cannot read ({Wording.Printable(error.Message.TrimEnd('.'), 200)}).", error);
        }
    }

    private async ValueTask<RecordBatch?> NextAsync()
    {
        RecordBatch? batch = isExhausted ? null : await next().ConfigureAwait(false);
        isExhausted = batch is null;
        kept?.AddRange(batch is null ? [] : [batch]);
        return batch;
    }

    private sealed class Morsel(ArrowReader reader, RecordBatch batch, int start, int length) : TypedBatch
    {
        public override int RowCount => length;

        protected override Converted Import(int column, Allocator allocator)
        {
            Converted chunk = reader.Import(batch.Column(column).Data, column, start, length, allocator);
            GC.KeepAlive(batch);
            return chunk;
        }
    }
}
