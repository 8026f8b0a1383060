using System.Buffers;

namespace TypedFrames.IO;

/// <summary>Writes what some bytes become. It is given none once, at their end.</summary>
internal delegate void ByteFilter(ReadOnlySpan<byte> bytes, IBufferWriter<byte> output);

/// <summary>Another stream's bytes, as a filter changes them. It owns that stream.</summary>
internal sealed class FilterStream(Stream source, ByteFilter filter) : ReadOnlyStream
{
    private readonly byte[] read = new byte[64 * 1024];
    private readonly ArrayBufferWriter<byte> output = new();
    private ReadOnlyMemory<byte> waiting;
    private bool isDone;

    public override int Read(Span<byte> buffer)
    {
        while (waiting.IsEmpty && !isDone)
        {
            Filter(source.Read(read));
        }

        return Drain(ref waiting, buffer);
    }

    public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
    {
        while (waiting.IsEmpty && !isDone)
        {
            Filter(await source.ReadAsync(read, cancellationToken).ConfigureAwait(false));
        }

        return Drain(ref waiting, buffer.Span);
    }

    protected override void Dispose(bool disposing)
    {
        source.Dispose();
        base.Dispose(disposing);
    }

    private void Filter(int length)
    {
        output.ResetWrittenCount();
        filter(read.AsSpan(0, length), output);
        (waiting, isDone) = (output.WrittenMemory, length == 0);
    }
}
