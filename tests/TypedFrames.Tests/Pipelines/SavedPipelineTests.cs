using System.Diagnostics;
using System.Text.Json.Nodes;
using TypedFrames.Tests.Tracing;

namespace TypedFrames.Tests.Pipelines;

public sealed class SavedPipelineTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task Another_process_gives_identical_reports_and_rows()
    {
        Home[] homes = [.. Homes.Make(2).Damaged(home => home with { Age = null, Region = " north" }).Select((home, row) => row % 33 == 0 ? home with { Area = -home.Area * 10 } : home)];

        PipelineResult result = await RunInBothAsync(PipelineTests.Pipeline, scratch.Write("batch.csv", homes.ToCsv()));

        Assert.Equal((false, true), (result.Passed, result.Repair.CellsChanged >= 50));
    }

    [CorpusFact]
    public async Task So_it_does_on_a_real_table_with_dates_text_and_nulls()
    {
        Frame taxis = Frame.Read(Path.Combine(Repository.Corpus, "tables", "taxis.csv"));
        taxis.Tail(1000).Write(scratch.PathOf("batch.csv"));

        PipelineResult result = await RunInBothAsync(FramePipeline.Fit(taxis.Head(2000), PipelineTests.Options with { Label = "tip", Prediction = null }), scratch.PathOf("batch.csv"));

        Assert.Contains(result.Drift.Columns, column => column is { Name: "color", Drifted: true });
    }

    [Fact]
    public void A_file_of_version_1_still_loads_and_judges()
    {
        FramePipeline pipeline = FramePipeline.Load(Repository.PathOf("tests/TypedFrames.Tests/Pipelines/homes.v1.pipeline.json"));

        PipelineResult result = pipeline.Run(Homes.Make(2, 200).Select((home, row) => row % 4 == 0 ? home with { Age = null } : home).Logged());

        Assert.True(pipeline.Run(Homes.Make(2, 200).Logged()).Passed);
        Assert.Equal((false, 50, "age"), (result.Passed, result.Repair.CellsChanged, result.Trace.Columns[0].Name));
    }

    [Fact]
    public void Every_setting_survives()
    {
        FramePipelineOptions options = PipelineTests.Options with
        {
            OnFailure = FailureAction.Throw,
            FailOnDrift = null,
            MinHealth = 12.5,
            Confidence = "sure",
            PredictionKind = PredictionKind.Number,
            Ignore = ["noise"],
            Drift = new() { Plugins = [], Columns = ["area", "age"], Ignore = ["region"], Significance = 0.01, MinKs = 0.2, MinPsi = 0.3, MinMissingChange = 0.4, MinWildShare = 0.5 },
        };

        Assert.Equivalent(options, FramePipeline.Parse(FramePipeline.Fit(Homes.Make(1, 50).Logged(), options).ToJson().Checked()).Settings, strict: true);
    }

    [Theory]
    [InlineData("formatVersion", "0", "bad-pipeline", "formatVersion")]
    [InlineData("kind", "\"profile\"", "bad-pipeline", "not a saved pipeline")]
    [InlineData("onFailure", "\"shrug\"", "bad-pipeline", "must be one of")]
    [InlineData("minHealth", "101", "bad-pipeline", "MinHealth is out of range")]
    [InlineData("drift", "[]", "bad-pipeline", "damaged")]
    [InlineData("plan", "[\"formatVersion: 1\", \"steps: [{step: fill, method: mean}]\"]", "bad-pipeline", "not fitted")]
    [InlineData("tracePlugins", "[\"absent\"]", "bad-plugin", "'absent'")]
    [InlineData("reference", "{}", "bad-profile", "(reference)")]
    public void A_damaged_file_is_refused(string field, string value, string code, string said)
    {
        JsonNode file = JsonNode.Parse(PipelineTests.Pipeline.ToJson().Checked());
        file[field] = JsonNode.Parse(value);

        FrameException error = Assert.Throws<FrameException>(() => FramePipeline.Load(scratch.Write("p.json", file.ToJsonString())));

        Assert.Equal(code, error.Code);
        Assert.Contains(said, error.Message);
    }

    [Fact]
    public void A_file_that_is_cut_short_is_refused() => Assert.Equal("bad-pipeline", Assert.Throws<FrameException>(() => FramePipeline.Parse(PipelineTests.Pipeline.ToJson().Checked()[..^2])).Code);

    private async Task<PipelineResult> RunInBothAsync(FramePipeline pipeline, string batch)
    {
        await pipeline.SaveAsync(scratch.PathOf("p.json"));
        var start = new ProcessStartInfo("dotnet", [typeof(OtherProcess).Assembly.Location, scratch.PathOf("p.json"), batch, scratch.PathOf("out.txt")]) { RedirectStandardError = true, Environment = { ["TZ"] = "Asia/Kathmandu" } };
        using Process other = Process.Start(start);
        PipelineResult result = await pipeline.RunAsync(batch);

        Assert.Equal("", await other.StandardError.ReadToEndAsync());
        await other.WaitForExitAsync();
        Assert.Equal(OtherProcess.Describe(result), File.ReadAllText(scratch.PathOf("out.txt")));
        return result;
    }
}
