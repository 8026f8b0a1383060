using DuckDB.NET.Data;

namespace TypedFrames.TestingTests;

public sealed class CheckpointTests : IDisposable
{
    private static readonly Frame<Line> Lines = Line.Generate(2000, seed: 1);

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory, InlineData(false), InlineData(true)]
    public void A_later_run_names_the_first_place_that_differs(bool keepsData)
    {
        CheckpointReport recorded = Run(() => Pipeline(50), keepsData), same = Run(() => Pipeline(50)), changed = Run(() => Pipeline(51));

        Assert.Equal((true, false, true, false), (recorded.IsRecording, recorded.Passed, same.Passed, changed.Passed));
        Assert.Equal([CheckpointStatus.Same, CheckpointStatus.Different, CheckpointStatus.Different], changed.Checkpoints.Select(checkpoint => checkpoint.Status));
        Assert.StartsWith($"DIFFERENT: first at 'large/../ones' (CheckpointTests.cs:{changed.FirstDifference.Line})", changed.ToString());
        Assert.Contains("large/../ones", File.ReadLines(changed.FirstDifference.File).ElementAt(changed.FirstDifference.Line - 1));
    }

    [Theory, InlineData(false, true), InlineData(true, false)]
    public void Values_that_only_change_places_need_the_data(bool keepsData, bool passes)
    {
        Run(() => Lines.Checkpoint("lines"), keepsData);

        Assert.Equal(passes, Run(() => Lines.OrderBy("Amount").Checkpoint("lines")).Passed);
        Assert.True(Run(() => Lines.OrderBy("Amount").Checkpoint("lines", new() { AnyOrder = true })).Passed);
    }

    [Theory, InlineData(false), InlineData(true)]
    public void Either_side_may_be_in_a_database(bool keepsData)
    {
        using var connection = new DuckDBConnection("Data Source=:memory:");
        connection.Open();
        var database = new FrameDatabase(connection);
        database.Load(Lines.OrderBy("Kind"), "lines");
        FrameSource nudged = database.Query("SELECT Id, Amount + 0.001 AS Amount, Kind, Day FROM lines");
        Run(() => (database.Table("lines").Checkpoint("sql"), Lines.Checkpoint("frame")), keepsData);

        CheckpointReport swapped = Run(() => (Lines.Checkpoint("sql"), database.Table("lines").Checkpoint("frame")));
        CheckpointReport changed = Run(() => (nudged.Checkpoint("sql", new() { Tolerance = 0.002 }), nudged.Checkpoint("frame", new() { Key = ["Id"] })));

        Assert.True(swapped.Passed, swapped.ToString());
        Assert.Equal(("frame", "Amount"), (changed.FirstDifference.Name, Assert.Single(changed.FirstDifference.Comparison.Differences).Column));
    }

    [Fact]
    public void A_checkpoint_that_only_one_run_has_is_a_difference()
    {
        Run(() => Lines.Checkpoint("batch").Checkpoint("batch"));

        CheckpointReport report = Run(() => Lines.Checkpoint("batch").Checkpoint("new"));

        Assert.Equal([("batch", CheckpointStatus.Same), ("new", CheckpointStatus.NotRecorded), ("batch #2", CheckpointStatus.NotReached)], report.Checkpoints.Select(checkpoint => (checkpoint.Name, checkpoint.Status)));
    }

    [Fact]
    public void A_checkpoint_that_could_not_be_compared_has_not_passed()
    {
        Run(() => Lines.Checkpoint("lines"), keepsData: true);

        Assert.False(Run(() => Assert.Throws<FrameException>(() => Lines.Checkpoint("lines", new() { Key = ["absent"] }))).Passed);
    }

    [Fact]
    public async Task A_stream_can_still_be_read_after_its_checkpoint()
    {
        using CheckpointRun run = CheckpointRun.Start(scratch.Folder);

        FrameSource source = await FrameSource.From(new MemoryStream("n\n1\n2\n"u8.ToArray())).CheckpointAsync("stream");

        Assert.Equal((2, 1), (Frame.Read(source).RowCount, run.Report.Checkpoints.Count));
    }

    [Fact]
    public void Switched_off_it_reads_and_allocates_nothing()
    {
        FrameSource absent = FrameSource.From(scratch.PathOf("absent.csv"));
        Run(() => Lines.Checkpoint("first"));
        Lines.Checkpoint("warm");

        long before = GC.GetAllocatedBytesForCurrentThread();
        (Frame<Line> frame, FrameSource source) = (Lines.Checkpoint("off"), absent.Checkpoint("off"));

        Assert.Equal((before, Lines, absent), (GC.GetAllocatedBytesForCurrentThread(), frame, source));
    }

    [Fact]
    public void Recording_again_replaces_only_checkpoints()
    {
        Run(() => Lines.Checkpoint("a").Checkpoint("b"), keepsData: true);
        scratch.Write("notes.json", "{}");

        using (CheckpointRun.Start(scratch.Folder, new() { Record = true }))
        {
            Lines.Checkpoint("c");
        }

        Assert.Equal(["001.checkpoint.json", "notes.json"], Directory.GetFiles(scratch.Folder).Select(Path.GetFileName).Order());
    }

    [Fact]
    public void A_damaged_record_is_refused()
    {
        Run(() => Lines.Checkpoint("read"));

        scratch.Write("001.checkpoint.json", File.ReadAllText(scratch.PathOf("001.checkpoint.json"))[..100]);

        Assert.Equal("bad-checkpoint", Assert.Throws<FrameException>(() => CheckpointRun.Start(scratch.Folder)).Code);
    }

    private static long Pipeline(double least) => Lines.Checkpoint("read")
        .Where(line => line.Amount > least).Checkpoint("large/../ones")
        .GroupBy(line => line.Kind).Select(kind => new { kind.Key, Total = kind.Sum(line => line.Amount) }).Checkpoint("totals").RowCount;

    private CheckpointReport Run(Func<object> pipeline, bool keepsData = false)
    {
        using CheckpointRun run = CheckpointRun.Start(scratch.Folder, new() { KeepData = keepsData });
        pipeline();
        Published.Json(File.ReadAllText(scratch.PathOf("001.checkpoint.json")));
        return run.Report;
    }
}
