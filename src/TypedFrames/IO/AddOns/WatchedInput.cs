using Microsoft.Win32.SafeHandles;
using TypedFrames.Foundation;

namespace TypedFrames.IO;

/// <summary>A seekable stream as it is lent to a library, which cannot close it, nor pass its failure off as damage to the file.</summary>
internal sealed class WatchedInput(Stream source, string name, CancellationToken cancellation) : Stream
{
    private readonly Lock turn = new();
    private readonly SafeFileHandle? file = source.GetType() == typeof(FileStream) ? ((FileStream)source).SafeFileHandle : null;
    private Exception? failure;

    public override bool CanRead => true;

    public override bool CanSeek => true;

    public override bool CanWrite => false;

    public override long Length { get; } = source.Length;

    public override long Position { get; set; }

    /// <summary>Throws what really went wrong, if the library failed because reading did.</summary>
    public void ThrowIfFailed()
    {
        cancellation.ThrowIfCancellationRequested();
        if (failure is not null)
        {
            throw FileErrors.Reading(name, failure);
        }
    }

    public override int Read(Span<byte> buffer)
    {
        int length = Fill(Position, buffer);
        Position += length;
        return length;
    }

    /// <summary>Fills a buffer from anywhere, on any thread, and leaves the position as it is.</summary>
    public void ReadAt(long place, Span<byte> buffer) => _ = place >= 0 && Fill(place, buffer) == buffer.Length ? 0 : throw new EndOfStreamException("the file is too short");

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override long Seek(long offset, SeekOrigin origin) =>
        offset + origin switch { SeekOrigin.Begin => 0, SeekOrigin.Current => Position, _ => Length } is >= 0 and var place ? Position = place : throw new IOException("The file is too short.");

    public override void Flush()
    {
    }

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    // Libraries take a short read for the end.
    private int Fill(long place, Span<byte> buffer)
    {
        cancellation.ThrowIfCancellationRequested();
        try
        {
            if (file is null)
            {
                lock (turn)
                {
                    source.Position = Math.Min(place, Length);
                    return source.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
                }
            }

            int length = 0;
            for (int more = 1; more > 0 && length < buffer.Length; length += more)
            {
                more = RandomAccess.Read(file, buffer[length..], place + length);
            }

            return length;
        }
        catch (Exception error)
        {
            failure = error;
            throw;
        }
    }
}
