using System.Text.Json.Nodes;

namespace TypedFrames.Workspace.Tests;

public class RecoveryTests : WorkspaceTest
{
    [Fact]
    public void A_run_cancelled_at_any_stage_is_finished_with_no_stage_done_twice()
    {
        JsonNode expected = Stored(Workspace.Scan(Damaged))["result"];
        Assert.All([3, 5, 7, 9], moment =>
        {
            using var cancellation = new CancellationTokenSource();
            int reads = 0;
            var clock = new Clock(() => (++reads == moment ? cancellation : null)?.Cancel());
            Assert.ThrowsAny<OperationCanceledException>(() => Workspace.Scan(Damaged, new() { TimeProvider = clock }, cancellation.Token));
            ScanRun cut = Workspace.History()[^1];
            Assert.Equal((ScanOutcome.Interrupted, "cancelled"), (cut.Outcome, cut.ErrorCode));

            ScanRun run = Workspace.Resume(cut.Id);

            Assert.Equal((ScanOutcome.Failed, null, expected.ToJsonString()), (run.Outcome, run.ErrorCode, Stored(run)["result"].ToJsonString()));
            Assert.Equal(["hash", "validate", "profile", "drift", "report"], Stored(run, "trace.json")["stages"].AsArray().Where(stage => stage["error"] is null).Select(stage => (string)stage["name"]));
        });
    }

    [Fact]
    public void Any_file_that_is_lost_or_damaged_is_made_again_as_it_was()
    {
        Workspace.Scan(Good);
        ScanRun run = Workspace.Scan(Damaged);
        Workspace.Scan(Good);
        string[] all = [.. Directory.GetFiles(run.Folder).Where(file => Path.GetFileName(file)[0] != '.')];
        string[] Contents() => [.. all.Where(file => Path.GetFileName(file) is not ("checkpoint.json" or "trace.json")).Select(Sales.TextOf)];
        string[] before = Contents();

        Assert.Equal(12, all.Length);
        Assert.Empty(Workspace.Resume(run.Id).Written);
        Assert.All(all, file => Assert.All((Action<string>[])[File.Delete, path => File.WriteAllBytes(path, [(byte)'{', 0xFF])], harm =>
        {
            harm(file);
            Assert.Equal(ScanOutcome.Failed, Workspace.History()[1].Outcome);
            Assert.Contains(Path.GetFileName(file), Workspace.Resume(run.Id).Written);
            Assert.Equal(before, Contents());
        }));
    }

    [Fact]
    public void Reports_are_made_again_with_no_input_and_the_record_stands_whatever_cannot_be()
    {
        ScanRun run = Workspace.Scan(Damaged);
        string record = Stored(run).ToJsonString();
        Array.ForEach([Damaged, Path.Combine(run.Folder, "report.html"), Path.Combine(run.Folder, "drift.json")], File.Delete);

        Assert.StartsWith("drift.json cannot be made again", Assert.Throws<FrameException>(() => Workspace.Resume(run.Id)).Message);
        Assert.Contains("Atlantis", File.ReadAllText(Path.Combine(run.Folder, "report.html")));
        Assert.Equal(record, Stored(run).ToJsonString());
    }

    [Fact]
    public void A_run_that_is_at_work_is_shown_so_and_cannot_be_resumed()
    {
        (int reads, (ScanOutcome, string) seen) = (0, default);
        var clock = new Clock(() => seen = ++reads == 5 && Workspace.History() is [var run] ? (run.Outcome, CodeOf(() => Workspace.Resume(run.Id))) : seen);

        Assert.True(Workspace.Scan(Good, new() { TimeProvider = clock }).Passed);
        Assert.Equal((ScanOutcome.Running, "run-busy"), seen);
    }

    [Fact]
    public async Task A_replay_uses_the_contract_and_the_time_of_its_run()
    {
        string file = Scratch.Write("days.csv", "day\n2020-01-01\n2020-01-02\n");
        Workspace.Init([file], new() { Name = "days", Contract = Scratch.Write("c.yaml", "formatVersion: 1\ncolumns: { day: { type: date, checks: [{ freshness: P3D }] } }") });
        ScanRun run = Workspace.Scan(file, new() { Baseline = "days", TimeProvider = new Clock(() => { }, new DateTimeOffset(2020, 1, 3, 0, 0, 0, TimeSpan.Zero)) });
        Assert.Equal((true, false), (run.Passed, Workspace.Scan(file, new() { Baseline = "days" }).Passed));
        Workspace.Init([Good], new() { Name = "days", Write = BaselineWrite.Replace });

        Assert.True((bool)Published.Json((await Workspace.ReplayAsync(run.Id[^6..])).ToJson())["same"]);
        File.AppendAllText(file, "2020-01-03\n");
        Assert.Equal("input-changed", CodeOf(() => Workspace.Replay(run.Id)));
    }

    [Fact]
    public void A_replay_says_what_differs_from_the_record()
    {
        ScanRun run = Workspace.Scan(Damaged);
        JsonNode record = Stored(run);
        (record["result"]["findings"][0]["failures"], record["result"]["digests"]["drift"]) = (29, new string('0', 64));
        File.WriteAllText(Path.Combine(run.Folder, "run.json"), record.ToJsonString());
        File.Delete(Path.Combine(run.Folder, "drift.json"));

        Assert.Equal(["city oneOf: 29 failures then, and 30 failures now", "the stage drift finds other counts, examples or figures"], Workspace.Replay(run.Id).Differences);
        Assert.Equal("result-changed", CodeOf(() => Workspace.Resume(run.Id)));
    }

    [Fact]
    public void A_run_that_cannot_be_read_hides_no_other_and_a_later_format_asks_for_an_upgrade()
    {
        (ScanRun lost, ScanRun later, ScanRun sound) = (Workspace.Scan(Good), Workspace.Scan(Good), Workspace.Scan(Good));
        Array.ForEach(Directory.GetFiles(lost.Folder), File.Delete);
        File.WriteAllText(Path.Combine(later.Folder, "run.json"), """{ "formatVersion": 2, "kind": "run" }""");

        Assert.Equal([sound.Id], Workspace.History().Select(run => run.Id));
        Assert.Equal("bad-record", CodeOf(() => Workspace.Resume(lost.Id)));
        Assert.Equal("Upgrade TypedFrames.", Assert.Throws<FrameException>(() => Workspace.Resume(later.Id)).Hint);
        Directory.Delete(later.Folder, recursive: true);
    }
}
