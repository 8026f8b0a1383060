using TypedFrames.Foundation;

namespace TypedFrames.IO;

/// <summary>Passes an IPC stream on unchanged, but each message only once its metadata has been looked over.</summary>
internal sealed class IpcMessages(Stream source, Input input, FrameReadOptions options) : ReadOnlyStream
{
    private ReadOnlyMemory<byte> waiting;
    private long bodyLeft;
    private bool hasSchema;

    // Only a blocking job reads this way.
    public override int Read(Span<byte> buffer)
    {
        Job.Completed(PrepareAsync());
        return waiting.IsEmpty ? Passed(source.Read(buffer[..(int)Math.Min(buffer.Length, bodyLeft)])) : Drain(ref waiting, buffer);
    }

    public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
    {
        await PrepareAsync().ConfigureAwait(false);
        return waiting.IsEmpty ? Passed(await source.ReadAsync(buffer[..(int)Math.Min(buffer.Length, bodyLeft)], cancellationToken).ConfigureAwait(false)) : Drain(ref waiting, buffer.Span);
    }

    private int Passed(int length)
    {
        bodyLeft -= length;
        return length;
    }

    private async ValueTask<bool> PrepareAsync()
    {
        if (waiting.IsEmpty && bodyLeft == 0)
        {
            (waiting, int start) = await IpcFraming.ReadMessageAsync(source, input).ConfigureAwait(false);
            if (start < waiting.Length)
            {
                var metadata = new IpcMetadata(waiting.Span[start..], input.Name, options);
                (bodyLeft, hasSchema) = (hasSchema ? metadata.RequireBatch(kind: null) : metadata.RequireSchemaMessage(), true);
            }
        }

        return true;
    }
}
