using TypedFrames.Tests.Tracing;

namespace TypedFrames.Tests.Pipelines;

/// <summary>Plugins serve the whole process, so these act only on columns that no other test has.</summary>
public class PluginTests
{
    private static readonly Frame Before = Homes.Table("plugged,p\n" + string.Concat(Enumerable.Range(0, 100).Select(row => $"{row % 50},{row}.5\n")));
    private static readonly Frame After = Before.WithColumn("plugged", Expr.Col("plugged") + 2);

    public PluginTests() => Array.ForEach<FramePlugin>([new Doubler(), new Multiple(), new LeastMoved(), new Thirteen()], FramePlugins.Register);

    [Fact]
    public void A_repair_step_is_named_by_a_plan_and_logged()
    {
        RepairResult result = RepairPlan.Empty.Custom("doubler", "plugged").Apply(Before);

        Assert.Equal(Enumerable.Range(0, 100).Select(row => 2L * (row % 50)), result.Frame.Get<long>("plugged"));
        Assert.Equal(98, result.CellsChanged);
    }

    [Fact]
    public void A_check_is_named_by_a_contract_and_survives_saving() =>
        Assert.Equal(74, FrameContract.Parse(MultipleOf("4").ToYaml()).Validate(Before).Checks.Single(check => check.Name == "pluggedMultiple").Failures);

    [Fact]
    public void A_drift_measure_is_reported_and_decides_from_its_threshold()
    {
        ColumnDrift column = After.DriftFrom(Before).Columns[0];

        Assert.Equal((2, true), (column.Measures["leastMoved"], column.Drifted));
        Assert.False(After.DriftFrom(Before, new() { Plugins = [] }).Drifted);
    }

    [Fact]
    public void A_tracer_puts_its_cells_first()
    {
        SuspectRow[] worst = [.. After.Trace(new() { Prediction = "p" }).Rows.Take(2)];

        Assert.Equal([11, 61], worst.Select(row => row.Row));
        Assert.Equal("plugged is 13: unlucky (thirteen)", worst[0].Reason);
    }

    [Fact]
    public void A_pipeline_saves_its_plugins_by_name_and_runs_them_again()
    {
        var options = new FramePipelineOptions { Plan = RepairPlan.Empty.Custom("doubler", "plugged"), Contract = MultipleOf("2"), OnFailure = FailureAction.Report };

        PipelineResult result = FramePipeline.Parse(FramePipeline.Fit(Before, options).ToJson().Checked()).Run(After);

        Assert.Equal((4, true, 2), (result.Frame.Get<long>("plugged")[0], result.Validation.Passed, result.Drift.Columns[0].Measures["leastMoved"]));
        Assert.Contains(result.Trace.Rows, row => row.Reason.Contains("unlucky"));
    }

    [Fact]
    public void A_plugin_that_throws_is_named_at_every_stage()
    {
        Frame cursed = Before.Rename("plugged", "cursed");
        (string Name, Action Run)[] stages =
        [
            ("repair plugin 'doubler'", () => RepairPlan.Empty.Custom("doubler").Apply(Before)),
            ("check plugin 'pluggedMultiple'", () => MultipleOf("many")),
            ("drift plugin 'leastMoved'", () => cursed.DriftFrom(cursed)),
            ("trace plugin 'thirteen'", () => cursed.Trace(new() { Prediction = "p" })),
        ];

        Assert.All(stages, stage => Assert.Contains(stage.Name, Assert.Throws<FrameException>(stage.Run).Message));
    }

    [Fact]
    public void A_value_on_which_a_check_throws_fails_that_check()
    {
        CheckResult check = MultipleOf("0").Validate(Before).Checks.Single(check => check.Name == "pluggedMultiple");

        Assert.Equal(100, check.Failures);
        Assert.Contains("DivideByZeroException", check.Examples[0].Message);
    }

    [Fact]
    public void An_unknown_or_a_taken_name_is_refused()
    {
        Assert.Contains("'thirteen'", Assert.Throws<FrameException>(() => After.Trace(new() { Prediction = "p", Plugins = ["thirten"] })).Message);
        Assert.Equal("bad-plugin", Assert.Throws<FrameException>(() => FramePlugins.Register(new Namesake())).Code);
    }

    private static FrameContract MultipleOf(string divisor) =>
        FrameContract.Parse($$"""{ formatVersion: 1, columns: { plugged: { type: int64, checks: [{ custom: pluggedMultiple, arguments: [{{divisor}}] }] } } }""");

    private sealed class Doubler() : RepairPlugin("doubler")
    {
        public override Frame Repair(Frame frame, IReadOnlyList<string> arguments) => frame.WithColumn(arguments[0], Expr.Col(arguments[0]) * 2);
    }

    private sealed class Multiple() : CheckPlugin("pluggedMultiple")
    {
        public override FrameCheckAttribute Create(IReadOnlyList<string> arguments) => new MultipleAttribute(long.Parse(arguments[0], null));
    }

    private sealed class MultipleAttribute(long divisor) : ValueCheckAttribute<long>("pluggedMultiple", divisor)
    {
        protected override bool IsValid(long value) => value % divisor == 0;
    }

    private sealed class LeastMoved() : DriftPlugin("leastMoved", threshold: 2)
    {
        public override double? Measure(ColumnDistribution reference, ColumnDistribution current) => current.Name switch
        {
            "plugged" => current.Numbers[0].Value - reference.Numbers[0].Value,
            "cursed" => throw new InvalidOperationException(),
            _ => null,
        };
    }

    private class Thirteen() : TracePlugin("thirteen")
    {
        public override IEnumerable<CellFault> Inspect(Frame batch, Frame reference) => batch.ColumnNames[0] switch
        {
            "plugged" => batch.Get<long>("plugged").Index().Where(cell => cell.Item == 13).Select(cell => new CellFault(cell.Index, "plugged", "unlucky")),
            "cursed" => throw new InvalidOperationException(),
            _ => [],
        };
    }

    private sealed class Namesake : Thirteen;
}
