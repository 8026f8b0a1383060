using System.Globalization;
using System.Text.Json;
using static TypedFrames.Tests.Samples;

namespace TypedFrames.Tests.IO;

public class RoundTripTests
{
    private static readonly Everything[] Rows = Everything.Random(1, 17_000);

    [Theory]
    [InlineData("t.csv", "sv-SE")]
    [InlineData("t.tsv", "ar-SA")]
    [InlineData("t.csv.gz", "fr-FR")]
    [InlineData("t.jsonl", "tr-TR")]
    [InlineData("t.json", "fa-IR")]
    [InlineData("t.arrow", "de-DE")]
    [InlineData("t.arrows", "th-TH")]
    public async Task A_frame_comes_back_equal_under_any_culture(string name, string culture)
    {
        using var scratch = new Scratch();
        CultureInfo.CurrentCulture = new CultureInfo(culture);

        Frame.From(Rows).Write(scratch.PathOf(name));
        AssertSame(Rows, (await Frame.ReadAsync<Everything>(scratch.PathOf(name))).Rows);

        await Frame.From(Rows.Take(0)).WriteAsync(scratch.PathOf(name));
        Assert.Equal(0, Frame.Read<Everything>(scratch.PathOf(name)).RowCount);
        Assert.Equal([scratch.PathOf(name)], Directory.GetFiles(scratch.Folder));
    }

    [Theory]
    [InlineData(FrameFormat.Csv)]
    [InlineData(FrameFormat.JsonLines)]
    [InlineData(FrameFormat.Json)]
    [InlineData(FrameFormat.Arrow)]
    [InlineData(FrameFormat.ArrowStream)]
    public async Task Streams_need_not_seek_block_or_start_at_zero_and_are_left_open(FrameFormat format)
    {
        using var scratch = new Scratch();
        using var stream = new MemoryStream();
        stream.Write("skip"u8);
        await Frame.From(Rows.Take(2_000)).WriteAsync(stream, new FrameWriteOptions { Format = format });
        stream.Position = 4;
        string expected = Frame.Read(stream).Written();
        var trickle = new Trickle(stream.ToArray()[4..], asyncOnly: true);

        Frame frame = await Frame.ReadAsync(trickle, new FrameLoadOptions { TemporaryFolder = scratch.Folder });

        Assert.Equal(2_000, frame.RowCount);
        Assert.Equal(expected, frame.Written());
        Assert.Equal(expected, Frame.Read(new Trickle(stream.ToArray()[4..])).Written());
        Assert.True(trickle.CanRead);
        Assert.Empty(Directory.GetFiles(scratch.Folder));
    }

    [Fact]
    public void Json_lines_hold_every_column_exactly()
    {
        string[] lines = Frame.From(Rows.Take(500)).Written(FrameFormat.JsonLines).Split('\n');
        var options = new JsonSerializerOptions { NumberHandling = System.Text.Json.Serialization.JsonNumberHandling.AllowNamedFloatingPointLiterals };

        AssertSame(Rows.Take(500), lines[..^1].Select(line => JsonSerializer.Deserialize<Everything>(line, options)));
        Assert.Equal("{\"at\":\"2024-03-31T00:30:00Z\",\"x\":null}\n", Frame.Read(Csv("at,x\n2024-03-31T01:30:00+01:00,\n")).Written(FrameFormat.JsonLines));
    }

    [Fact]
    public void A_cancelled_write_leaves_the_old_file_whole_and_nothing_beside_it()
    {
        using var scratch = new Scratch();
        using var cancellation = new CancellationTokenSource();
        string path = scratch.Write("t.csv", "old");
        var options = new FrameWriteOptions { Progress = new Immediately(_ => cancellation.Cancel()) };

        Assert.ThrowsAny<OperationCanceledException>(() => Frame.From(Rows).Write(path, options, cancellation.Token));

        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(scratch.Folder))));
    }

    [Fact]
    public void Rows_that_csv_cannot_hold_are_a_notice()
    {
        List<string> notices = [];
        Frame.Read(Csv("a,b\n1,2\nNA,NA\n")).Write(Stream.Null, new FrameWriteOptions { OnNotice = notice => notices.Add(notice.Message) });
        Assert.Contains("1 row of nothing but nulls", Assert.Single(notices));
    }

    [Theory]
    [InlineData("missing/t.csv", "file-not-found")]
    [InlineData("t.docx", "unsupported-format")]
    public void A_path_that_cannot_be_written_says_why(string name, string code)
    {
        using var scratch = new Scratch();
        Assert.Equal(code, Assert.Throws<FrameException>(() => Frame.From(Rows.Take(1)).Write(scratch.PathOf(name))).Code);
    }
}

internal sealed class Immediately(Action<FrameProgress> act) : IProgress<FrameProgress>
{
    public void Report(FrameProgress value) => act(value);
}
