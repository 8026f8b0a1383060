using TypedFrames.Foundation;

namespace TypedFrames.IO;

/// <summary>The bytes of a file or stream. Its head is kept for looking at, and it can be made readable twice.</summary>
/// <param name="name">What messages call it.</param>
/// <param name="stream">The bytes, from its position on.</param>
/// <param name="isFile">Whether it was opened from a path, and so is ours to close.</param>
/// <param name="job">The job that reads it.</param>
internal sealed class Input(string name, Stream stream, bool isFile, Job job) : IDisposable
{
    private const int FirstHeadSize = 64 * 1024;
    private Stream stream = stream;
    private bool ownsStream = isFile;
    private Input? outer;
    private long origin = stream.CanSeek ? stream.Position : 0;

    public string Name => name;

    public string? Path { get; private init; } = isFile ? name : null;

    /// <summary>The encoding of its text, if that is known. Its bytes are then UTF-8, whatever they were.</summary>
    public string? EncodingName { get; set; }

    public Job Job => job;

    public ReadOnlyMemory<byte> Head { get; private set; }

    /// <summary>Whether the head is all that there is.</summary>
    public bool IsAllHead { get; private set; }

    public bool StartsAtItsEnd => origin > 0 && Head.IsEmpty;

    public long? Length => IsAllHead ? Head.Length : stream.CanSeek ? stream.Length - origin : null;

    /// <summary>Reads the head, or doubles it.</summary>
    public async ValueTask GrowHeadAsync()
    {
        byte[] larger = GC.AllocateUninitializedArray<byte>(Math.Max(FirstHeadSize, Head.Length * 2));
        Head.CopyTo(larger);
        int length = Head.Length + await job.FillAsync(new ReplayStream(default, stream, name), larger.AsMemory(Head.Length)).ConfigureAwait(false);
        (Head, IsAllHead) = (larger.AsMemory(0, length), length < larger.Length);
    }

    /// <summary>Reads on from a place within the head. To do so twice, first call <see cref="MakeSeekableAsync"/>.</summary>
    public ReplayStream ReadFrom(int position)
    {
        if (stream.CanSeek)
        {
            stream.Position = origin + Head.Length;
        }

        return new ReplayStream(Head[position..], IsAllHead ? Stream.Null : stream, name);
    }

    /// <summary>These bytes as something decodes them, with their head read. The result owns this input.</summary>
    public async ValueTask<Input> ThroughAsync(Func<Stream, Stream> decode, int from = 0)
    {
        var decoded = new Input(name, decode(ReadFrom(from)), isFile: true, job) { Path = Path, EncodingName = EncodingName, outer = this };
        await decoded.GrowHeadAsync().ConfigureAwait(false);
        return decoded;
    }

    /// <summary>All the bytes in a stream that seeks and starts at zero, which takes a temporary file if they are not in one.</summary>
    public async ValueTask<Stream> MakeSeekableAsync(bool mustStartAtZero)
    {
        if (IsAllHead)
        {
            return new MemoryStream(Head.ToArray());
        }

        if (!stream.CanSeek || (mustStartAtZero && origin != 0))
        {
            await SpoolAsync().ConfigureAwait(false);
        }

        stream.Position = origin;
        return stream;
    }

    public void Dispose()
    {
        if (ownsStream)
        {
            stream.Dispose();
        }

        outer?.Dispose();
    }

    private async ValueTask SpoolAsync()
    {
        string path = TemporaryFile.NewPath(job);
        ReplayStream all = ReadFrom(0);
        using Stream? replaced = ownsStream ? stream : null;
        try
        {
            (stream, ownsStream, origin) = (TemporaryFile.Create(path, job), true, 0);
            byte[] buffer = new byte[FirstHeadSize];
            for (int length; (length = await job.FillAsync(all, buffer).ConfigureAwait(false)) > 0;)
            {
                job.Cancellation.ThrowIfCancellationRequested();
                await job.WriteAsync(stream, buffer.AsMemory(0, length)).ConfigureAwait(false);
            }
        }
        catch (Exception error) when (FileErrors.Covers(error))
        {
            throw FileErrors.Writing(path, error);
        }
    }
}
