using TypedFrames.Tests.Tracing;

namespace TypedFrames.Tests.Pipelines;

public class PipelineTests
{
    private static readonly Home[] Batch = Homes.Make(2);
    private static readonly Frame Broken = Batch.Select(home => home with { Area = home.Area * 10.76 }).Logged();

    /// <summary>With no plugins, since other tests register some.</summary>
    internal static FramePipelineOptions Options { get; } = new() { Label = "price", Prediction = "guess", OnFailure = FailureAction.Report, TracePlugins = [], Drift = new() { Plugins = [] } };

    internal static FramePipeline Pipeline { get; } = FramePipeline.Fit(Homes.Make(1).Select((home, row) => row % 100 == 0 ? home with { Age = null } : home).Logged(), Options);

    [Theory, InlineData(2, 1000), InlineData(3, 1000), InlineData(4, 100), InlineData(5, 10), InlineData(6, 1)]
    public void A_batch_like_the_training_data_is_excellent_with_or_without_labels(int seed, int rows) => Assert.All([Homes.Make(seed, rows).Logged(), Homes.Make(seed, rows).Inputs()], batch =>
    {
        PipelineResult result = Pipeline.Run(batch);

        Assert.True(result.Passed, $"{result}");
        Assert.Equal((HealthBand.Excellent, rows), (result.Health.Band, result.Frame.RowCount));
    });

    [Fact]
    public void Untidiness_that_the_training_data_shares_costs_no_health()
    {
        static Frame Untidy(int seed) => Homes.Make(seed).Select((home, row) => row % 4 == 0 ? home with { Age = null, Region = $" {home.Region}" } : home).Logged();

        PipelineResult result = FramePipeline.Fit(Untidy(1), Options).Run(Untidy(2));

        Assert.Equal((100, 0), (result.Health.Value, result.Trace.FaultyRows));
        Assert.InRange(result.Repair.CellsChanged, 500, 1000);
    }

    [Fact]
    public void A_small_batch_need_not_have_the_mean_of_the_training_data()
    {
        Frame training = Homes.Table("toll\n" + string.Concat(Enumerable.Range(0, 1000).Select(row => row % 10 == 9 ? "5.5\n" : "0\n")));

        Assert.Empty(FramePipeline.Fit(training, Options with { Label = null }).Run(training.Take(5)).Failures);
    }

    [Fact]
    public void Filling_nulls_does_not_hide_them_from_drift_or_tracing()
    {
        PipelineResult result = Pipeline.Run(Batch.Select((home, row) => row % 4 == 0 ? home with { Age = null } : home).Logged());

        Assert.DoesNotContain(null, result.Frame.Get<double?>("age"));
        Assert.Equal((true, 0.25), result.Drift.Columns.Where(column => column.Name == "age").Select(column => (column.Drifted, column.MissingShare)).Single());
        Assert.All(result.Trace.Rows, row => Assert.Equal(0, row.Row % 4));
        Assert.False(result.Passed);
    }

    [Fact]
    public void Clipping_outliers_does_not_hide_them_from_drift()
    {
        FramePipeline clipping = FramePipeline.Fit(Homes.Make(1).Inputs(), Options with { Label = null, Plan = RepairPlan.Empty.Outliers(OutlierRule.Iqr, OutlierAction.Clip, "area") });

        PipelineResult result = clipping.Run(Batch.Damaged(home => home with { Area = 9000 }).Inputs());

        Assert.InRange(result.Frame.Get<double>("area").Max(), 100, 200);
        Assert.Equal(["area"], result.Drift.Columns.Where(column => column.Drifted).Select(column => column.Name));
        Assert.False(result.Frame.DriftFrom(Homes.Make(1).Inputs()).Drifted);
    }

