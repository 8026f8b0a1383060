using System.Security.Cryptography;
using System.Text.Json.Nodes;

namespace TypedFrames.Workspace.Tests;

public class ScanTests : WorkspaceTest
{
    [Fact]
    public async Task A_run_records_what_it_read_what_it_found_and_how_long_each_stage_took()
    {
        ScanRun passed = Workspace.Scan(Good), failed = await Workspace.ScanAsync(Damaged, new() { MaxExamples = 3 });
        JsonNode record = Stored(failed);

        Assert.Equal([(passed.Id, ScanOutcome.Passed), (failed.Id, ScanOutcome.Failed)], (await Workspace.HistoryAsync()).Select(run => (run.Id, run.Outcome)));
        Assert.Equal(("damaged.csv", Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(Damaged)))), ((string)record["input"]["files"][0]["path"], (string)record["input"]["files"][0]["sha256"]));
        Assert.Equal([("city", 30), ("amount", 12)], record["result"]["findings"].AsArray().Take(2).Select(finding => ((string)finding["column"], (int)finding["failures"])));
        Assert.Equal((3, File.ReadAllText(ContractPath)), ((int)record["options"]["maxExamples"], File.ReadAllText(Path.Combine(failed.Folder, "contract.yaml"))));
        Assert.Equal(["hash", "validate", "profile", "drift", "report"], Stored(failed, "trace.json")["stages"].AsArray().Select(stage => (string)stage["name"]));
        Assert.Contains("The health score over time", File.ReadAllText(Path.Combine(failed.Folder, "report.html")));
        Assert.True(failed.Score < passed.Score);
        Assert.False((bool)Published.Json(failed.ToJson())["passed"]);
    }

    [Theory]
    [InlineData("id,amount\n1,55\n", "city must be there")]
    [InlineData("x,y\na,1\nb,2\n", "Gone: id, city and amount")]
    [InlineData("id,city,amount\n", "The table has no rows")]
    [InlineData("id,city,amount\n1,Quito,55\n2,Quito\n3,Quito,5,6\n4,\"Qui", "must have every field")]
    [InlineData("id,city,amount,note\n1,Quito,55,a\n2,Quito\n3,Quito,5,6,7\n4,Quito,5,b\n", "New: note")]
    [InlineData("id,city,amount\n1,Quito,lots\n2,Quito,56\n", "amount must hold numbers")]
    public void However_bad_the_data_the_scan_gives_a_verdict(string csv, string said)
    {
        ScanRun run = Workspace.Scan(Scratch.Write("bad.csv", csv));

        Assert.Equal(ScanOutcome.Failed, run.Outcome);
        Assert.Contains(said, run.ToString());
    }

    [Fact]
    public void Drift_fails_from_the_severity_that_is_asked_and_warns_below_it()
    {
        string shifted = Scratch.Write("shifted.csv", Sales.Csv(4, shift: 4));

        Assert.Equal(
            [ScanOutcome.Failed, ScanOutcome.Warned, ScanOutcome.Passed],
            ((FrameScanOptions[])[new(), new() { FailOnDrift = DriftSeverity.None }, new() { Ignore = ["amount"] }]).Select(options => Workspace.Scan(shifted, options).Outcome));
    }

    [Fact]
    public void Each_limit_refuses_only_what_is_over_it_and_the_failure_is_recorded()
    {
        (long bytes, int checks) = (new FileInfo(Good).Length, (int)Stored(Workspace.Scan(Good))["result"]["checks"]);
        FrameScanOptions within = new() { MaxBytes = bytes, MaxRows = 300, MaxChecks = checks, Read = new() { MaxColumns = 3 }, MaxTime = TimeSpan.FromHours(1) };
        FrameScanOptions[] over =
        [
            within with { MaxBytes = bytes - 1 }, within with { MaxRows = 299 }, within with { MaxChecks = checks - 1 }, within with { Read = new() { MaxColumns = 2 } },
            within with { TimeProvider = new Impatient() },
        ];

        Assert.True(Workspace.Scan(Good, within).Passed);
        Assert.All(over, options =>
        {
            FrameException failure = Assert.Throws<FrameException>(() => Workspace.Scan(Good, options));
            ScanRun recorded = Workspace.History()[^1];
            Assert.Equal(("limit", "limit", ScanOutcome.Error), (failure.Code, recorded.ErrorCode, recorded.Outcome));
            Assert.Contains(recorded.Id, failure.Hint);
            Assert.Contains("errors=\"1\"", File.ReadAllText(Path.Combine(recorded.Folder, "junit.xml")));
        });
    }

    [Fact]
    public void A_missing_file_and_a_broken_contract_are_recorded_with_their_codes()
    {
        Assert.Equal("file-not-found", CodeOf(() => Workspace.Scan(Scratch.PathOf("none.csv"))));
        Assert.Equal("no-run", CodeOf(() => Workspace.Resume(Workspace.History()[0].Id)));
        File.AppendAllText(ContractPath, "colums: {}\n");

        Assert.StartsWith(".typedframes/sales/contract.yaml, line", Assert.Throws<FrameException>(() => Workspace.Scan(Good)).Message);
        Assert.Equal(["file-not-found", "bad-contract"], Workspace.History().Select(run => run.ErrorCode));
    }

    [Fact]
    public void A_file_that_changes_during_the_scan_gets_no_verdict()
    {
        int reads = 0;
        var clock = new Clock(() => File.AppendAllText(++reads == 5 ? Good : Damaged, "5000,Quito,55\n"));

        Assert.Equal("input-changed", CodeOf(() => Workspace.Scan(Good, new() { TimeProvider = clock })));
    }

    [Fact]
    public void A_redacted_run_holds_no_value_of_its_file_or_of_the_baseline_and_can_be_replayed()
    {
        ScanRun run = Workspace.Scan(Damaged, new() { Redact = true });

        Sales.AssertNoSecrets(Directory.GetFiles(run.Folder).Select(Sales.TextOf).Append(run.ToString()));
        Assert.Equal(Workspace.Scan(Damaged).Score, run.Score);
        Assert.True(Workspace.Replay(run.Id).IsSame);
        File.AppendAllText(ContractPath, "# edited\n");
        Assert.Equal("input-changed", CodeOf(() => Workspace.Replay(run.Id)));
    }

    [Fact]
    public void A_key_reuses_a_run_only_for_the_same_work()
    {
        var keyed = new FrameScanOptions { IdempotencyKey = "march" };
        Assert.Equal("file-not-found", CodeOf(() => Workspace.Scan(Scratch.PathOf("none.csv"), keyed)));
        ScanRun first = Workspace.Scan(Damaged, keyed), again = Workspace.Scan(Damaged, keyed);

        Assert.Equal((first.Id, false, true, ScanOutcome.Failed), (again.Id, first.IsReused, again.IsReused, again.Outcome));
        Assert.Contains("other data", Assert.Throws<FrameException>(() => Workspace.Scan(Good, keyed)).Message);
        Assert.Contains("other options", Assert.Throws<FrameException>(() => Workspace.Scan(Damaged, keyed with { Redact = true })).Message);
        Assert.Equal("key-conflict", CodeOf(() => Workspace.Scan(Damaged, keyed with { OnExisting = KeyReuse.Fail })));
        File.AppendAllText(ContractPath, "# edited\n");
        Assert.Contains("another contract", Assert.Throws<FrameException>(() => Workspace.Scan(Damaged, keyed)).Message);
    }

    [Fact]
    public void Overwriting_removes_the_earlier_run_only_once_there_is_a_new_result()
    {
        var keyed = new FrameScanOptions { IdempotencyKey = "march", OnExisting = KeyReuse.Overwrite };
        (ScanRun other, ScanRun first) = (Workspace.Scan(Good), Workspace.Scan(Damaged, keyed));

        Assert.Equal("limit", CodeOf(() => Workspace.Scan(Good, keyed with { MaxRows = 1 })));
        Assert.Contains(first.Id, Workspace.History().Select(run => run.Id));
        Assert.Equal([other.Id, Workspace.Scan(Good, keyed).Id], Workspace.History().Select(run => run.Id));
    }

    [Fact]
    public async Task Eight_scans_with_one_key_make_one_run()
    {
        ScanRun[] runs = await Task.WhenAll(Enumerable.Range(0, 8).Select(_ => Workspace.ScanAsync(Good, new() { IdempotencyKey = "once" })));

        Assert.Equal(7, runs.Count(run => run.IsReused));
        Assert.Equal(Workspace.History().Select(run => run.Id), runs.Select(run => run.Id).Distinct());
    }

    [Theory]
    [InlineData("{ atMost: 60 }", false, ScanOutcome.Warned, "fails 1 check that the current contract does not")]
    [InlineData("{ atMost: 60 }", true, ScanOutcome.Failed, "amount must be at most 60")]
    [InlineData("{ atMost: 60, severity: warning }", true, ScanOutcome.Passed, "fails nothing that passes today")]
    [InlineData("{ between: [0, 80] }", true, ScanOutcome.Passed, "It lets 2 checks pass that fail today")]
    public void A_shadow_run_judges_the_candidate_and_not_the_data(string check, bool failsOnRegression, ScanOutcome outcome, string said)
    {
        string candidate = Scratch.Write("candidate.yaml", $"formatVersion: 1\ncolumns:\n  amount: {{ type: float64, checks: [{check}] }}\n");

        ScanRun run = Workspace.Scan(Damaged, new() { Candidate = candidate, FailOnRegression = failsOnRegression });
        File.Delete(candidate);

        Assert.Equal((outcome, null, true), (run.Outcome, run.Score, Workspace.Replay(run.Id).IsSame));
        Assert.Contains(said, run.ToString());
    }

    /// <summary>Every deadline has passed as soon as it is set.</summary>
    private sealed class Impatient : TimeProvider
    {
        public override ITimer CreateTimer(TimerCallback callback, object state, TimeSpan dueTime, TimeSpan period)
        {
            callback(state);
            return base.CreateTimer(callback, state, Timeout.InfiniteTimeSpan, period);
        }
    }
}
