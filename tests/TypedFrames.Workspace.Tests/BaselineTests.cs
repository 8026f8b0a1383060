namespace TypedFrames.Workspace.Tests;

public class BaselineTests : WorkspaceTest
{
    private static readonly string[] Files = ["baseline.json", "contract.yaml", "profile.json"];

    [Fact]
    public async Task The_same_files_give_the_same_baseline_in_any_folder()
    {
        using var elsewhere = new Scratch();

        await new FrameWorkspace(elsewhere.Folder).InitAsync([elsewhere.Write("first.csv", Sales.Csv(1))], new FrameBaselineOptions { Name = "sales" });

        Assert.All(Files, name => Assert.Equal(File.ReadAllText(Scratch.PathOf($".typedframes/sales/{name}")), File.ReadAllText(elsewhere.PathOf($".typedframes/sales/{name}"))));
    }

    [Fact]
    public void A_baseline_is_replaced_only_when_asked_and_can_keep_its_contract()
    {
        string shifted = Scratch.Write("shifted.csv", Sales.Csv(4, shift: 7));
        File.AppendAllText(ContractPath, "# mine\n");
        Assert.Equal(ScanOutcome.Failed, Workspace.Scan(shifted).Outcome);

        Assert.Equal("baseline-exists", CodeOf(() => Workspace.Init([shifted], new() { Name = "sales" })));
        Workspace.Init([shifted], new() { Name = "sales", Write = BaselineWrite.KeepContract });
        Assert.Equal((ScanOutcome.Passed, true), (Workspace.Scan(shifted).Outcome, File.ReadAllText(ContractPath).EndsWith("# mine\n", StringComparison.Ordinal)));
        Workspace.Init([shifted], new() { Name = "sales", Write = BaselineWrite.Replace });
        Assert.Equal((2, false), (Workspace.History().Count, File.ReadAllText(ContractPath).Contains("# mine", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData(BaselineWrite.KeepContract)]
    [InlineData(BaselineWrite.Replace)]
    public void Learning_again_with_no_name_means_the_only_baseline(BaselineWrite write)
    {
        string shifted = Scratch.Write("shifted.csv", Sales.Csv(4, shift: 7));

        Workspace.Init([shifted], new() { Write = write });

        Assert.Equal(["sales"], Workspace.Baselines);
        Assert.Equal(ScanOutcome.Passed, Workspace.Scan(shifted).Outcome);
    }

    [Fact]
    public void A_contract_that_is_not_there_cannot_be_kept()
    {
        Assert.Equal("no-baseline", CodeOf(() => Workspace.Init([Scratch.PathOf("first.csv")], new() { Name = "sails", Write = BaselineWrite.KeepContract })));
        Assert.Equal(["sales"], Workspace.Baselines);
    }

    [Fact]
    public void A_column_whose_drift_is_expected_gets_no_learned_rules_on_its_values()
    {
        string Month(int month) => Scratch.Write($"{month}.csv", "Month,level\n" + string.Concat(Enumerable.Range(0, 300).Select(row => $"{month + row % 2},{row % 50}\n")));

        Workspace.Init([Month(1)], new() { Name = "monthly", Ignore = ["month"] });

        Assert.Equal(ScanOutcome.Passed, Workspace.Scan(Month(11), new() { Baseline = "monthly" }).Outcome);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void A_replacement_that_was_killed_halfway_is_finished_by_the_next_reader(int filesMoved)
    {
        string other = Scratch.Write("other.csv", Sales.Csv(4, shift: 500)), folder = Scratch.PathOf(".typedframes/sales");
        Workspace.Init([other], new() { Name = "new" });
        Copy(Scratch.PathOf(".typedframes/new"), Path.Combine(folder, ".next"));
        Copy(Scratch.PathOf(".typedframes/new"), Path.Combine(folder, ".abandoned.part"));
        Array.ForEach(Files[..filesMoved], name => File.Move(Path.Combine(folder, ".next", name), Path.Combine(folder, name), overwrite: true));

        Assert.Equal(ScanOutcome.Passed, Workspace.Scan(other, new() { Baseline = "sales" }).Outcome);
        Assert.Equal(["runs"], Directory.GetDirectories(folder).Select(Path.GetFileName));
    }

    [Theory]
    [InlineData("../up")]
    [InlineData("a/b")]
    [InlineData(".hidden")]
    [InlineData("a\n")]
    [InlineData("")]
    public void A_name_that_is_no_plain_folder_is_refused(string name) => Assert.Equal("usage", CodeOf(() => Workspace.Init([Good], new() { Name = name })));

    [Fact]
    public void With_several_baselines_a_scan_must_name_one()
    {
        Workspace.Init([Good], new() { Name = "stock" });

        Assert.Contains("sales, stock", Assert.Throws<FrameException>(() => Workspace.Scan(Good)).Message);
        Assert.Contains("'sales'", Assert.Throws<FrameException>(() => Workspace.Scan(Good, new() { Baseline = "sale" })).Hint);
    }

    [Fact]
    public void Scans_read_and_judge_as_the_baseline_was_told_to()
    {
        static string Odd(string csv) => csv.Replace(',', ':').Replace("Quito", "nowhere");
        Workspace.Init([Scratch.Write("a.csv", Odd(Sales.Csv(1)))], new() { Name = "odd", Read = new() { Delimiter = ':', NullValues = ["nowhere"] }, Ignore = ["amount"] });

        ScanRun run = Workspace.Scan(Scratch.Write("b.csv", Odd(Sales.Csv(2, shift: 7))), new() { Baseline = "odd" });

        Assert.Equal(ScanOutcome.Passed, run.Outcome);
        Assert.InRange((int)Stored(run, "profile.json")["columns"][1]["nulls"], 100, 200);
        Assert.Equal("unknown-column", CodeOf(() => Workspace.Init([Good], new() { Name = "typo", Ignore = ["amout"] })));
        Assert.Equal(["odd", "sales"], Workspace.Baselines);
    }

    [Fact]
    public void A_redacted_baseline_holds_no_value_and_neither_do_its_runs()
    {
        Workspace.Init([Good], new() { Name = "secret", Redact = true });

        Assert.False(Workspace.Scan(Damaged, new() { Baseline = "secret" }).Passed);
        Sales.AssertNoSecrets(Directory.GetFiles(Scratch.PathOf(".typedframes/secret"), "*", SearchOption.AllDirectories).Select(Sales.TextOf));
    }
}
