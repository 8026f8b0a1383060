using System.Buffers.Binary;

namespace TypedFrames.IO;

/// <summary>Finds the metadata in an IPC file or stream.</summary>
internal static class IpcFraming
{
    private const int Continuation = -1;
    private const int UsualMetadata = 64 * 1024;
    private const int LargestMetadata = 256 << 20;

    // A file ends with its footer's length and the word ARROW1.
    private const int Ending = 10;

    /// <summary>Looks over a file's footer, and the metadata of each batch that it lists.</summary>
    public static async ValueTask<bool> RequireSoundFileAsync(Input input, FrameReadOptions options)
    {
        Stream file = await input.MakeSeekableAsync(mustStartAtZero: true).ConfigureAwait(false);
        byte[] ending = await ReadBeforeAsync(input, file, file.Length, Ending).ConfigureAwait(false);
        int length = ending.AsSpan().EndsWith("ARROW1"u8) ? SizeAt(ending) : throw CutShort();
        foreach ((long offset, IpcBatchKind kind) in new IpcMetadata(await ReadBeforeAsync(input, file, file.Length - Ending, length).ConfigureAwait(false), input.Name, options).RequireFooter())
        {
            input.Job.Cancellation.ThrowIfCancellationRequested();
            file.Position = (ulong)offset < (ulong)file.Length ? offset : throw CutShort();
            (ReadOnlyMemory<byte> message, int start) = await ReadMessageAsync(new ReplayStream(default, file, input.Name), input).ConfigureAwait(false);
            new IpcMetadata(message.Span[start..], input.Name, options).RequireBatch(kind);
        }

        return true;
    }

    /// <summary>Reads a message up to its body, and says where its metadata starts. At the end of a stream there is none.</summary>
    public static async ValueTask<(ReadOnlyMemory<byte> Message, int Start)> ReadMessageAsync(Stream source, Input input)
    {
        // Before version 0.15 the length had no marker in front of it.
        byte[] bytes = new byte[2 * sizeof(int)];
        int read = await input.Job.FillAsync(source, bytes.AsMemory(0, sizeof(int))).ConfigureAwait(false);
        int start = BinaryPrimitives.ReadInt32LittleEndian(bytes) == Continuation ? bytes.Length : sizeof(int);
        read += start == sizeof(int) ? 0 : await input.Job.FillAsync(source, bytes.AsMemory(read)).ConfigureAwait(false);
        if (read < start)
        {
            return (bytes.AsMemory(0, read), read);
        }

        // Memory is taken as bytes arrive, since the length may be wrong.
        for (int end = start + SizeAt(bytes.AsSpan(start - sizeof(int))); read < end;)
        {
            Array.Resize(ref bytes, Math.Min(end, Math.Max(UsualMetadata, read * 2)));
            read += await input.Job.FillAsync(source, bytes.AsMemory(read)).ConfigureAwait(false);
            _ = read == bytes.Length ? 0 : throw CutShort();
        }

        return (bytes.AsMemory(0, read), start);
    }

    private static InvalidDataException CutShort() => new("it ends before its metadata does");

    private static int SizeAt(ReadOnlySpan<byte> bytes) =>
        BinaryPrimitives.ReadInt32LittleEndian(bytes) is >= 0 and <= LargestMetadata and var size ? size : throw new InvalidDataException("the size of its metadata is out of range");

    private static async ValueTask<byte[]> ReadBeforeAsync(Input input, Stream file, long end, int length)
    {
        file.Position = length <= end ? end - length : throw CutShort();
        byte[] bytes = new byte[length];
        return await input.Job.FillAsync(new ReplayStream(default, file, input.Name), bytes).ConfigureAwait(false) == length ? bytes : throw CutShort();
    }
}
