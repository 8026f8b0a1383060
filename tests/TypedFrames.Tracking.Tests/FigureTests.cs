using System.Text.Json.Nodes;

namespace TypedFrames.TrackingTests;

public class FigureTests
{
    [Theory]
    [InlineData("validation", "passed", 0), InlineData("validation", "rows", 200), InlineData("validation", "failedChecks", 3), InlineData("validation", "failures", 38)]
    [InlineData("validation", "columns/amount/between/failures", 36), InlineData("validation", "columns/id/unique/failures", 0), InlineData("validation", "checks/fields/failures", 0)]
    [InlineData("validation", "columns/city/matches/failures", 1), InlineData("validation", "columns/city/matches_2/failures", 1)]
    [InlineData("set", "failedTables", 1), InlineData("set", "tables/Order/columns/amount/between/failures", 36)]
    [InlineData("profile", "columns/amount/mean", 84.5), InlineData("profile", "columns/amount/distinct", 50), InlineData("profile", "columnCount", 3)]
    [InlineData("drift", "drifted", 1), InlineData("drift", "columns/amount/ks", 1), InlineData("drift", "columns/amount/wasserstein", 60), InlineData("drift", "columns/city/drifted", 0)]
    [InlineData("repair", "rowsAfter", 200), InlineData("repair", "cellsChanged", 1)]
    [InlineData("gates", "columns/amount/mean/passed", 0), InlineData("gates", "columns/amount/mean/reference", 24.5), InlineData("gates", "table/rows/current", 200)]
    [InlineData("trace", "rows", 200), InlineData("trace", "columns/amount/faults", 1)]
    [InlineData("pipeline", "passed", 0), InlineData("pipeline", "drift/columns/amount/ks", 1), InlineData("pipeline", "repair/rowsAfter", 200), InlineData("pipeline", "health/parts/stability/score", 0)]
    public void A_figure_is_what_the_table_was_made_to_have(string kind, string key, double figure) => Assert.Equal(figure, Reports.All[kind].Metrics[key], 9);

    [Fact]
    public void Scores_and_suspects_are_those_of_their_reports()
    {
        int suspects = Reports.After.Detect().Cells.Count(cell => cell.Column == "city");

        Assert.NotEqual(0, suspects);
        Assert.Equal(suspects, Reports.All["detection"].Metrics["columns/city/suspectCells"]);
        Assert.Equal(Reports.After.Profile().Score().Value, Reports.All["score"].Metrics["score"]);
    }

    [Fact]
    public void Every_public_report_can_be_tracked()
    {
        Type[] tracked = [.. typeof(TrackedReport).GetMethods().Where(method => method.Name == "op_Implicit").Select(method => method.GetParameters()[0].ParameterType)];
        Type[] reports = [.. typeof(Frame).Assembly.GetExportedTypes().Where(type => type.Name.EndsWith("Report", StringComparison.Ordinal))];

        Assert.Contains(typeof(DriftReport), reports);
        Assert.Empty(reports.Except(tracked));
    }

    [Fact]
    public void A_figure_that_does_not_apply_is_left_out()
    {
        TrackedReport empty = Reports.After.Take(0).Profile();

        Assert.DoesNotContain("columns/city/mean", Reports.All["profile"].Metrics.Keys);
        Assert.DoesNotContain("columns/city/nullShare", empty.Metrics.Keys);
        Assert.Equal(0, empty.Metrics["rows"]);
    }

    [Fact]
    public void Hostile_names_get_keys_of_their_own_that_do_not_depend_on_the_others()
    {
        static string[] Means(TrackedReport report) => [.. report.Metrics.Keys.Where(key => key.EndsWith("/mean", StringComparison.Ordinal))];
        string[] keys = Means(Reports.Hostile);

        Assert.Equal(Reports.HostileNames.Length, keys.Length);
        Assert.All(keys, key => Assert.Matches(@"^columns/[\w -]{1,48}/mean$", key));
        Assert.Equal(keys.Reverse(), Means(Reports.Wide(Reports.HostileNames.Reverse())));
        Assert.Superset(new HashSet<string> { "columns/a_b/mean", "columns/価格/mean" }, keys.ToHashSet());
    }

    [Fact]
    public async Task No_value_is_written_unless_the_report_is_attached()
    {
        using var scratch = new Scratch();
        var tracker = new DvcTracker(scratch.Folder);
        string[] Leaks() => [.. Directory.GetFiles(scratch.Folder, "*", SearchOption.AllDirectories).Where(file => File.ReadAllText(file).Contains(Reports.Secret))];

        await Reports.LogAllAsync(tracker);
        Assert.Empty(Leaks());

        Assert.All(Reports.All, report =>
        {
            tracker.Log(report.Value, new() { AttachReport = true });
            Assert.Equal(report.Key == "pipeline" ? "pipelineResult" : report.Key, (string)JsonNode.Parse(File.ReadAllText(scratch.PathOf($"{report.Key}/report.json")))["kind"]);
        });
        Assert.Contains(Path.Combine(scratch.Folder, "validation", "report.json"), Leaks());
    }

    [Theory, InlineData(""), InlineData(".."), InlineData("a/b"), InlineData("a ")]
    public void A_name_that_is_no_plain_word_is_refused(string name) => Assert.Throws<ArgumentException>(() => new FrameTrackOptions { Name = name });
}
