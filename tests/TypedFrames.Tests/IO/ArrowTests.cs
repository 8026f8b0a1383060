using Apache.Arrow;
using Apache.Arrow.Compression;
using Apache.Arrow.Ipc;
using Apache.Arrow.Types;
using static TypedFrames.Tests.Samples;

namespace TypedFrames.Tests.IO;

public class ArrowTests
{
    [Theory]
    [InlineData("utf8")]
    [InlineData("large")]
    [InlineData("view")]
    [InlineData("dictionary")]
    public void Every_text_layout_is_read_and_checked_at_every_slice(string layout)
    {
        var random = new Random(1);
        string[] entries = ["a", "", "é😀", "more than twelve bytes", null];
        int?[] codes = [.. Enumerable.Range(0, 300).Select(_ => random.Next(6) is < 5 and var code ? code : (int?)null)];
        string[] values = [.. codes.Select(code => code is null ? null : entries[code.Value])];
        IArrowArray array = layout switch
        {
            "utf8" => new StringArray.Builder().AppendRange(values).Build(),
            "large" => values.Aggregate(new LargeStringArray.Builder(), (builder, value) => value is null ? builder.AppendNull() : builder.Append(value)).Build(),
            "view" => new StringViewArray.Builder().AppendRange(values).Build(),
            _ => new DictionaryArray(
                new DictionaryType(Int8Type.Default, StringType.Default, ordered: false),
                codes.Aggregate(new Int8Array.Builder(), (builder, code) => builder.Append((sbyte?)code)).Build(),
                new StringArray.Builder().AppendRange(entries).Build()),
        };
        FrameContract contract = Contract("columns: { x: { type: string, nullable: true, checks: [{ matches: '[a-z ]+' }, { textLength: [0, 2] }, { oneOf: [a] }, unique] } }");

        foreach (int length in Lengths)
        {
            int start = random.Next(300 - length);
            RecordBatch batch = Batch(ArrowArrayFactory.Slice(array, start, length));
            string[] present = [.. values.Skip(start).Take(length).OfType<string>()];

            AssertSame(values.Skip(start).Take(length), Frame.Read(batch).Get<string>("x"));
            Assert.Equal(
                [present.Count(value => value is "" or "é😀"), present.Count(value => value.Length > 3), present.Count(value => value != "a"), present.Length - present.Distinct().Count()],
                contract.Validate(batch).Checks.TakeLast(4).Select(check => (int)check.Failures));
        }

        AssertSame(values, Frame.Read(Ipc(Batch(array), CompressionCodecType.Lz4Frame)).Get<string>("x"));
    }

    [Fact]
    public void The_bytes_under_a_null_fail_nothing_at_any_slice()
    {
        var random = new Random(2);
        double[] values = random.Numbers<double>(300).ToArray();
        bool[] present = [.. values.Select(_ => random.Next(3) > 0)];
        var array = new DoubleArray(new ArrowBuffer.Builder<double>().AppendRange(values).Build(), new ArrowBuffer.BitmapBuilder().AppendRange(present).Build(), 300, present.Count(p => !p), 0);
        FrameContract asReal = Contract("columns: { x: { type: float64, nullable: true, checks: [{ between: [-2, 2] }] } }");
        FrameContract asWhole = Contract("columns: { x: { type: int8, nullable: true } }");

        foreach (int length in Lengths)
        {
            int start = random.Next(300 - length);
            RecordBatch batch = Batch(array.Slice(start, length));
            double[] real = [.. Enumerable.Range(start, length).Where(row => present[row]).Select(row => values[row])];

            Assert.Equal(real.Count(x => !(x is >= -2 and <= 2)), asReal.Validate(batch).Checks[^1].Failures);
            Assert.Equal(real.Count(x => !(x is >= -128 and <= 127 && double.IsInteger(x))), asWhole.Validate(batch).Checks[^1].Failures);
        }
    }