    [Fact]
    public void The_model_is_given_repaired_rows_and_suspects_keep_the_numbers_that_they_came_with()
    {
        FramePipeline dropping = FramePipeline.Fit(Homes.Make(1).Inputs(), Options with { Label = null, Plan = RepairPlan.Empty.DropNulls("noise").FillWith(40, "age").Filter("region != 'East'") });
        Home[] homes = Batch.Damaged(home => home with { Age = null });

        PipelineResult result = dropping.Run(homes.Inputs(), new() { Model = FrameModel.From(frame => frame.Get<double>("age")), Top = 10 });

        Assert.Equal(homes.Count(home => home.Region != "East"), result.Frame.RowCount);
        Assert.Equal(10, result.Trace.Rows.Count(row => homes[row.Row] is { Age: null, Region: not "East" }));
    }

    [Fact]
    public void Health_falls_as_more_rows_are_damaged()
    {
        double[] health = [.. ((int[])[0, 3, 12, 60]).Select(percent => (double)Pipeline.Run(Batch.Select((home, row) => row % 100 < percent ? home with { Area = home.Area * 10.76 } : home).Logged()).Health.Value)];

        Assert.Equal(health.Distinct().OrderDescending(), health);
        Assert.InRange(health[^1], 0, 50);
    }

    [Fact]
    public void A_batch_that_fails_is_reported_warned_of_or_thrown()
    {
        List<FrameNotice> told = [];
        PipelineResult Run(FailureAction action) => Pipeline.Run(Broken, new() { OnFailure = action, OnNotice = told.Add });

        Assert.Equal(Run(FailureAction.Report).Notices, told);
        Assert.DoesNotContain(told, notice => notice.Code == "batch-failed");
        Assert.Equal(Run(FailureAction.Warn).Notices[^1], Assert.Single(told, notice => notice.Code == "batch-failed"));
        FramePipelineException error = Assert.Throws<FramePipelineException>(() => Run(FailureAction.Throw));
        Assert.Equal(("batch-failed", "area"), (error.Code, error.Result.Trace.Columns[0].Name));
        Assert.Contains("it has drifted (area", error.Message);
    }

    [Fact]
    public void A_lost_column_a_stray_word_and_an_empty_batch_fail_or_show_without_stopping_the_run()
    {
        PipelineResult lost = Pipeline.Run(Batch.Inputs().Drop("age"), new() { Model = Homes.Model }), empty = Pipeline.Run(Batch.Inputs().Take(0));
        PipelineResult word = Pipeline.Run(Homes.Table(Batch.ToCsv() + "large,3,North,10,1,1\n"));

        Assert.Equal((false, "age"), (lost.Passed, Assert.Single(lost.Drift.Removed)));
        Assert.Equal((false, HealthBand.Critical), (empty.Passed, empty.Health.Band));
        Assert.Equal((ColumnType.Float64, 1000), (word.Frame["area"].Type, word.Trace.Rows[0].Row));
        Assert.Contains(word.Notices, notice => notice.Code == "unconverted");
    }

    [Fact]
    public void A_label_is_never_repaired()
    {
        Frame batch = Batch.Logged().WithColumn("price", Expr.If(Expr.Col("noise") > 12, Expr.Col("price") * 1000, Expr.Col("price")));

        Assert.Equal(batch.Get<double>("price"), Pipeline.Run(batch).Frame.Get<double>("price"));
    }

    [Fact]
    public void What_cannot_be_fitted_is_refused()
    {
        Assert.Equal("empty-file", Assert.Throws<FrameException>(() => FramePipeline.Fit(Broken.Take(0))).Code);
        Assert.Contains("'price'", Assert.Throws<FrameException>(() => FramePipeline.Fit(Broken, new() { Label = "prize" })).Message);
    }

    [Fact]
    public async Task One_pipeline_serves_many_threads()
    {
        PipelineResult[] results = await Task.WhenAll(Enumerable.Range(0, 4).Select(_ => Task.Run(() => Pipeline.RunAsync(Broken))));

        Assert.Equal([Pipeline.Run(Broken).ToJson().Checked()], results.Select(result => result.ToJson().Checked()).Distinct());
    }
}
