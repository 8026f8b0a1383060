using TypedFrames.Data;
using TypedFrames.Operations;

namespace TypedFrames.Tests.Repair;

public class RepairPropertyTests
{
    private static readonly FrameRepairOptions Full = new() { Level = RepairLevel.Full, OnOutlier = OutlierAction.Clip, MarkMissing = true };

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 6).Select(block => block * 20)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Undo_restores_the_input_exactly(int first) => Assert.All(Enumerable.Range(first, 20), seed =>
    {
        Frame input = DirtyTables.Make(seed);
        RepairResult result = (seed % 4) switch { 0 => input.Repair(), 1 => input.Repair(Full), _ => DirtyTables.Plan(seed, streams: false).Apply(input) };
        using MemoryStream log = new(), saved = new();
        result.SaveLog(log);
        result.Frame.Write(saved, new FrameWriteOptions { Format = new Random(seed).Pick(FrameFormat.Csv, FrameFormat.JsonLines, FrameFormat.Arrow) is var format && input.Values("Note").Contains("\0") ? FrameFormat.Arrow : format });
        log.Position = saved.Position = 0;

        Assert.Equal(input.Spelt(), FrameSource.From(saved).Undo(log).Spelt());
    });

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Safe_repair_changes_nothing_the_second_time(int first) => Assert.All(Enumerable.Range(first, 20), seed => Assert.Empty(DirtyTables.Make(seed).Repair().Frame.Repair().Changes));

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_saved_plan_applied_batch_by_batch_equals_the_whole(int first) => Assert.All(Enumerable.Range(first, 20), seed =>
    {
        (Frame training, Frame later) = (DirtyTables.Make(seed, 120), DirtyTables.Make(seed + 1000, 60));
        RepairResult fitted = seed % 4 == 0 ? training.Repair(Full) : DirtyTables.Plan(seed, streams: true).Apply(training);
        RepairPlan plan = RepairPlan.Parse(fitted.Plan.ToYaml()).KeepSteps(step => step.CanStream);
        var layout = new ChunkLayout([1, 7, 30, (int)later.RowCount - 38]);
        Frame batched = Frame.Of(layout, later.GetColumns().Select(Selection.ByNumbers(Grouping.RowNumbers(layout)).Apply));

        (RepairResult whole, RepairResult[] parts) = (plan.Apply(later), [.. plan.ApplyBatches(batched)]);

        Assert.Equal(fitted.Plan.ToYaml(), RepairPlan.Parse(fitted.Plan.ToYaml()).ToYaml());
        Assert.Equal(fitted.Frame.Spelt(), plan.Apply(training).Frame.Spelt());
        Assert.Equal(4, parts.Length);
        Assert.Equal(whole.Frame.Written(FrameFormat.JsonLines), string.Concat(parts.Select(part => part.Frame.Written(FrameFormat.JsonLines))));
        Assert.Equal(whole.Changes.Where(change => change.Row is not null).OrderBy(change => change.Row), parts.SelectMany(part => part.Changes).Where(change => change.Row is not null).OrderBy(change => change.Row));

        using var log = new MemoryStream();
        Array.ForEach(parts, part => part.SaveLog(log));
        log.Position = 0;
        Assert.Equal(later.Spelt(), FrameSource.From(whole.Frame).Undo(log).Spelt());
    });

    [Fact]
    public void A_protected_column_is_never_touched() => Assert.All(Enumerable.Range(0, 12), seed =>
    {
        Frame input = DirtyTables.Make(seed, 150);

        RepairResult result = input.Repair(Full with { Protect = ["town", "Size"], Fill = FillMethod.Regression, KeepDuplicates = true });

        Assert.NotEmpty(result.Changes);
        Assert.Equal(input.Select("Town", "Size").Spelt(), result.Frame.Select("Town", "Size").Spelt());
        Assert.Equal(result.Frame.Drop("Town", "Size").Spelt(), result.Plan.Apply(input.Drop("Town", "Size")).Frame.Spelt());
    });

    [Theory]
    [InlineData(KeptDuplicate.First)]
    [InlineData(KeptDuplicate.Last)]
    [InlineData(KeptDuplicate.None)]
    public void Duplicates_are_those_that_LINQ_finds(KeptDuplicate keep)
    {
        var random = new Random(1);
        var rows = Enumerable.Range(0, 40_000).Select(row => new { row, a = random.Next(9) == 0 ? null : $"{random.Next(300)}", b = random.Pick(0.0, -0.0, double.NaN, random.Next(300)) }).ToArray();

        Frame left = RepairPlan.Empty.DropDuplicates(keep, "a", "b").Apply(Frame.From(rows)).Frame;

        Samples.AssertSame(
            rows.GroupBy(row => (row.a, row.b)).Where(same => keep != KeptDuplicate.None || same.Count() == 1).Select(same => keep == KeptDuplicate.Last ? same.Last().row : same.First().row).Order(), left.Values("row").Cast<int>());
    }

    [Fact]
    public void Quantiles_by_selection_are_those_of_sorting() => Assert.All(Enumerable.Range(1, 200), length =>
    {
        double[] values = [.. new Random(length).Numbers<double>(length * length / 8 + 1).ToArray().Where(double.IsFinite).Select(value => value / 4).Append(1).Order()];

        Assert.Equal(
            [values[0], Statistics.Quantiles.Of(values, 0.3), values[^1]], Statistics.OrderStatistics.Quantiles([.. values.OrderBy(value => BitConverter.DoubleToInt64Bits(value) * 7919 % 101).Select(Statistics.Distribution.WordOf)], 0, 0.3, 1));
    });
}
