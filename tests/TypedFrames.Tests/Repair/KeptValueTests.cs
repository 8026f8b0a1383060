using static TypedFrames.Tests.Samples;

namespace TypedFrames.Tests.Repair;

public class KeptValueTests
{
    [Theory]
    [InlineData("n: {type: float64}", double.NaN)]
    [InlineData("n: {type: float64, default: 0}", double.NaN)]
    [InlineData("n: {type: float32}", float.NaN)]
    [InlineData("id: {type: int64}", double.NaN)]
    [InlineData("n: {type: float64, nullValues: [NaN]}", "null")]
    [InlineData("n: {type: int64}", "null")]
    public void NaN_is_a_value_among_floats(string column, object expected) =>
        Assert.Equal(expected, Csv("id,n\n1,15\n2,NaN\n3,missing\n").Repair(new() { Contract = Contract($"columns: {{{column}}}") }).Frame["n"][1] ?? "null");

    [Theory]
    [InlineData("yes", "no")]
    [InlineData("1.10", "2.50")]
    [InlineData("2024-01-02", "NA")]
    public void A_fitted_plan_keeps_text_as_it_is_written(string first, string second)
    {
        RepairPlan plan = Csv("id,a\n1,yes\n2,no\n3,maybe\n").Repair().Plan;
        string later = $"id,a\n1,{first}\n2,{second}\n3,\n";

        Assert.Equal([first, second, null], plan.Apply(Csv(later)).Frame.Values("a"));
        Assert.Equal([first, second, null], Assert.Single(plan.ApplyBatches(Csv(later))).Frame.Values("a"));
    }

    [Theory]
    [InlineData("r")]
    [InlineData("c")]
    public void A_change_to_an_added_column_is_logged_and_undone(string name)
    {
        const string Text = "a,b,c\n1,2,x\n6,2,y\n";
        RepairResult result = RepairPlan.Empty.DropColumns("c").Divide(name, "a", "b").Clip(0, 1, name).Apply(Csv(Text));
        using var log = new MemoryStream();
        result.SaveLog(log);
        log.Position = 0;

        RepairChange change = Assert.Single(result.Changes, entry => entry.Action == RepairAction.Changed);
        Assert.Equal((1L, 1L, name, "clip"), (result.CellsChanged, change.Row.Value, change.Column, change.Step));
        Assert.Equal(Text, FrameSource.From(result.Frame).Undo(log).Written());
    }
}
