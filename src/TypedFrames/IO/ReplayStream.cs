using TypedFrames.Foundation;

namespace TypedFrames.IO;

/// <summary>Gives bytes that were already read, and then the rest of their stream, whose errors it words.</summary>
internal sealed class ReplayStream(ReadOnlyMemory<byte> head, Stream rest, string name) : Stream
{
    private long position;

    /// <summary>The last eight bytes that were read, the latest lowest.</summary>
    public ulong Tail { get; private set; }

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => position; set => throw new NotSupportedException(); }

    public override int Read(Span<byte> buffer)
    {
        try
        {
            return Note(buffer[..(head.IsEmpty ? rest.Read(buffer) : Replay(buffer))]);
        }
        catch (Exception error) when (FileErrors.Covers(error))
        {
            throw FileErrors.Reading(name, error);
        }
    }

    public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
    {
        try
        {
            int length = head.IsEmpty ? await rest.ReadAsync(buffer, cancellationToken).ConfigureAwait(false) : Replay(buffer.Span);
            return Note(buffer.Span[..length]);
        }
        catch (Exception error) when (FileErrors.Covers(error))
        {
            throw FileErrors.Reading(name, error);
        }
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override Task<int> ReadAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
        ReadAsync(buffer.AsMemory(offset, count), cancellationToken).AsTask();

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    private int Replay(Span<byte> buffer)
    {
        int length = Math.Min(buffer.Length, head.Length);
        head.Span[..length].CopyTo(buffer);
        head = head[length..];
        return length;
    }

    private int Note(ReadOnlySpan<byte> read)
    {
        foreach (byte value in read[Math.Max(0, read.Length - sizeof(ulong))..])
        {
            Tail = Tail << 8 | value;
        }

        position += read.Length;
        return read.Length;
    }
}
