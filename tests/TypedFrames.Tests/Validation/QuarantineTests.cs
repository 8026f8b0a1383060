namespace TypedFrames.Tests.Validation;

/// <summary>Invalid rows that are written, mended and read again mean what they meant in their source.</summary>
public sealed class QuarantineTests : IDisposable
{
    private const string German = "id;amount;note\n1;12,50;ok\n2;1.250;bad\n3;7,25;ok\n4;2.400;bad\n";

    private static readonly FrameContract Payments = FrameContract.Parse("{ formatVersion: 1, columns: { amount: { type: float64 }, note: { type: string, checks: [{ oneOf: [ok] }] } } }");

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(German, 1250, 2400)]
    [InlineData("id;amount;note\n1;12.50;ok\n2;1.250;bad\n3;7.25;ok\n4;2.400;bad\n", 1.25, 2.4)]
    [InlineData("id\tamount\tnote\n1\t12,50\tok\n2\t1,250\tbad\n3\t7,25\tok\n4\t2,400\tbad\n", 1.25, 2.4)]
    [InlineData("id;amount;note\n1;12.50;ok\n2;1,250;bad\n3;7.25;ok\n4;2,400;bad\n", 1250, 2400)]
    public void Numbers_keep_their_decimal_mark(string source, double first, double second)
    {
        string path = scratch.Write("source.csv", source);
        Frame[] quarantines = [Payments.Split(path).Invalid, Payments.Split(scratch.Folder).Invalid, Assert.Single(Payments.SplitBatches(path)).Invalid.Drop("_file")];

        Assert.All(quarantines, invalid =>
        {
            invalid.Write(path);
            File.WriteAllText(path, File.ReadAllText(path).Replace("bad", "ok"));
            Assert.Equal([first, second], Payments.Split(path).Valid.Get<double>("amount"));
        });
    }

    [Theory]
    [InlineData("invalid.tsv")]
    [InlineData("invalid.jsonl")]
    public void A_file_that_cannot_show_the_mark_comes_with_a_notice(string name)
    {
        List<FrameNotice> notices = [];

        Payments.Split(Samples.Csv(German)).Invalid.Write(scratch.PathOf(name), new() { OnNotice = notices.Add });

        Assert.Contains("'amount' is written as it came, with a decimal comma, which this file cannot show", Assert.Single(notices).Message);
    }
}
