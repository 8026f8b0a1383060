using System.IO.Compression;
using System.Text;
using static TypedFrames.Tests.Samples;

namespace TypedFrames.Tests.IO;

public sealed class SourceTests : IDisposable
{
    private static readonly string Numbers = "k,n\n" + string.Concat(Enumerable.Range(0, 30_000).Select(row => $"k,{row}\n"));

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task Gzip_is_read_in_all_its_members_from_a_stream_that_cannot_seek()
    {
        Frame frame = await Frame.ReadAsync(new Trickle([.. Gzipped(Numbers), .. Gzipped("k,0.5\n")], asyncOnly: true));

        AssertSame(Enumerable.Range(0, 30_000).Select(row => (double)row).Append(0.5), frame.Get<double>("n"));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(8)]
    [InlineData(5000)]
    public void Gzip_that_is_cut_short_is_refused(int lost) =>
        Assert.Equal("broken-archive", Assert.Throws<FrameException>(() => Frame.Read(new MemoryStream(Gzipped(Numbers)[..^lost]))).Code);

    [Fact]
    public void Content_outranks_a_wrong_extension()
    {
        File.WriteAllBytes(scratch.PathOf("packed.csv"), Gzipped("{\"a\":1}"));

        Assert.Equal("a\n1\n", Frame.Read(scratch.PathOf("packed.csv")).Written());
        Assert.Equal("a,b\n1,2\n", Frame.Read(scratch.Write("text.json", "a,b\n1,2")).Written());
        Assert.Equal("a,b\n1,2\n", Frame.Read(scratch.Write("tabs.xls", "a\tb\n1\t2")).Written());
    }

    [Fact]
    public void A_folder_or_a_pattern_is_one_table_whose_failures_name_their_files()
    {
        scratch.Write("1.csv", "k,n\na,1\n");
        string second = scratch.Write("2.csv", "n;k\n2;b\n9,5;c\n");
        scratch.Write(".hidden", "not a table");

        FailureExample failure = Contract("columns: { n: { type: float64, checks: [{ atMost: 5 }] } }").Validate(scratch.PathOf("*.csv")).Checks[^1].Examples.Single();

        Assert.Equal("k,n\na,1.0\nb,2.0\nc,9.5\n", Frame.Read(scratch.Folder).Written());
        Assert.Equal((second, 3L, 2L), (failure.File, failure.Line, failure.Row));
        Assert.Equal("file-not-found", Assert.Throws<FrameException>(() => Frame.Read(scratch.PathOf("*.tsv"))).Code);
    }

    [Fact]
    public void What_a_folder_leaves_unread_is_a_notice_and_an_exception_names_the_file()
    {
        List<FrameNotice> notices = [];
        Directory.CreateDirectory(scratch.PathOf("year=2024"));
        string file = scratch.Write(Path.Combine("year=2024", "1.csv"), "k,n\na,x\n");
        scratch.Write(Path.Combine("year=2024", "_2.csv"), "k,n\nb,2\n");
        var source = FrameSource.From(scratch.PathOf("year=2024"), new() { OnNotice = notices.Add });

        FrameException error = Assert.Throws<FrameValidationException>(() => Contract("columns: { n: { type: int32 } }").Read(source));

        Assert.Contains($"line 2 of {file}", error.Message);
        Assert.Collection(notices, left => Assert.Contains("'_2.csv'", left.Message), partition => Assert.Contains("partitioned by 'year'", partition.Message));
    }

    [Fact]
    public void A_schema_from_a_sample_says_so()
    {
        FrameSource Source() => Csv(Numbers + "k,0.5\n", new() { BlockBytes = 1000 });

        (InferredColumns sampled, InferredColumns whole) = (Frame.InferColumns(Source(), new() { Head = 100 }), Frame.InferColumns(Source()));

        Assert.Equal((ColumnType.Int64, true), (sampled.ColumnTypes[1], sampled.IsSampled));
        Assert.Equal((ColumnType.Float64, false), (whole.ColumnTypes[1], whole.IsSampled));
    }

    [Fact]
    public void Input_over_a_limit_is_refused_with_the_limits_name()
    {
        static string Refusal(FrameSource source) => Assert.Throws<FrameException>(() => Frame.Read(source)).Message;
        byte[] bomb = Gzipped("a\n" + new string('\n', 5_000_000));

        Assert.Contains("MaxExpansion", Refusal(FrameSource.From(new MemoryStream(bomb), new() { MaxExpansion = 10 })));
        Assert.Contains("MaxColumns", Refusal(Csv("a,b,c\n1,2,3", new() { MaxColumns = 2 })));
        Assert.Contains("MaxColumns", Refusal(Csv("{\"a\":1,\"b\":2}\n{\"c\":3}", new() { MaxColumns = 2 })));
        Assert.Contains("MaxRowBytes", Refusal(Csv($"{{\"a\":\"{new string('x', 300_000)}\"}}", new() { MaxRowBytes = 1000 })));
    }

    private static byte[] Gzipped(string text)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            gzip.Write(Encoding.UTF8.GetBytes(text));
        }

        return packed.ToArray();
    }
}
