using TypedFrames.Foundation;

namespace TypedFrames.Tests.Repair;

public class NumberStepTests
{
    private static readonly RepairPlan Plan = RepairPlan.Empty;

    [Fact]
    public void A_bound_or_a_median_of_sixteen_digits_keeps_them_all()
    {
        Assert.Equal([1234567890123451L], Plan.Clip(1234567890123451, null).Apply(Table(1L)).Frame.Values("a"));
        Assert.Equal([1700000000123456L, 1700000000123456L], Plan.Fill(FillMethod.Median, "a").Apply(Table<long?>(1700000000123456, null)).Frame.Values("a"));
    }

    [Theory]
    [InlineData(3, 2)]
    [InlineData(38, 28)]
    public void A_bound_that_is_beyond_a_decimals_digits_does_not_stop_the_other(int precision, int scale) =>
        Assert.Equal([0m, 9.99m], Plan.Cast("a", ColumnType.Decimal(precision, scale)).Clip(0, 1e12).Apply(Table(-1m, 9.99m)).Frame.Values("a"));

    [Theory]
    [InlineData(0.2, 0.8)]
    [InlineData(300.0, null)]
    public void Clipping_never_gives_a_value_outside_the_bounds(double low, double? high) =>
        Assert.Equal(ErrorCodes.WrongType, Assert.Throws<FrameException>(() => Plan.Clip(low, high).Apply(Table<byte>(0, 1))).Code);

    [Fact]
    public void NaN_is_not_taken_for_an_absent_setting()
    {
        Assert.Throws<FrameException>(() => Plan.Clip(double.NaN, 5));
        Assert.Throws<FrameException>(() => Plan.DropNearDuplicates(double.NaN));
    }

    private static FrameSource Table<T>(params T[] values) => Frame.From(values.Select(a => new { a }));
}