    [Fact]
    public void Arrow_itself_reads_the_batches_that_a_frame_gives()
    {
        Everything[] rows = Everything.Random(3, 17_000);
        Frame<Everything> frame = Frame.From(rows);
        RecordBatch batch = frame.ToRecordBatch();

        Assert.Equal([16_384, 616], frame.ToRecordBatches().Select(part => part.Length));
        AssertSame(rows.Select(row => row.MaybeText), (StringArray)batch.Column("MaybeText"));
        AssertSame(rows.Select(row => row.MaybeFlag), (BooleanArray)batch.Column("MaybeFlag"));
        AssertSame(rows.Select(row => row.MaybeReal), (DoubleArray)batch.Column("MaybeReal"));
        AssertSame(rows.Select(row => row.MaybeDay), (IReadOnlyList<DateOnly?>)batch.Column("MaybeDay"));
        AssertSame(rows.Select(row => row.MaybeInstant), (IReadOnlyList<DateTimeOffset?>)batch.Column("MaybeInstant"));
        AssertSame(rows.Select(row => (DateTimeOffset?)row.Instant), (IReadOnlyList<DateTimeOffset?>)batch.Column("Instant"));
        AssertSame(rows, Frame.Read<Everything>(Ipc(batch, CompressionCodecType.Zstd)).Rows);
        AssertSame(rows, Frame.Read<Everything>(FrameSource.From(new ArrowFileReader(Ipc(batch)))).Rows);
    }

    [Fact]
    public void A_frame_outlives_the_native_memory_that_it_was_read_from()
    {
        RecordBatch batch = Batch(new Int64Array.Builder().AppendRange(Enumerable.Range(0, 100_000).Select(i => (long)i)).Build());
        Frame frame = Frame.Read(batch);

        batch.Dispose();
        using Int64Array overwriting = new Int64Array.Builder().AppendRange(Enumerable.Repeat(-1L, 100_000)).Build();

        Assert.Equal(4_999_950_000, frame.Get<long>("x").Sum());
    }

    [Fact]
    public void Times_finer_than_a_tick_are_cut_with_a_notice()
    {
        var nanoseconds = new TimestampArray(new TimestampType(TimeUnit.Nanosecond, "+09:00"), new ArrowBuffer.Builder<long>().Append(-150).Build(), ArrowBuffer.Empty, 1, 0, 0);
        List<string> notices = [];

        Frame frame = Frame.Read(FrameSource.From(Batch(nanoseconds), new FrameReadOptions { OnNotice = notice => notices.Add(notice.Code) }));

        Assert.Equal(DateTimeOffset.UnixEpoch.AddTicks(-2), frame["x"][0]);
        Assert.Equal(["precision-lost"], notices);
    }

    [Theory]
    [InlineData(new[] { 0, 3, 1 }, "abc", "offsets run backwards")]
    [InlineData(new[] { 0, 1, 9000 }, "abc", "shorter than it says")]
    [InlineData(new[] { 0, 1, 2 }, "é", "not UTF-8")]
    public void Damaged_text_is_refused_before_a_kernel_sees_it(int[] offsets, string text, string said)
    {
        var array = new StringArray(2, new ArrowBuffer.Builder<int>().AppendRange(offsets).Build(), new ArrowBuffer(System.Text.Encoding.UTF8.GetBytes(text)), ArrowBuffer.Empty);
        Assert.Contains(said, Assert.Throws<FrameException>(() => Frame.Read(Batch(array))).Message);
    }

    [Theory]
    [InlineData(FrameFormat.Arrow)]
    [InlineData(FrameFormat.ArrowStream)]
    public void A_file_cut_short_anywhere_is_an_error_or_a_notice(FrameFormat format)
    {
        using var stream = new MemoryStream();
        Frame.Read(Csv("a,b\n1,x\n2,y\n")).Write(stream, new FrameWriteOptions { Format = format });
        for (int length = 8; length < stream.Length; length++)
        {
            string said = null;
            var source = FrameSource.From(new MemoryStream(stream.ToArray()[..length]), new FrameReadOptions { OnNotice = notice => said = notice.Code });

            said = (Record.Exception(() => Frame.Read(source)) as FrameException)?.Code ?? said;

            Assert.Contains(said, new[] { "broken-arrow", "no-end-marker" });
        }
    }

    private static RecordBatch Batch(IArrowArray array) => new RecordBatch.Builder().Append("x", nullable: true, array).Build();

    private static MemoryStream Ipc(RecordBatch batch, CompressionCodecType? codec = null)
    {
        var stream = new MemoryStream();
        using (var writer = new ArrowFileWriter(stream, batch.Schema, leaveOpen: true, new IpcOptions { CompressionCodec = codec, CompressionCodecFactory = new CompressionCodecFactory() }))
        {
            writer.WriteRecordBatch(batch);
            writer.WriteEnd();
        }

        stream.Position = 0;
        return stream;
    }
}
