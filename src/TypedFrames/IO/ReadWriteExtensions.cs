using Apache.Arrow;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.IO;
using TypedFrames.Operations;
using TypedFrames.Shared;

namespace TypedFrames;

/// <summary>Gets data into frames and out of them, with no checks.</summary>
public static class ReadWriteExtensions
{
    extension(Frame)
    {
        /// <summary>Reads a table with no contract. The type of each column of delimited text holds for all of its rows.</summary>
        /// <exception cref="FrameException">The source cannot be read.</exception>
        public static Frame Read(FrameSource source, FrameLoadOptions? options = null, CancellationToken cancellationToken = default) =>
            Job.Run(options, Reading(source), cancellationToken);

        /// <summary>Reads a table with no contract, without blocking.</summary>
        /// <exception cref="FrameException">The source cannot be read.</exception>
        public static Task<Frame> ReadAsync(FrameSource source, FrameLoadOptions? options = null, CancellationToken cancellationToken = default) =>
            Job.RunAsync(options, Reading(source), cancellationToken);

        /// <summary>Reads a table with no contract in bounded memory. Every batch has the same types, and there is always at least one.</summary>
        /// <exception cref="FrameException">The source cannot be read.</exception>
        public static IEnumerable<Frame> ReadBatches(FrameSource source, FrameLoadOptions? options = null, CancellationToken cancellationToken = default) =>
            Job.Enumerate(options, ReadingBatches(source), cancellationToken);

        /// <summary>Reads a table with no contract in bounded memory, without blocking.</summary>
        /// <exception cref="FrameException">The source cannot be read.</exception>
        public static IAsyncEnumerable<Frame> ReadBatchesAsync(FrameSource source, FrameLoadOptions? options = null, CancellationToken cancellationToken = default) =>
            Job.EnumerateAsync(options, ReadingBatches(source), cancellationToken);

        /// <summary>Finds a table's columns and types without keeping its rows.</summary>
        /// <exception cref="FrameException">The source cannot be read.</exception>
        public static InferredColumns InferColumns(FrameSource source, FrameInferOptions? options = null, CancellationToken cancellationToken = default) =>
            Job.Run(options, job => InferredColumns.ReadAsync(source, options?.Head, job), cancellationToken);

        /// <summary>Finds a table's columns and types without keeping its rows, and without blocking.</summary>
        /// <exception cref="FrameException">The source cannot be read.</exception>
        public static Task<InferredColumns> InferColumnsAsync(FrameSource source, FrameInferOptions? options = null, CancellationToken cancellationToken = default) =>
            Job.RunAsync(options, job => InferredColumns.ReadAsync(source, options?.Head, job), cancellationToken);

        /// <summary>Makes a frame of schema records, of anonymous objects or of single values. No value checks are run.</summary>
        /// <exception cref="FrameException">The type is none of those, or a property that is not nullable is null.</exception>
        public static Frame<T> From<T>(IEnumerable<T> rows)
        {
            ArgumentNullException.ThrowIfNull(rows);
            return ClrType.Rows<T>()?.Write(rows) ?? throw new FrameException(
                ErrorCodes.UnsupportedType, $"No frame can be made of these rows: {ClrType.Of(typeof(T)).WhyNoRow()}.", "Make the type a partial record, and mark it [FrameSchema].");
        }
    }

    /// <summary>Writes the frame in the format that the path's extension names. If that fails, a file that was there is left whole.</summary>
    /// <exception cref="FrameException">The file cannot be written.</exception>
    public static void Write(this Frame frame, string path, FrameWriteOptions? options = null, CancellationToken cancellationToken = default) =>
        Job.Run(options, Writing(frame, new Output(path, options)), cancellationToken);

    /// <summary>Writes the frame to a stream, which is left open.</summary>
    /// <exception cref="FrameException">The stream cannot be written.</exception>
    public static void Write(this Frame frame, Stream stream, FrameWriteOptions? options = null, CancellationToken cancellationToken = default) =>
        Job.Run(options, Writing(frame, new Output(stream, options)), cancellationToken);

    /// <inheritdoc cref="Write(Frame, string, FrameWriteOptions?, CancellationToken)"/>
    public static Task WriteAsync(this Frame frame, string path, FrameWriteOptions? options = null, CancellationToken cancellationToken = default) =>
        Job.RunAsync(options, Writing(frame, new Output(path, options)), cancellationToken);

    /// <inheritdoc cref="Write(Frame, Stream, FrameWriteOptions?, CancellationToken)"/>
    public static Task WriteAsync(this Frame frame, Stream stream, FrameWriteOptions? options = null, CancellationToken cancellationToken = default) =>
        Job.RunAsync(options, Writing(frame, new Output(stream, options)), cancellationToken);

    /// <summary>The frame's chunks as record batches, which share its memory and need no disposing. There is always at least one.</summary>
    public static IReadOnlyList<RecordBatch> ToRecordBatches(this Frame frame)
    {
        frame = Arguments.Given(frame).Finished();
        ArrowExport export = ExportOf(frame);
        return frame.RowCount == 0 ? [frame.ToRecordBatch()] : [.. frame.GetBatches().Select(export.Wrap)];
    }

    /// <summary>The frame as one record batch, which takes a copy if it has several chunks.</summary>
    /// <exception cref="FrameException">A column is over the 2 GB that one batch can hold.</exception>
    [Shaping(ShapeEffect.Exports)]
    public static RecordBatch ToRecordBatch(this Frame frame)
    {
        frame = Arguments.Given(frame).Finished();
        return ExportOf(frame).Wrap(new Batch(
            checked((int)frame.RowCount),
            [.. frame.FrameColumns.Select(column => column.Data.Chunks switch
            {
                [] => Chunk.Nulls(column.Type, 0, Allocator.Heap),
                [var only] => only,
                var chunks => Chunk.Concat(chunks, Allocator.Heap),
            })]));
    }

    private static ArrowExport ExportOf(Frame frame) => new([.. frame.FrameColumns.Select(column => ArrowTimes.Describe(column.Data))]);

    private static Func<Job, ValueTask<Frame>> Reading(FrameSource source) => job => job.ObserveAsync("read", () => UntypedRead.LoadAsync(source, job), frame => new(frame.RowCount));

    private static Func<Job, IAsyncEnumerable<Frame>> ReadingBatches(FrameSource source) =>
        job => job.Observe("read", UntypedRead.BatchesAsync(source, job), (before, batch) => new((before.Rows ?? 0) + batch.RowCount));

    private static Func<Job, ValueTask<long>> Writing(FrameSource frame, Output output) => async job =>
    {
        using (output)
        {
            return await job.ObserveAsync("write", () => output.CopyAsync(frame, job), rows => new(rows)).ConfigureAwait(false);
        }
    };
}
