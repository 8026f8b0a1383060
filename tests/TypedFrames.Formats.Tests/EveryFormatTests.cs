using System.Globalization;

// The time zone belongs to the whole process.
[assembly: CollectionBehavior(DisableTestParallelization = true)]

namespace TypedFrames.FormatTests;

/// <summary>No test calls <c>Enable()</c>: the references to the add-ons are all that switch them on.</summary>
public sealed class EveryFormatTests : IDisposable
{
    private static readonly string[] Extensions = ["csv", "tsv", "csv.gz", "jsonl", "json", "arrow", "parquet", "xlsx"];
    private static readonly (string Culture, string Zone)[] Places = [("de-DE", "Asia/Tokyo"), ("ar-SA", "America/St_Johns"), ("sv-SE", "Pacific/Kiritimati"), ("th-TH", "UTC")];
    private readonly string zone = Environment.GetEnvironmentVariable("TZ");
    private readonly Scratch scratch = new();

    public static TheoryData<string> Formats => [.. Extensions];

    [Theory, MemberData(nameof(Formats))]
    public async Task Random_frames_come_back_equal_wherever_they_are_written_and_read(string extension)
    {
        string path = scratch.PathOf("t." + extension);
        foreach ((int seed, int count) in ((int[])[0, 1, 65, 1_500]).Index())
        {
            Everything[] rows = Everything.Random(seed, count);
            MoveTo(seed);
            Frame.From(rows).Write(path);
            MoveTo(seed + 1);
            AssertSame(rows, (await Frame.ReadAsync<Everything>(path)).Rows);
        }
    }

    [Theory, MemberData(nameof(Formats))]
    public async Task Decimals_times_bytes_enums_lists_and_structs_come_back_equal(string extension)
    {
        string path = scratch.PathOf("t." + extension);
        Rich[] rows = Rich.Random(300);
        MoveTo(0);
        await Frame.From(rows).WriteAsync(path);
        MoveTo(1);
        Rich[] read = [.. Frame.Read<Rich>(path).Rows];

        AssertSame(rows.Select(row => row.Spell()), read.Select(row => row.Spell()));
    }

    [Theory]
    [InlineData(FrameFormat.Parquet)]
    [InlineData(FrameFormat.Excel)]
    public async Task Streams_need_not_seek_block_or_start_at_zero_and_are_left_open(FrameFormat format)
    {
        Everything[] rows = Everything.Random(5, 1_000);
        using var stream = new MemoryStream();
        stream.Write("skip"u8);
        await Frame.From(rows).WriteAsync(stream, new FrameWriteOptions { Format = format });
        stream.Position = 4;
        var trickle = new Trickle(stream.ToArray()[4..], asyncOnly: true);

        AssertSame(rows, Frame.Read<Everything>(stream).Rows);
        AssertSame(rows, (await Frame.ReadAsync<Everything>(trickle, new FrameValidationOptions { TemporaryFolder = scratch.Folder })).Rows);
        Assert.True(stream.CanRead && trickle.CanRead);
        Assert.Empty(Directory.GetFiles(scratch.Folder));
    }

    [Theory]
    [InlineData(FrameFormat.Parquet, "broken-parquet")]
    [InlineData(FrameFormat.Excel, "broken-workbook")]
    public void A_file_that_is_cut_short_or_never_committed_is_refused(FrameFormat format, string code)
    {
        var files = new Files();
        Frame frame = Frame.From(Everything.Random(6, 300));
        byte[] whole = files.Write(frame, format);
        using var abandoned = new MemoryStream();
        using (var writer = new FrameWriter(abandoned, new FrameWriteOptions { Format = format }))
        {
            writer.Append(frame);
        }

        Assert.All([whole[..10], whole[..(whole.Length / 2)], whole[..^9], [.. abandoned.ToArray(), 0]], (byte[] cut) =>
        {
            FrameException error = files.Refusal(cut);
            Assert.Equal(code, error.Code);
            Assert.Contains("cut short", error.Message);
        });
    }

    [Theory]
    [InlineData(FrameFormat.Parquet)]
    [InlineData(FrameFormat.Excel)]
    public void A_disk_that_fails_is_not_taken_for_a_damaged_file(FrameFormat format)
    {
        byte[] bytes = new Files().Write(Frame.From(Everything.Random(7, 2_000)), format);

        FrameException error = Assert.Throws<FrameException>(() => Frame.Read(new FailsMidway(bytes)));

        Assert.Equal(("io", true), (error.Code, error.Retryable));
    }

    [Theory]
    [InlineData("parquet")]
    [InlineData("xlsx")]
    public void A_folder_of_files_is_one_table(string extension)
    {
        Everything[] rows = Everything.Random(8, 40);
        Frame.From(rows[..25]).Write(scratch.PathOf("a." + extension));
        Frame.From(rows[25..]).Write(scratch.PathOf("b." + extension));

        AssertSame(rows, Frame.Read<Everything>(scratch.Folder).Rows);
    }

    public void Dispose()
    {
        SetZone(zone);
        scratch.Dispose();
    }

    private static void MoveTo(int place)
    {
        CultureInfo.CurrentCulture = new CultureInfo(Places[place % Places.Length].Culture);
        SetZone(Places[place % Places.Length].Zone);
    }

    // Windows does not look at TZ, so there only the culture changes.
    private static void SetZone(string name)
    {
        Environment.SetEnvironmentVariable("TZ", name);
        TimeZoneInfo.ClearCachedData();
    }

    private sealed class FailsMidway(byte[] bytes) : MemoryStream(bytes)
    {
        public override int Read(byte[] buffer, int offset, int count) => Position > 70_000 && Position < Length - 4 ? throw new IOException("The disk is gone.") : base.Read(buffer, offset, count);
    }
}
