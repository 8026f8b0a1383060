using TypedFrames.Data;
using TypedFrames.Foundation;

namespace TypedFrames.IO;

/// <summary>A file or stream that takes batches. A file appears, whole, only when this is committed.</summary>
internal sealed class Output : IDisposable
{
    private readonly string name;
    private readonly FrameWriteOptions options;
    private Stream? stream;
    private AtomicFile? file;
    private TableWriter? writer;

    public Output(string path, FrameWriteOptions? options)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        (name, this.options, Format) = (path, options ?? new FrameWriteOptions(), options?.Format ?? Formats.OfPath(path));
    }

    public Output(Stream stream, FrameWriteOptions? options)
    {
        ArgumentNullException.ThrowIfNull(stream);
        (name, this.stream, this.options, Format) = ("the stream", stream, options ?? new FrameWriteOptions(), options?.Format ?? FrameFormat.Csv);
    }

    public FrameFormat Format { get; }

    public long RowCount { get; private set; }

    /// <summary>Writes all of a source, and gives its number of rows.</summary>
    public async ValueTask<long> CopyAsync(FrameSource source, Job job)
    {
        using TableReader reader = await source.OpenAsync(job).ConfigureAwait(false);
        (Field[] fields, IAsyncEnumerable<Batch> batches) = await UntypedRead.StreamAsync(reader, job, keepsRows: true).ConfigureAwait(false);
        await AppendAsync(fields, batches, job).ConfigureAwait(false);
        await CommitAsync(job).ConfigureAwait(false);
        return RowCount;
    }

    public ValueTask AppendAsync(Field[] fields, IAsyncEnumerable<Batch> batches, Job job) => Guarded(async () =>
    {
        if (writer is null)
        {
            stream ??= (file = new AtomicFile(name, job.IsAsync)).Stream;
            writer = Format switch
            {
                FrameFormat.Csv => new CsvWriter(stream, fields, Delimiters.For(options.Delimiter, name)),
                FrameFormat.JsonLines => new JsonLinesWriter(stream, fields),
                _ => new ArrowWriter(stream, fields, isFile: Format == FrameFormat.Arrow),
            };
            await writer.StartAsync(job).ConfigureAwait(false);
        }

        await foreach ((int rows, TableWriter.Emit emit) in job.MapAsync(batches.Where(batch => batch.RowCount > 0), batch => (batch.RowCount, writer.Encode(batch))).ConfigureAwait(false))
        {
            await emit(job).ConfigureAwait(false);
            RowCount += rows;
        }
    });

    public ValueTask CommitAsync(Job job) => Guarded(async () =>
    {
        job.OnNotice += options.OnNotice;
        await writer!.FinishAsync(job).ConfigureAwait(false);
        await job.Either(stream!.Flush, () => stream!.FlushAsync(job.Cancellation)).ConfigureAwait(false);
        job.Cancellation.ThrowIfCancellationRequested();
        file?.Commit();
    });

    public void Dispose() => file?.Dispose();

    private async ValueTask Guarded(Func<ValueTask> write)
    {
        try
        {
            await write().ConfigureAwait(false);
        }
        catch (Exception error) when (FileErrors.Covers(error))
        {
            throw FileErrors.Writing(name, error);
        }
    }
}
