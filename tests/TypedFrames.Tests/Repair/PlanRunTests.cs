using TypedFrames.Repair;
using static TypedFrames.Tests.Samples;

namespace TypedFrames.Tests.Repair;

public class PlanRunTests
{
    [Fact]
    public void The_slow_fills_heed_cancellation_within_the_step()
    {
        Frame table = Frame.From(Enumerable.Range(0, 40).Select(row => new { a = row % 5 == 0 ? null : (double?)row / 3, b = row * 0.7, key = row % 4 }));
        RepairStep byModel = RepairPlan.Empty.Fill(FillMethod.Nearest, "a").Apply(table).Plan.Steps[1], byGroup = RepairPlan.Empty.FillByGroup("key", FillMethod.Median, "a").Steps[0];
        var cancelled = new Workpiece(table, [], new CancellationToken(canceled: true)) { Step = byModel };

        Assert.ThrowsAny<OperationCanceledException>(() => byModel.Work.Apply(cancelled));
        Assert.ThrowsAny<OperationCanceledException>(() => byGroup.Work.Fit(cancelled).ToArray());
    }

    [Fact]
    public void A_table_with_no_columns_streams() => Assert.Equal(0, Assert.Single(RepairPlan.Empty.DropDuplicates().ApplyBatches(Csv("[]"))).RowsAfter);
}
