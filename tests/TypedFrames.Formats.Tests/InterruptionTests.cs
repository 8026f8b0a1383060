namespace TypedFrames.FormatTests;

/// <summary>Work that is stopped at any point either finishes whole, or says that it did not and leaves the disk as it was.</summary>
public sealed class InterruptionTests : IDisposable
{
    private const int Trials = 12;
    private static readonly Frame Table = Frame.From(Everything.Random(1, 400));

    private readonly Scratch scratch = new();

    public static TheoryData<string> Names => ["t.csv", "t.csv.gz", "t.json", "t.jsonl", "t.arrow", "t.arrows", "t.parquet", "t.xlsx"];

    private FrameLoadOptions Spooling => new() { TemporaryFolder = scratch.Folder };

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(Names))]
    public async Task A_read_that_is_cancelled_never_gives_part_of_a_table_or_leaves_its_copy(string name)
    {
        byte[] whole = Whole(name);
        var random = new Random(1);
        int stopped = 0;
        for (int trial = 0; trial < Trials; trial++)
        {
            using var cancellation = new CancellationTokenSource();
            FrameSource source = new Trickle(whole, random.Next(whole.Length), cancellation.Cancel);

            Exception error = await Record.ExceptionAsync(async () =>
                Assert.Equal(Table.RowCount, (trial % 2 == 0 ? Frame.Read(source, Spooling, cancellation.Token) : await Frame.ReadAsync(source, Spooling, cancellation.Token)).RowCount));

            Assert.True(error is null or OperationCanceledException, error?.ToString());
            Assert.Empty(Directory.GetFileSystemEntries(scratch.Folder));
            stopped += error is null ? 0 : 1;
        }

        Assert.InRange(stopped, Trials / 2, Trials);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_source_that_breaks_off_is_an_error_and_never_a_shorter_table(string name)
    {
        byte[] whole = Whole(name);
        var random = new Random(2);
        for (int trial = 0; trial < Trials; trial++)
        {
            FrameSource source = new Trickle(whole, random.Next(whole.Length), () => throw new IOException("The line went dead."));

            Assert.Contains("The line went dead", Assert.Throws<FrameException>(() => trial % 2 == 0 ? Frame.Read(source, Spooling) : source.Profile(new() { TemporaryFolder = scratch.Folder })).Message);
            Assert.Empty(Directory.GetFileSystemEntries(scratch.Folder));
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public async Task A_write_that_is_cancelled_leaves_the_old_file_or_all_of_the_new_one(string name)
    {
        string expected = Frame.Read(new MemoryStream(Whole(name))).Written();
        var random = new Random(3);
        for (int trial = 0; trial < Trials; trial++)
        {
            string path = scratch.Write(name, "old");
            using var cancellation = new CancellationTokenSource();
            if (trial == 0)
            {
                await cancellation.CancelAsync();
            }

            // Where it lands differs from run to run, and what is asserted holds wherever that is.
            Task writing = Task.Run(() => Table.WriteAsync(path, cancellationToken: cancellation.Token));
            Thread.SpinWait(random.Next(1 << (8 + trial)));
            await cancellation.CancelAsync();
            Exception error = await Record.ExceptionAsync(() => writing);

            Assert.True(error is OperationCanceledException || (error is null && trial > 0), error?.ToString());
            Assert.Equal(path, Assert.Single(Directory.GetFileSystemEntries(scratch.Folder)));
            Assert.Equal(error is null ? expected : "old", error is null ? Frame.Read(path).Written() : File.ReadAllText(path));
        }
    }

    [Theory]
    [InlineData(FrameFormat.Csv)]
    [InlineData(FrameFormat.Json)]
    [InlineData(FrameFormat.Arrow)]
    [InlineData(FrameFormat.Parquet)]
    [InlineData(FrameFormat.Excel)]
    public void A_target_that_closes_or_fills_is_an_error_with_its_cause(FrameFormat format)
    {
        int length = new Files().Write(Table, format).Length;
        var random = new Random(4);

        // The last is nearly whole, and so fails while the file is being closed.
        Assert.All([.. Enumerable.Range(0, Trials).Select(_ => random.Next(length - 30)), length - 30], room =>
            Assert.Contains("There is no room", Assert.Throws<FrameException>(() => Table.Write(new Cramped(room), new FrameWriteOptions { Format = format })).Message));
    }

    private byte[] Whole(string name)
    {
        string path = scratch.PathOf(name);
        Table.Write(path);
        byte[] whole = File.ReadAllBytes(path);
        File.Delete(path);
        return whole;
    }

    /// <summary>Cannot seek, gives a little at a time, and acts on each read from some place on.</summary>
    private sealed class Trickle(byte[] bytes, int place, Action act) : MemoryStream(bytes)
    {
        public override bool CanSeek => false;

        public override int Read(byte[] buffer, int offset, int count)
        {
            int read = base.Read(buffer, offset, Math.Min(count, 999));
            if (Position > place)
            {
                act();
            }

            return read;
        }
    }

    private sealed class Cramped(int room) : MemoryStream
    {
        public override void Write(byte[] buffer, int offset, int count) => base.Write(buffer, offset, Position + count <= room ? count : throw new IOException("There is no room."));
    }
}
