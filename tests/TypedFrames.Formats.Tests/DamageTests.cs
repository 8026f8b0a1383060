using System.Globalization;
using Apache.Arrow.Compression;
using Apache.Arrow.Ipc;
using Xunit.Abstractions;

namespace TypedFrames.FormatTests;

/// <summary>Whatever is done to a file, it gives a sound table or one of our own errors.</summary>
public class DamageTests(ITestOutputHelper log)
{
    private static readonly int Trials = int.Parse(Environment.GetEnvironmentVariable("TYPEDFRAMES_TEST_MUTANTS") ?? "40", CultureInfo.InvariantCulture);

    private readonly Files files = new();

    [Theory]
    [InlineData(FrameFormat.Arrow, null)]
    [InlineData(FrameFormat.ArrowStream, null)]
    [InlineData(FrameFormat.Parquet, FrameCompression.None)]
    [InlineData(FrameFormat.Parquet, FrameCompression.Zstd)]
    [InlineData(FrameFormat.Excel, null)]
    [InlineData(FrameFormat.Json, null)]
    [InlineData(FrameFormat.JsonLines, null)]
    public void Our_own_files_are_read_or_refused_whatever_the_damage(FrameFormat format, FrameCompression? compression)
    {
        Frame[] frames = [Frame.From(Everything.Random(1, 30)), Frame.From(Rich.Random(30))];

        Assert.All(frames, frame => Assert.InRange(Refusals($"{format} {compression}", files.Write(frame, format, compression), Trials), 1, Trials));
    }

    [Theory]
    [InlineData(CompressionCodecType.Zstd)]
    [InlineData(CompressionCodecType.Lz4Frame)]
    public void Compressed_Arrow_is_read_or_refused_whatever_the_damage(CompressionCodecType codec)
    {
        using var reader = new ArrowStreamReader(files.Write(Frame.From(Everything.Random(1, 30)), FrameFormat.ArrowStream));
        using var stream = new MemoryStream();
        using var writer = new ArrowStreamWriter(stream, reader.Schema, leaveOpen: true, new IpcOptions { CompressionCodec = codec, CompressionCodecFactory = new CompressionCodecFactory() });
        writer.WriteRecordBatch(reader.ReadNextRecordBatch());
        writer.WriteEnd();

        Assert.InRange(Refusals(codec.ToString(), stream.ToArray(), Trials), 1, Trials);
    }

    [CorpusFact]
    public void Files_of_other_writers_are_read_or_refused_whatever_the_damage()
    {
        string[] paths = [.. ((string[])["parquet/*.parquet", "excel/*.xls*"]).SelectMany(kind => Directory.GetFiles(Repository.Corpus, kind)).Where(path => new FileInfo(path).Length < 70_000).Order()];

        Assert.InRange(paths.Sum(path => Refusals(Path.GetFileName(path), File.ReadAllBytes(path), Trials / 4)), paths.Length, int.MaxValue);
    }

    [Fact]
    public void Gzip_never_gives_other_values_than_it_was_given()
    {
        Frame frame = Frame.From(Everything.Random(1, 30));
        byte[] whole = files.Write(frame, FrameFormat.Csv, FrameCompression.Gzip);
        string expected = files.Read(whole).Written();

        // Without its first two bytes it is no longer taken for gzip.
        foreach (byte[] mutant in Enumerable.Range(0, Trials).Select(seed => Mutants.Of(whole, seed)).Where(mutant => mutant.AsSpan().StartsWith(whole.AsSpan(0, 3))))
        {
            Exception error = Record.Exception(() => Assert.Equal(expected, files.Read(mutant).Written()));
            Assert.True(error is null or FrameException, error?.ToString());
        }
    }

    // Writing walks every offset and index, and profiling runs the kernels on them.
    private static void Use(FrameSource source)
    {
        Frame frame = Frame.Read(source);
        frame.Write(Stream.Null, new FrameWriteOptions { Format = FrameFormat.JsonLines });
        Assert.Equal(frame.RowCount, frame.Profile().RowCount);
    }

    private int Refusals(string name, byte[] whole, int trials)
    {
        int refusals = 0;
        for (int seed = 0; seed < trials; seed++)
        {
            Exception error = Record.Exception(() => Use(new MemoryStream(Mutants.Of(whole, seed))));
            Assert.True(error is null or FrameException, $"{name}, seed {seed}: {error}");
            refusals += error is null ? 0 : 1;
        }

        log.WriteLine($"{name}: {refusals} of {trials} refused.");
        return refusals;
    }
}
