using Apache.Arrow;
using Apache.Arrow.Ipc;
using TypedFrames.Data;
using TypedFrames.Foundation;
using Field = TypedFrames.Data.Field;

namespace TypedFrames.IO;

/// <summary>Writes an Arrow IPC file or stream.</summary>
internal sealed class ArrowWriter : TableWriter
{
    private readonly ArrowExport export;
    private readonly ArrowStreamWriter ipc;

    public ArrowWriter(Stream stream, Field[] fields, bool isFile)
    {
        export = new ArrowExport(fields);

        // A file's footer holds positions, which must count from where the file starts.
        ipc = isFile ? new ArrowFileWriter(new CountingStream(stream), export.Schema, leaveOpen: true) : new ArrowStreamWriter(stream, export.Schema, leaveOpen: true);
    }

    public override ValueTask StartAsync(Job job) => job.Either(ipc.WriteStart, () => ipc.WriteStartAsync(job.Cancellation));

    public override Emit Encode(Batch batch)
    {
        RecordBatch wrapped = export.Wrap(batch);
        return job => job.Either(() => ipc.WriteRecordBatch(wrapped), () => ipc.WriteRecordBatchAsync(wrapped, job.Cancellation));
    }

    public override ValueTask FinishAsync(Job job) => job.Either(ipc.WriteEnd, () => ipc.WriteEndAsync(job.Cancellation));

    private sealed class CountingStream(Stream inner) : Stream
    {
        private long written;

        public override bool CanRead => false;

        // The file writer insists on this, though it only asks for the position.
        public override bool CanSeek => true;

        public override bool CanWrite => true;

        public override long Length => written;

        public override long Position { get => written; set => throw new NotSupportedException(); }

        public override void Write(ReadOnlySpan<byte> buffer)
        {
            written += buffer.Length;
            inner.Write(buffer);
        }

        public override ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default)
        {
            written += buffer.Length;
            return inner.WriteAsync(buffer, cancellationToken);
        }

        public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

        public override Task WriteAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
            WriteAsync(buffer.AsMemory(offset, count), cancellationToken).AsTask();

        public override void Flush() => inner.Flush();

        public override Task FlushAsync(CancellationToken cancellationToken) => inner.FlushAsync(cancellationToken);

        public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

        public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

        public override void SetLength(long value) => throw new NotSupportedException();
    }
}
