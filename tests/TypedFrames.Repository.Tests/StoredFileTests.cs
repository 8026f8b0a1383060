using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace TypedFrames.RepositoryTests;

/// <summary>Never write the files in tests/Stored again: they stand for what users have on their disks.</summary>
public sealed class StoredFileTests : IDisposable
{
    private readonly Scratch stored = new();

    public StoredFileTests() => stored.CopyFrom(Repository.PathOf("tests/Stored/1"));

    private string Parcels => stored.PathOf("parcels.csv");

    public void Dispose() => stored.Dispose();

    [Fact]
    public void A_contract_keeps_every_setting_and_fails_the_same_rows()
    {
        FrameContract contract = FrameContract.Load(stored.PathOf("everything.contract.yaml"));
        ValidationReport report = contract.Validate(stored.PathOf("everything.csv"));

        Assert.Empty(Words(Read("everything.contract.yaml")).Except(Words(contract.ToYaml())));
        Assert.Equal(
            ["currencyCode 2", "storedLength 2", "CountFits 3"],
            report.Checks.Where(check => check.Failures > 0).Select(check => $"{check.Name} {Assert.Single(check.Examples).Row}"));
    }

    [Fact]
    public void A_profile_keeps_every_figure_and_serves_for_drift()
    {
        AssertHolds("parcels.profile.json", ProfileReport.Load(stored.PathOf("parcels.profile.json")).ToJson());
        Assert.False(Frame.Read(Parcels).DriftFrom(stored.PathOf("parcels.profile.json")).Drifted);
    }

    [Theory, InlineData("parcels"), InlineData("everything")]
    public void A_plan_keeps_every_step_and_gives_the_same_table(string name)
    {
        RepairPlan plan = RepairPlan.Load(stored.PathOf($"{name}.plan.yaml"));

        Assert.Empty(Words(Read($"{name}.plan.yaml")).Except(Words(plan.ToYaml())));
        FrameAssert.Equal(stored.PathOf($"{name}.repaired.arrow"), plan.Apply(Parcels).Frame);
    }

    [Fact]
    public void A_log_undoes_its_repair() =>
        FrameAssert.Equal(Parcels, FrameSource.From(stored.PathOf("parcels.repaired.arrow")).Undo(stored.PathOf("parcels.log.jsonl")), new() { ExactShape = true });

    [Fact]
    public void A_pipeline_keeps_every_part_and_runs()
    {
        FramePipeline pipeline = FramePipeline.Load(stored.PathOf("parcels.pipeline.json"));
        PipelineResult result = pipeline.Run(Parcels);

        AssertHolds("parcels.pipeline.json", pipeline.ToJson());
        Assert.Equal((true, 0.5), (result.Passed, result.Frame.Get<double?>("weight")[2]));
    }

    [Fact]
    public void A_run_opens_replays_and_gives_its_reports()
    {
        var workspace = new FrameWorkspace(stored.PathOf("workspace"));
        ScanRun run = Assert.Single(workspace.History());
        string record = File.ReadAllText(Path.Combine(run.Folder, "run.json"));

        Assert.Equal(ScanOutcome.Failed, run.Outcome);
        Assert.Contains("count must be at least 0: 1 of 4 rows", run.ToString());
        Assert.Empty(workspace.Replay(run.Id).Differences);
        Assert.Contains("count is -2", File.ReadAllText(Path.Combine(workspace.Resume(run.Id).Folder, "report.html")));
        Assert.Equal(record, File.ReadAllText(Path.Combine(run.Folder, "run.json")));
        Assert.Equal(run.Score, workspace.Scan(stored.PathOf("workspace/stock.csv")).Score);
    }

    [Theory, InlineData(40, true), InlineData(39, false)]
    public void A_checkpoint_is_compared_with(int rows, bool isSame)
    {
        using CheckpointRun run = CheckpointRun.Start(stored.PathOf("checkpoints"));
        Frame.Read(Parcels).Take(rows).Checkpoint("read");

        Assert.Equal(isSame, run.Report.Passed);
    }

    [Theory]
    [InlineData("everything.contract.yaml"), InlineData("parcels.profile.json"), InlineData("parcels.plan.yaml"), InlineData("parcels.log.jsonl"), InlineData("parcels.pipeline.json")]
    [InlineData("001.checkpoint.json"), InlineData("baseline.json"), InlineData("run.json"), InlineData("checkpoint.json")]
    public void A_newer_version_is_refused_whatever_else_it_holds(string name)
    {
        string file = Assert.Single(Directory.GetFiles(stored.Folder, name, SearchOption.AllDirectories));
        string kind = Regex.Match(File.ReadAllText(file), "\"kind\": ?\"(\\w+)").Groups[1].Value;
        File.WriteAllText(file, $$"""{"formatVersion":2,"kind":"{{kind}}","unheardOf":[1]}""" + "\n");
        var workspace = new FrameWorkspace(stored.PathOf("workspace"));

        FrameException refusal = Assert.Throws<FrameException>(() => name switch
        {
            "everything.contract.yaml" => FrameContract.Load(file),
            "parcels.profile.json" => ProfileReport.Load(file),
            "parcels.plan.yaml" => RepairPlan.Load(file),
            "parcels.log.jsonl" => FrameSource.From(stored.PathOf("parcels.repaired.arrow")).Undo(file),
            "parcels.pipeline.json" => FramePipeline.Load(file),
            "001.checkpoint.json" => CheckpointRun.Start(Path.GetDirectoryName(file)),
            "baseline.json" => workspace.Scan(stored.PathOf("workspace/stock.csv")),
            _ => (object)workspace.Resume(Path.GetFileName(Path.GetDirectoryName(file))),
        });

        Assert.Equal(("newer-format", "Upgrade TypedFrames."), (refusal.Code, refusal.Hint));
        Assert.Matches($"{name}.*: its formatVersion is 2", refusal.Message);
    }

    private static IEnumerable<string> Words(string yaml) => Regex.Matches(Regex.Replace(yaml, "(?m)^ *#.*", ""), @"\w+").Select(word => word.Value);

    private static IEnumerable<string> Leaves(JsonNode node, string path) => node switch
    {
        JsonObject map => map.SelectMany(entry => Leaves(entry.Value, $"{path}.{entry.Key}")),

        // A pipeline holds its contract as lines of YAML, which are laid out anew once their comments are dropped.
        JsonArray lines when path == ".contract" => Words(string.Join('\n', lines.GetValues<string>())),
        JsonArray list => list.SelectMany((item, at) => Leaves(item, $"{path}[{at}]")),
        _ => [$"{path} = {node?.ToJsonString()}"],
    };

    private string Read(string name) => File.ReadAllText(stored.PathOf(name));

    private void AssertHolds(string name, string savedAgain) => Assert.Empty(Leaves(JsonNode.Parse(Read(name)), "").Except(Leaves(JsonNode.Parse(savedAgain), "")));
}

public sealed class StoredLengthAttribute(int length) : ValueCheckAttribute<string>("storedLength", length)
{
    protected override bool IsValid(string value) => value.Length == length;
}

public sealed class StoredLength() : CheckPlugin("storedLength")
{
    public override FrameCheckAttribute Create(IReadOnlyList<string> arguments) => new StoredLengthAttribute(int.Parse(arguments[0], provider: null));
}

public sealed class StoredNegate() : RepairPlugin("storedNegate")
{
    public override Frame Repair(Frame frame, IReadOnlyList<string> arguments) => frame.WithColumn(arguments[0], Expr.Col(arguments[0]) * -1);
}
