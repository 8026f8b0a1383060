using System.Text;
using TypedFrames.Foundation;

namespace TypedFrames.IO;

/// <summary>Gives bytes that were already read, and then the rest of their stream, whose errors it words.</summary>
internal sealed class ReplayStream(ReadOnlyMemory<byte> head, Stream rest, string name) : ReadOnlyStream
{
    private long position;

    /// <summary>The last eight bytes that were read, the latest lowest.</summary>
    public ulong Tail { get; private set; }

    public override long Position { get => position; set => throw new NotSupportedException(); }

    public override int Read(Span<byte> buffer)
    {
        try
        {
            return Note(buffer[..(head.IsEmpty ? rest.Read(buffer) : Drain(ref head, buffer))]);
        }
        catch (Exception error) when (IsExpected(error))
        {
            throw Explain(error);
        }
    }

    public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
    {
        try
        {
            int length = head.IsEmpty ? await rest.ReadAsync(buffer, cancellationToken).ConfigureAwait(false) : Drain(ref head, buffer.Span);
            return Note(buffer.Span[..length]);
        }
        catch (Exception error) when (IsExpected(error))
        {
            throw Explain(error);
        }
    }

    private static bool IsExpected(Exception error) => FileErrors.Covers(error) || error is InvalidDataException or DecoderFallbackException;

    private FrameException Explain(Exception error) => error switch
    {
        InvalidDataException => new(ErrorCodes.BrokenArchive, $"{name}: the gzip data is damaged or cut short.", "Compress or copy it again from its source.", error),
        DecoderFallbackException => new(ErrorCodes.Encoding, $"{name}: the text is damaged, cut short or in another encoding.", TextDecoding.Advice, error),
        _ => FileErrors.Reading(name, error),
    };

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
