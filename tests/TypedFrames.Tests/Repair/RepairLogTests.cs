using System.Text;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Operations;
using static TypedFrames.Tests.Samples;

namespace TypedFrames.Tests.Repair;

public class RepairLogTests
{
    private static readonly RepairPlan Plan = RepairPlan.Empty;

    [Fact]
    public void A_flag_on_an_added_column_is_logged()
    {
        RepairResult result = Plan.Divide("ratio", "a", "b").Outliers(OutlierRule.Iqr, OutlierAction.Flag, "ratio").Apply(Csv("a,b\n1,1\n2,1\n3,1\n4,1\n100,1\n"));

        Assert.Equal([(4L, "ratio", "100.0")], result.Changes.Where(change => change.Action == RepairAction.Flagged).Select(change => (change.Row.Value, change.Column, change.OldValue)));
        Assert.Equal(["a", "b"], Undo(result.Frame, Log(result)).ColumnNames);
    }

    [Fact]
    public void A_log_that_lacks_a_batch_is_refused_even_if_no_row_of_that_was_kept()
    {
        Frame input = Frame.From(new int?[] { 1, null, null, 4 }.Select(a => new { a }));
        var layout = new ChunkLayout([1, 2, 1]);
        string[] logs = [.. Plan.DropNulls().ApplyBatches(Frame.Of(layout, input.GetColumns().Select(Selection.ByNumbers(Grouping.RowNumbers(layout)).Apply))).Select(Log)];
        Frame repaired = Plan.DropNulls().Apply(input).Frame;

        Assert.Equal(input.Values("a"), Undo(repaired, string.Concat(logs)).Values("a"));
        Assert.Equal(ErrorCodes.BadLog, Assert.Throws<FrameException>(() => Undo(repaired, logs[0] + logs[2])).Code);
    }

    [Fact]
    public void A_negative_count_of_rows_is_refused()
    {
        RepairResult result = Plan.Trim().Apply(Csv("a\nx\ny\n"));
        string Claiming(int rows) => Log(result).Replace("\"rowsBefore\":2,\"rowsAfter\":2", $"\"rowsBefore\":{rows},\"rowsAfter\":{rows}");

        Assert.Equal(ErrorCodes.BadLog, Assert.Throws<FrameException>(() => Undo(result.Frame, Claiming(3) + Claiming(-1))).Code);
    }

    private static string Log(RepairResult result)
    {
        using var log = new MemoryStream();
        result.SaveLog(log);
        return Encoding.UTF8.GetString(log.ToArray());
    }

    private static Frame Undo(Frame repaired, string log) => FrameSource.From(repaired).Undo(new MemoryStream(Encoding.UTF8.GetBytes(log)));
}
