using TypedFrames.Repair.Mending;

namespace TypedFrames.Tests.Repair;

public class MixedDateTests
{
    [Fact]
    public void Formats_may_be_mixed() =>
        Assert.All(Rewrite("2024-03-25", "2024/3/25", "25.03.2024", "03/25/24", "25-Mar-2024", " Monday, March 25th, 2024"), iso => Assert.Equal("2024-03-25", iso));

    [Fact]
    public void Each_layout_settles_its_own_order()
    {
        Assert.Equal(["2024-03-25", "2024-04-03", null, "2024-05-05"], Rewrite("25/03/2024", "03/04/2024", "03-04-2024", "05.05.2024"));
        Assert.Equal(["2024-03-25", "2024-03-04", "2024-03-25"], Rewrite("03/25/2024", "03/04/2024", "25.03.2024"));
    }

    [Fact]
    public void A_layout_with_both_orders_settles_nothing() => Assert.Equal(["2024-03-25", "2024-03-25", null], Rewrite("25/03/2024", "03/25/2024", "03/04/2024"));

    [Fact]
    public void One_stray_value_neither_settles_the_order_nor_unsettles_it()
    {
        Assert.Null(MixedDates.Learn([("03/04/2024", 500), ("25/03/2024", 1)]).DayFirst);
        Assert.False(MixedDates.Learn([("03/25/2024", 500), ("25/03/2024", 1)]).DayFirst);
    }

    [Fact]
    public void Times_make_a_column_of_date_times() =>
        Assert.Equal(["2024-03-25T00:00:00", "2024-03-25T00:05:00", "2024-03-25T13:00:01.5", null], Rewrite("2024-03-25", "Mar 25, 2024 12:05 AM", "2024-03-25 13:00:01.500", "2024-03-25T01:00Z"));

    [Fact]
    public void Instants_come_out_in_UTC_and_no_zone_is_guessed()
    {
        Assert.All(Rewrite("2024-03-25T23:30:00Z", "2024-03-26 05:00 +05:30", "Mon, 25 Mar 2024 23:30:00 GMT", "3/25/2024 7:30 PM EDT", "26.03.2024 00:30 CET"), iso => Assert.Equal("2024-03-25T23:30:00Z", iso));
        Assert.All(["2024-03-25 10:00", "2024-03-25", "2024-03-25 10:00 IST"], text => Assert.Null(new DateConvention(DateKind.Timestamp, true).ToIso(text)));
    }

    [Fact]
    public void A_time_is_not_dropped_to_fit_a_column_of_dates() => Assert.Null(new DateConvention(DateKind.Date, null).ToIso("2024-03-25 10:00"));

    [Theory]
    [InlineData("20240325")]
    [InlineData("1711400000")]
    [InlineData("10:30:15")]
    [InlineData("7:10 a.m.")]
    [InlineData("1.2.24")]
    [InlineData("2023-02-29")]
    [InlineData("March 2024")]
    [InlineData("")]
    public void Numbers_clocks_and_versions_are_not_dates(string text) => Assert.Null(MixedDates.Learn([(text, 10)]));

    [Fact]
    public void Over_four_fifths_must_be_dates()
    {
        Assert.Null(MixedDates.Learn([]));
        Assert.Null(MixedDates.Learn([("2024-03-25", 80), ("soon", 20)]));
        Assert.NotNull(MixedDates.Learn([("2024-03-25", 81), ("soon", 19)]));
    }

    private static List<string> Rewrite(params string[] column) => [.. column.Select(MixedDates.Learn(column.Select(value => (value, 1))).ToIso)];
}
