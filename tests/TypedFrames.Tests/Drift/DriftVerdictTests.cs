using System.Text.Json.Nodes;
using static TypedFrames.Tests.Samples;

namespace TypedFrames.Tests.Drift;

public class DriftVerdictTests
{
    private static readonly Frame Reference = Table(row => $"{row},{row % 101},{"ab"[row % 2]},2024-01-{1 + row % 28:D2}");

    [Fact]
    public void New_identifiers_and_later_dates_are_no_drift_unless_asked_for()
    {
        Frame next = Table(row => $"{row + 5000},{row % 101}.0,{"ab"[row % 2]},2024-02-{1 + row % 28:D2}");

        DriftReport report = next.DriftFrom(Reference);

        Assert.Equal((false, 0.0), (report.Drifted, report.Score));
        Assert.Equal([false, true, true, false], report.Columns.Select(column => column.InVerdict));
        Assert.Equal("day: median rose from 2024-01-14 to 2024-02-14", Assert.Single(next.DriftFrom(Reference, new() { Columns = ["DAY"] }).Columns).ToString().Split(';')[0]);
    }

    [Fact]
    public void Each_kind_of_change_gets_its_sentence()
    {
        static string Reason(Func<int, object> size, string kinds = "ab") =>
            Table(row => $"{row},{size(row)},{kinds[row % kinds.Length]},2024-01-01").DriftFrom(Reference).Columns.Single(column => column.Drifted).Reason;

        Assert.Equal("median rose from 50 to 70", Reason(row => row % 101 + 20));
        Assert.Equal("missing values rose from 0% to 10%", Reason(row => row % 10 == 0 ? "" : row % 101));
        Assert.Equal("2% of values are far outside the old range, 0 to 100", Reason(row => row % 50 == 0 ? 999 : row % 101));
        Assert.Equal("the share of 'c' rose from 0% to 33.3%", Reason(row => row % 101, "abc"));
        Assert.Equal("it was int64 and is now string", Reason(row => "large"));
    }

    [Fact]
    public void A_change_must_be_both_significant_and_large()
    {
        static Frame Numbers(int count, double shift) => Frame.From(Enumerable.Range(0, count).Select(row => (double)row / count + shift));

        Assert.False(Numbers(10, 0.3).DriftFrom(Numbers(10, 0)).Drifted);
        Assert.False(Numbers(50_000, 0.03).DriftFrom(Numbers(50_000, 0)).Drifted);
        Assert.True(Numbers(50_000, 0.03).DriftFrom(Numbers(50_000, 0), new() { MinKs = 0.02 }).Drifted);
    }

    [Fact]
    public async Task A_lost_column_or_no_rows_is_critical_and_a_new_column_is_not()
    {
        DriftReport lost = await Reference.Drop("size").DriftFromAsync(Reference), gained = Reference.DriftFrom(Reference.Drop("size"));

        Assert.Equal((DriftSeverity.Critical, "size"), (lost.Severity, lost.Removed.Single()));
        Assert.Equal((false, "size"), (gained.Drifted, gained.Added.Single()));
        Assert.False(Reference.Drop("size").DriftFrom(Reference, new() { Ignore = ["size"] }).Drifted);
        Assert.Equal(DriftSeverity.Critical, Reference.Take(0).DriftFrom(Reference).Severity);
        Assert.Contains("Did you mean 'size'?", Assert.Throws<FrameException>(() => Reference.DriftFrom(Reference, new() { Ignore = ["szie"] })).Message);
    }

    [Fact]
    public void Every_type_is_compared_and_a_figure_that_cannot_be_computed_is_null_with_a_reason()
    {
        Frame everything = Frame.From(Everything.Random(1, 300));
        JsonNode infinite = JsonNode.Parse(Frame.From([1, double.PositiveInfinity]).DriftFrom(Frame.From([1.0, 2])).ToJson().Checked())["columns"][0];

        Assert.All(JsonNode.Parse(everything.DriftFrom(everything).ToJson().Checked())["columns"].AsArray(), column => Assert.Equal((false, 0), ((bool)column["drifted"], (double)column["score"])));
        Assert.Null(infinite["wasserstein"]);
        Assert.Contains("infinite", (string)infinite["reason"]);
    }

    private static Frame Table(Func<int, string> row) => Frame.Read(Csv(string.Join('\n', Enumerable.Range(0, 2020).Select(row).Prepend("id,size,kind,day"))));
}
