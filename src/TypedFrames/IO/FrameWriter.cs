using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.IO;
using TypedFrames.Operations;

namespace TypedFrames;

/// <summary>Writes a table frame by frame. A file appears, whole, when the writer is committed; disposing of it before that leaves an old one as it was.</summary>
/// <remarks>One call may be under way at a time.</remarks>
public sealed class FrameWriter : IDisposable
{
    private readonly Output output;
    private readonly FrameWriteOptions? options;
    private Field[]? fields;
    private bool isOpen = true;

    /// <summary>Starts a file in the format that the path's extension names.</summary>
    public FrameWriter(string path, FrameWriteOptions? options = null) => (output, this.options) = (new Output(path, options), options);

    /// <summary>Starts a table on a stream, which is left open.</summary>
    public FrameWriter(Stream stream, FrameWriteOptions? options = null) => (output, this.options) = (new Output(stream, options), options);

    /// <summary>The rows that have been appended.</summary>
    public long RowCount => output.RowCount;

    /// <summary>Adds a frame's rows. The first frame, which may be empty, settles the columns.</summary>
    /// <exception cref="FrameException">The frame has other columns than the first, or writing failed.</exception>
    public void Append(Frame frame, CancellationToken cancellationToken = default) => Job.Run(options, Appending(frame), cancellationToken);

    /// <inheritdoc cref="Append"/>
    public Task AppendAsync(Frame frame, CancellationToken cancellationToken = default) => Job.RunAsync(options, Appending(frame), cancellationToken);

    /// <summary>Ends the table, and puts a file in place.</summary>
    /// <exception cref="FrameException">Writing failed.</exception>
    public void Commit(CancellationToken cancellationToken = default) => Job.Run(options, CommitAsync, cancellationToken);

    /// <inheritdoc cref="Commit"/>
    public Task CommitAsync(CancellationToken cancellationToken = default) => Job.RunAsync(options, CommitAsync, cancellationToken);

    /// <inheritdoc/>
    public void Dispose()
    {
        isOpen = false;
        output.Dispose();
    }

    /// <summary>Commits a file that goes with this one too: once this is wholly on the disk, and before it is put in place.</summary>
    internal void CommitAfter(Action commitOther, CancellationToken cancellation) => Job.Run(options, job => CommitAsync(commitOther, job), cancellation);

    private Func<Job, ValueTask<bool>> Appending(Frame frame) => job => job.ObserveAsync("write", () => AppendAsync(frame, job), _ => new(frame.RowCount));

    private async ValueTask<bool> AppendAsync(Frame frame, Job job)
    {
        ArgumentNullException.ThrowIfNull(frame);
        frame = frame.Finished();
        Field[] given = [.. frame.FrameColumns.Select(column => (output.IsArrow ? ArrowTimes.Describe(column.Data) : column.Data.Field) with { IsNullable = true })];
        Field.RequireSame(fields ?? given, given);

        // A failure leaves the table half written, so the writer stays closed.
        Close();
        if (fields is null)
        {
            await output.StartAsync(fields = given, job).ConfigureAwait(false);
        }

        await output.AppendAsync(frame.GetBatches().SelectMany(Morsels).ToAsyncEnumerable(), job).ConfigureAwait(false);
        return isOpen = true;
    }

    private static IEnumerable<Batch> Morsels(Batch batch) => Enumerable.Range(0, (batch.RowCount - 1) / ChunkLayout.MorselRows + 1).Select(morsel =>
    {
        int start = morsel * ChunkLayout.MorselRows, length = Math.Min(ChunkLayout.MorselRows, batch.RowCount - start);
        return new Batch(length, Array.ConvertAll(batch.Columns, column => column.Slice(start, length)));
    });

    private ValueTask<bool> CommitAsync(Job job) => CommitAsync(null, job);

    private async ValueTask<bool> CommitAsync(Action? commitOther, Job job)
    {
        if (fields is null)
        {
            throw new InvalidOperationException("Append a frame first, if only an empty one: it gives the table its columns.");
        }

        Close();
        await output.SealAsync(job).ConfigureAwait(false);
        commitOther?.Invoke();
        await output.ReplaceAsync(job).ConfigureAwait(false);
        return true;
    }

    private void Close() => isOpen = isOpen ? false : throw new InvalidOperationException("The writer has been committed or disposed of, or has failed.");
}
