using System.IO.Compression;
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
    private GZipStream? compressed;
    private TableWriter? writer;
    private string? remarkOnCommas;

    public Output(string path, FrameWriteOptions? options)
    {
        ArgumentNullException.ThrowIfNull(path);
        (name, this.options, Format) = (path, options ?? new FrameWriteOptions(), options?.Format ?? Formats.OfPath(path));
    }

    public Output(Stream stream, FrameWriteOptions? options)
    {
        ArgumentNullException.ThrowIfNull(stream);
        (name, this.stream, this.options, Format) = ("the stream", stream, options ?? new FrameWriteOptions(), options?.Format ?? FrameFormat.Csv);
    }

    public FrameFormat Format { get; }

    /// <summary>Whether it goes by way of Arrow, which must know its unit of time beforehand.</summary>
    public bool IsArrow => Format is FrameFormat.Arrow or FrameFormat.ArrowStream or FrameFormat.Parquet;

    public long RowCount { get; private set; }

    /// <summary>Saves what must not be lost with the old file, once the new one is on the disk.</summary>
    public Action? BeforeReplacing { get; init; }

    /// <summary>Writes all of a source, and gives its number of rows.</summary>
    public async ValueTask<long> CopyAsync(FrameSource source, Job job)
    {
        using TableReader reader = await source.OpenAsync(job).ConfigureAwait(false);
        (Field[] fields, IAsyncEnumerable<Batch> batches) = await UntypedRead.StreamAsync(reader, job).ConfigureAwait(false);
        await StartAsync(fields, job).ConfigureAwait(false);
        await AppendAsync(batches, job).ConfigureAwait(false);
        await CommitAsync(job).ConfigureAwait(false);
        return RowCount;
    }

    /// <summary>Opens the file and writes its header. This comes first, once.</summary>
    public ValueTask StartAsync(Field[] fields, Job job) => Guarded(() =>
    {
        bool isGzip = (Format == FrameFormat.Parquet ? null : options.Compression) switch
        {
            null => Formats.IsCompressed(name),
            FrameCompression.None => false,
            FrameCompression.Gzip => true,
            var other => throw new FrameException(ErrorCodes.Usage, $"{name}: only Parquet can be compressed with {other}.", "Use gzip, or write Parquet."),
        };
        stream ??= (file = new AtomicFile(name, job.IsAsync)).Stream;
        Stream target = isGzip ? compressed = new GZipStream(stream, CompressionLevel.Optimal, leaveOpen: true) : stream;
        byte delimiter = DelimiterFor(fields);
        writer = Format switch
        {
            FrameFormat.Csv => new CsvWriter(target, fields, delimiter),
            FrameFormat.JsonLines or FrameFormat.Json => new JsonRowWriter(target, fields, isArray: Format == FrameFormat.Json),
            FrameFormat.Arrow or FrameFormat.ArrowStream => new ArrowWriter(target, fields, isFile: Format == FrameFormat.Arrow),
            _ => FormatAddOn.For(Format, name).Write(target, fields, options),
        };
        return writer.StartAsync(job);
    });

    /// <summary>Encodes a batch, on any thread. What it gives puts the batch out, and must be called in order.</summary>
    public TableWriter.Emit Encode(Batch batch)
    {
        TableWriter.Emit? emit = batch.RowCount == 0 ? null : writer!.Encode(batch);
        return job =>
        {
            RowCount += batch.RowCount;
            return emit is null ? ValueTask.CompletedTask : Guarded(() => emit(job));
        };
    }

    public async ValueTask AppendAsync(IAsyncEnumerable<Batch> batches, Job job)
    {
        await foreach (TableWriter.Emit emit in job.MapAsync(batches, Encode).ConfigureAwait(false))
        {
            await emit(job).ConfigureAwait(false);
        }
    }

    public async ValueTask CommitAsync(Job job)
    {
        await SealAsync(job).ConfigureAwait(false);
        await ReplaceAsync(job).ConfigureAwait(false);
    }

    /// <summary>The first half of committing: all that needs room, and all that can be cancelled.</summary>
    public ValueTask SealAsync(Job job) => Guarded(async () =>
    {
        job.OnNotice += options.OnNotice;
        if (remarkOnCommas is not null)
        {
            job.Notice(NoticeCodes.ValueFormat, remarkOnCommas);
        }

        await writer!.FinishAsync(job).ConfigureAwait(false);
        if (compressed is not null)
        {
            await job.Either(compressed.Dispose, () => compressed.DisposeAsync().AsTask()).ConfigureAwait(false);
        }

        await job.Either(stream!.Flush, () => stream!.FlushAsync(job.Cancellation)).ConfigureAwait(false);
        job.Cancellation.ThrowIfCancellationRequested();
        if (file is not null)
        {
            await job.Either(file.Seal, () => Task.Run(file.Seal)).ConfigureAwait(false);
        }
    });

    /// <summary>The second half: puts the file in place.</summary>
    public ValueTask ReplaceAsync(Job job) => Guarded(() =>
    {
        BeforeReplacing?.Invoke();
        return file?.CommitAsync(job) ?? ValueTask.CompletedTask;
    });

    // Gzip that was not committed is left unfinished, so that no reader takes it for whole.
    public void Dispose()
    {
        using (file)
        {
            (writer as IDisposable)?.Dispose();
        }
    }

    /// <summary>Among a few invalid rows, nothing but semicolons may be left to show that 1.250 is over a thousand.</summary>
    private byte DelimiterFor(Field[] fields)
    {
        byte usual = Delimiters.For(options.Delimiter, name);
        Field? Having(FoundMarks mark) => Array.Find(fields, field => field.Marks.HasFlag(mark) && field.Type == ColumnType.String);
        if (Having(FoundMarks.Comma) is not { } marked)
        {
            return usual;
        }

        bool takesSemicolons = Format == FrameFormat.Csv && Having(FoundMarks.Point) is null && (usual == ';' || (usual == ',' && options.Delimiter is null));
        string outcome = takesSemicolons ? "so the fields are separated by semicolons" : "which this file cannot show. Before you read it again, give that column a format in its contract, such as #.##0,0";
        remarkOnCommas = $"{name}: {Wording.Quote(marked.Name)} is written as it came, with a decimal comma, {outcome}.";
        return takesSemicolons ? (byte)';' : usual;
    }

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
