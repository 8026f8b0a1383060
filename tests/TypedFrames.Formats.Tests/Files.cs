namespace TypedFrames.FormatTests;

/// <summary>Writes and reads files in memory, keeping the notices.</summary>
internal sealed class Files
{
    public List<FrameNotice> Notices { get; } = [];

    public byte[] Write(Frame frame, FrameFormat format, FrameCompression? compression = null)
    {
        using var stream = new MemoryStream();
        frame.Write(stream, new FrameWriteOptions { Format = format, Compression = compression, OnNotice = Notices.Add });
        return stream.ToArray();
    }

    public FrameSource Source(byte[] bytes, FrameReadOptions options = null) => FrameSource.From(new MemoryStream(bytes), (options ?? new()) with { OnNotice = Notices.Add });

    public Frame Read(byte[] bytes, FrameReadOptions options = null) => Frame.Read(Source(bytes, options));

    public FrameException Refusal(byte[] bytes, FrameReadOptions options = null) => Assert.Throws<FrameException>(() => Read(bytes, options));

    public string Said(string code) => Assert.Single(Notices, notice => notice.Code == code).Message;
}
