using TypedFrames.Foundation;

namespace TypedFrames.IO;

/// <summary>A seekable stream as it is lent to a library, which cannot close it, nor pass its failure off as damage to the file.</summary>
internal sealed class WatchedInput(Stream source, string name, CancellationToken cancellation) : Stream
{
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
        cancellation.ThrowIfCancellationRequested();
        source.Position = Position;
        try
        {
            // Libraries take a short read for the end.
            int length = source.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
            Position += length;
            return length;
        }
        catch (Exception error)
        {
            failure = error;
            throw;
        }
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override long Seek(long offset, SeekOrigin origin) =>
        offset + origin switch { SeekOrigin.Begin => 0, SeekOrigin.Current => Position, _ => Length } is >= 0 and var place ? Position = place : throw new IOException("The file is too short.");

    public override void Flush()
    {
    }

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
