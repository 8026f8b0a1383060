using System.Text.Json.Nodes;

namespace TypedFrames.Tests.Tracing;

public class OutcomeTests
{
    private static readonly FrameTraceOptions Labelled = new() { Prediction = "p", Label = "y" };

    [Theory]
    [InlineData("1.5,2|3.5,3|2.25,2.25|8,10", PredictionKind.Number, 0.75)]
    [InlineData("cat,cat|dog,cat|dog,dog|eel,eel", PredictionKind.Class, 0.25)]
    [InlineData("true,1|false,1|false,0|true,0", PredictionKind.Class, 0.5)]
    [InlineData("0.9,1|0.2,1|0.1,0|0.4,0", PredictionKind.Probability, 0.25)]
    [InlineData("0.9,stays|0.8,stays|0.1,goes|0.6,goes", PredictionKind.Probability, 0.25)]
    [InlineData("cat,cat|,cat|dog,|dog,cat", PredictionKind.Class, 0.5)]
    public void The_kind_is_told_from_the_values_and_gives_the_error(string rows, PredictionKind kind, double error)
    {
        TraceReport report = Table(rows).Trace(Labelled);

        Assert.Equal((kind, error), (report.PredictionKind, report.Error));
    }

    [Fact]
    public void Whole_numbers_are_classes_with_a_notice_unless_the_kind_is_given()
    {
        Frame table = Table("1,1|2,5|3,3");

        Assert.Contains(table.Trace(Labelled).Notices, notice => notice.Message.Contains("taken for classes"));
        Assert.Equal(1, table.Trace(Labelled with { PredictionKind = PredictionKind.Number }).Error);
    }

    [Fact]
    public void Doubt_is_one_less_the_confidence() => Assert.Equal(
        [(1, 0.45), (2, 0.2), (0, 0.01)], Table("0.99,1|0.55,1|0.2,0").Trace(Labelled).Rows.Select(row => ((int)row.Row, Math.Round(row.Doubt, 9))));

    [Theory]
    [InlineData("yes,Y|no,N", null, "no class in common")]
    [InlineData("0.5,a|0.1,b|0.2,c", null, "3 classes")]
    [InlineData("0.5,1|70,0", PredictionKind.Probability, "row 1 is not from 0 to 1")]
    [InlineData("1.5,1|high,2|2.5,3", PredictionKind.Number, "row 1 is not a number")]
    public void Predictions_that_cannot_be_judged_are_refused(string rows, PredictionKind? kind, string said)
    {
        FrameException error = Assert.Throws<FrameException>(() => Table(rows).Trace(Labelled with { PredictionKind = kind }));

        Assert.Equal("bad-predictions", error.Code);
        Assert.Contains(said, error.Message);
    }

    [Fact]
    public void A_mistake_in_the_options_is_named()
    {
        Frame table = Table("1,1|2,2");
        string Code(FrameTraceOptions options) => Assert.Throws<FrameException>(() => table.Trace(options)).Code;

        Assert.Equal("usage", Code(new()));
        Assert.Equal("usage", Code(Labelled with { Model = Homes.Model }));
        Assert.Equal("usage", Code(Labelled with { Label = "p" }));
        Assert.Equal("usage", Code(Labelled with { Ignore = ["x"] }));
        Assert.Equal("unknown-column", Code(Labelled with { Label = "z" }));
        Assert.Equal("unknown-column", Code(Labelled with { Reference = Homes.Table("other\n1\n") }));
        Assert.Equal("empty-file", Code(Labelled with { Reference = table.Take(0) }));
    }

    [Fact]
    public void A_model_that_throws_or_loses_rows_is_blamed()
    {
        FrameException Failure(Func<Frame, IEnumerable<int>> predict) => Assert.Throws<FrameException>(() => Table("1,1|2,2").Trace(new() { Model = FrameModel.From(predict) }));

        Assert.IsType<TimeoutException>(Failure(_ => throw new TimeoutException()).InnerException);
        Assert.Equal("model-failed", Failure(_ => [1]).Code);
    }

    [Fact]
    public void Any_small_table_gives_finite_scores()
    {
        string[][] columns = [["", "1", "2"], ["NaN", "Infinity", "-1e308", "1e308", "0.5", "0"], [""], ["7"], ["a", "", "A ", "3"], ["2024-01-01", "", "2025-06-30"], ["true", "false", ""]];
        Frame Draw(Random random, int rows) => Homes.Table("a,b,c,d,e,f,g,p,y\n" + string.Concat(Enumerable.Range(0, rows).Select(_ =>
            $"{string.Join(',', columns.Select(random.Pick))},{random.Pick("1.5", "2.5", "40")},{random.Pick("1.25", "", "30")}\n")));

        Assert.All(Enumerable.Range(0, 40), seed =>
        {
            var random = new Random(seed);
            Frame table = Draw(random, random.Pick(1, 2, 3, 30, 300));
            JsonNode json = JsonNode.Parse(table.Trace(Labelled with { Reference = seed % 2 == 0 ? null : FrameSource.From(Draw(random, random.Pick(1, 5, 300))) }).ToJson().Checked());

            Assert.Equal(7, json["columns"].AsArray().Count);
            Assert.All(json["columns"].AsArray().Concat(json["rows"].AsArray()), item => Assert.InRange((double)item["score"], 0, 100 + 1e-9));
        });
    }

    private static Frame Table(string rows) => Homes.Table("x,p,y\n" + string.Concat(rows.Split('|').Select(row => $"1,{row}\n")));
}
