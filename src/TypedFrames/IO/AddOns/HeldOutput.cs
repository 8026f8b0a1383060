using System.Buffers;
using TypedFrames.Foundation;

namespace TypedFrames.IO;

/// <summary>
/// Holds what a library writes until a job passes it on. So the real stream is written as the job
/// waits, its errors never pass through the library, and a file that is given up gets no footer.
/// </summary>
internal sealed class HeldOutput(Stream target) : Stream
{
    private readonly ArrayBufferWriter<byte> held = new();
    private long passed;

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => passed + held.WrittenCount;

    public override long Position { get => Length; set => throw new NotSupportedException(); }

    public async ValueTask PassOnAsync(Job job)
    {
        await job.WriteAsync(target, held.WrittenMemory).ConfigureAwait(false);
        passed += held.WrittenCount;
        held.ResetWrittenCount();
    }

    public override void Write(ReadOnlySpan<byte> buffer) => held.Write(buffer);

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default)
    {
        Write(buffer.Span);
        return ValueTask.CompletedTask;
    }

    public override Task WriteAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) => WriteAsync(buffer.AsMemory(offset, count), cancellationToken).AsTask();

    public override void Flush()
    {
    }

    public override Task FlushAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();
}
