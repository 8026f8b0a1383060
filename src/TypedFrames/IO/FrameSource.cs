using System.Data;
using System.Data.Common;
using Apache.Arrow;
using Apache.Arrow.Ipc;
using TypedFrames.Foundation;
using TypedFrames.IO;
using TypedFrames.Operations;

namespace TypedFrames;

/// <summary>Data for a verb to read. Paths, streams, frames, record batches, data readers and data tables convert to this by themselves.</summary>
public sealed class FrameSource
{
    private readonly Func<Job, SourceGuide, ValueTask<TableReader>> open;
    private readonly FrameReadOptions? options;

    private FrameSource(Func<Job, SourceGuide, ValueTask<TableReader>> open, FrameReadOptions? options = null)
    {
        this.open = open;
        this.options = options;
    }

    /// <summary>The file, folder or pattern that it names, if any.</summary>
    internal string? Path { get; private init; }

    /// <summary>The frame that it is, if it is one.</summary>
    internal Frame? Frame { get; private init; }

    /// <summary>The table in a database that it is, if it is one.</summary>
    internal IEngineTable? Engine { get; private init; }

    internal FrameReadOptions ReadOptions => options ?? FrameReadOptions.Default;

    private Stream? Stream { get; init; }

    private bool IsUsedUp { get; init; }

    /// <summary>Gives the same bytes with other options. Null where the data has types of its own.</summary>
    private Func<FrameReadOptions, FrameSource>? Reread { get; init; }

    /// <inheritdoc cref="From(string, FrameReadOptions?)"/>
    public static implicit operator FrameSource(string path) => From(path);

    /// <inheritdoc cref="From(Stream, FrameReadOptions?)"/>
    public static implicit operator FrameSource(Stream stream) => From(stream);

    /// <inheritdoc cref="From(Frame)"/>
    public static implicit operator FrameSource(Frame frame) => From(frame);

    /// <inheritdoc cref="From(RecordBatch, FrameReadOptions?)"/>
    public static implicit operator FrameSource(RecordBatch batch) => From(batch);

    /// <inheritdoc cref="From(DbDataReader, FrameReadOptions?)"/>
    public static implicit operator FrameSource(DbDataReader reader) => From(reader);

    /// <inheritdoc cref="From(DataTable, FrameReadOptions?)"/>
    public static implicit operator FrameSource(DataTable table) => From(table);

    /// <summary>A file, whose content says its format; or a folder or a pattern such as <c>sales/*.csv</c>, whose files make one table.</summary>
    public static FrameSource From(string path, FrameReadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        return new FrameSource((job, guide) => FileSetReader.OpenAsync(path, options ?? FrameReadOptions.Default, guide, job), options) { Path = path, Reread = other => From(path, other) };
    }

    /// <summary>A file's bytes, from the stream's position on. The stream is left open.</summary>
    public static FrameSource From(Stream stream, FrameReadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        return new FrameSource((job, guide) => Formats.OpenAsync(new Input(options?.Upload?.Name ?? "the stream", stream, isFile: false, job), options ?? FrameReadOptions.Default, guide), options)
        {
            Stream = stream,
            Reread = other => From(stream, other),
        };
    }

    /// <summary>A frame in memory.</summary>
    public static FrameSource From(Frame frame)
    {
        ArgumentNullException.ThrowIfNull(frame);
        return new FrameSource((_, _) => new ValueTask<TableReader>(new FrameReader(frame.Finished()))) { Frame = frame };
    }

    /// <summary>A record batch. A frame copies what it keeps, so the batch may be disposed of afterwards.</summary>
    public static FrameSource From(RecordBatch batch, FrameReadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(batch);
        return new FrameSource((job, _) => new ValueTask<TableReader>(ArrowReader.Of(batch, job)), options);
    }

    /// <summary>A stream of record batches. Neither the stream nor its batches are disposed of.</summary>
    public static FrameSource From(IArrowArrayStream batches, FrameReadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(batches);
        return new FrameSource((job, _) => new ValueTask<TableReader>(ArrowReader.Of(batches, job)), options) { IsUsedUp = true };
    }

    /// <summary>The rest of a data reader's current result. The reader is left open, and its own exceptions come through.</summary>
    public static FrameSource From(DbDataReader reader, FrameReadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(reader);
        return new FrameSource((job, _) => new ValueTask<TableReader>(new AdoReader(reader, ownsSource: false, job)), options) { IsUsedUp = true };
    }

    /// <summary>The rows of a data table that are not deleted.</summary>
    public static FrameSource From(DataTable table, FrameReadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(table);
        return new FrameSource((job, _) => new ValueTask<TableReader>(new AdoReader(table.CreateDataReader(), ownsSource: true, job)), options);
    }

    internal static FrameSource Of(IEngineTable table) => new((job, _) => table.OpenAsync(job)) { Engine = table };

    internal static FrameSource Of(Func<Job, ValueTask<TableReader>> open) => new((job, _) => open(job));

    /// <summary>The same data, as a source that can be opened again and again. A stream is taken into memory for that.</summary>
    internal async ValueTask<FrameSource> RepeatableAsync(Job job)
    {
        if (Stream is not { } stream)
        {
            return IsUsedUp ? From(await UntypedRead.LoadAsync(this, job.Quiet()).ConfigureAwait(false)) : this;
        }

        using var copy = new MemoryStream();
        await job.Either(() => stream.CopyTo(copy), () => stream.CopyToAsync(copy, job.Cancellation)).ConfigureAwait(false);
        (byte[] bytes, int length) = (copy.GetBuffer(), (int)copy.Length);
        FrameSource Held(FrameReadOptions? read) => new((again, guide) => From(new MemoryStream(bytes, 0, length), read).open(again, guide), read) { Reread = Held };
        return Held(options);
    }

    /// <summary>The same data, with the cells of delimited text and sheets left as they are written.</summary>
    internal FrameSource AsWritten() => Reread?.Invoke(ReadOptions with { AsText = true, KeepsWhatIsSaid = true }) ?? this;

    internal ValueTask<TableReader> OpenAsync(Job job, SourceGuide? guide = null)
    {
        // Where a job reads several sources, each one's notices go to its own listener.
        job.OnNotice = options?.OnNotice;
        return open(job, guide ?? SourceGuide.None);
    }
}
