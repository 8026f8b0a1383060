namespace TypedFrames.Tests.Validation;

/// <summary>Invalid rows that are written, mended and read again mean what they meant in their source.</summary>
public sealed class QuarantineTests : IDisposable
{
    private const string German = "id;amount;note\n1;12,50;ok\n2;1.250;bad\n3;7,25;ok\n4;2.400;bad\n";

    private static readonly FrameContract Payments = FrameContract.Parse(
        "{ formatVersion: 1, columns: { kg: { type: float64, optional: true, nullable: true }, amount: { type: float64 }, note: { type: string, checks: [{ oneOf: [ok] }] } } }");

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
        Frame[] quarantines = [Payments.Split(path).Invalid, Payments.Split(scratch.Folder).Invalid, Payments.SplitBatches(scratch.Folder).First().Invalid.Drop("_file")];

        Assert.All(quarantines, invalid =>
        {
            invalid.Write(path);
            File.WriteAllText(path, File.ReadAllText(path).Replace("bad", "ok"));
            Assert.Equal([first, second], Payments.Split(path).Valid.Get<double>("amount"));
        });
    }

    [Theory]
    [InlineData(German, "invalid.tsv")]
    [InlineData(German, "invalid.jsonl")]
    [InlineData("kg;amount;note\n0.5;12,50;ok\n1.250;1.250;bad\n2.5;7,25;ok\n", "invalid.csv")]
    public void A_file_that_cannot_show_the_marks_comes_with_a_notice(string source, string name)
    {
        List<FrameNotice> notices = [];

        Payments.Split(Samples.Csv(source)).Invalid.Write(scratch.PathOf(name), new() { OnNotice = notices.Add });

        Assert.Contains("'amount' is written as it came, with a decimal comma, which this file cannot show", Assert.Single(notices).Message);
    }
}
