namespace TypedFrames.FormatTests;

public class SheetWritingTests
{
    private readonly Files files = new();

    [Fact]
    public void Text_stays_as_it_is_and_never_becomes_a_formula()
    {
        string[] texts = ["=1+1", "@SUM(A1)", " padded ", " ", "a\r\nb", "\u0001\u001F\uFFFF", "_x0041_", "_x005F_x0041_", "_x0041\r", "<&>", "", new('a', 32_767)];

        byte[] workbook = Write(texts);

        Assert.DoesNotContain("<f>", Xlsx.Part(workbook, "xl/worksheets/sheet1.xml"));
        Assert.Equal(texts, files.Read(workbook).Values("Value"));
        Assert.Empty(files.Notices);
    }

    [Fact]
    public void What_a_cell_can_hold_is_a_number_and_needs_no_notice()
    {
        AssertNumber(999_999_999_999_999L, "999999999999999");
        AssertNumber(-12345.678m, "-12345.678");
        AssertNumber(0.1f, "0.1");
        AssertNumber(0.1 + 0.2, "0.30000000000000004");
        AssertNumber(new DateOnly(1900, 3, 1), "61");
        AssertNumber(new DateTime(2000, 1, 1, 18, 0, 0), "36526.75");
        AssertNumber(new TimeOnly(6, 0), "0.25");
        AssertNumber(TimeSpan.FromHours(36), "1.5");
        Assert.Empty(files.Notices);
    }

    [Fact]
    public void Times_in_whole_milliseconds_come_back_exactly()
    {
        var random = new Random(1);
        DateTime[] moments = [.. Enumerable.Range(0, 500).Select(_ => new DateTime(1900, 3, 1).AddTicks(random.NextInt64(250_000_000_000_000) * TimeSpan.TicksPerMillisecond))];
        TimeOnly[] times = [TimeOnly.MinValue, .. moments.Select(TimeOnly.FromDateTime)];
        TimeSpan[] spans = [TimeSpan.Zero, .. moments.Select(moment => moment - new DateTime(1900, 3, 1))];

        Assert.Equal(moments.Cast<object>(), files.Read(Write(moments)).Values("Value"));
        Assert.Equal(times.Cast<object>(), files.Read(Write(times)).Values("Value"));
        Assert.Equal(spans.Cast<object>(), Contract("columns: { Value: { type: duration } }").Read(files.Source(Write(spans))).Values("Value"));
        Assert.Empty(files.Notices);
    }

    [Fact]
    public void What_a_cell_cannot_hold_is_text_with_a_notice()
    {
        AssertText(1_000_000_000_000_001L, "1000000000000001", "more than 15 digits");
        AssertText(1234567890.123456789m, "1234567890.123456789", "more than 15 digits");
        AssertText(double.NaN, "NaN", "NaN");
        AssertText(new DateOnly(1899, 12, 31), "1899-12-31", "before March 1900");
        AssertText(new DateTime(2000, 1, 1).AddTicks(1), "2000-01-01T00:00:00.0000001", "finer than a millisecond");
        AssertText(DateTimeOffset.UnixEpoch, "1970-01-01T00:00:00Z", "zone");
        AssertText(TimeSpan.FromHours(-1), "-PT1H", "negative");
        AssertText(new[] { 1, 2 }, "[1,2]", "lists");
    }

    [Fact]
    public void Rows_of_nothing_but_nulls_are_a_notice()
    {
        files.Write(Frame.Read(Csv("a,b\n1,2\nNA,NA\n3,4\n")), FrameFormat.Excel);
        Assert.Contains("1 row of nothing but nulls", files.Said("empty-rows"));
    }

    [Fact]
    public void What_a_sheet_has_no_room_for_is_an_error()
    {
        Assert.Contains("32,768 characters in row 1", Assert.Throws<FrameException>(() => Write("a", new string('a', 32_768))).Message);
        Assert.Contains("1,048,575 rows", Assert.Throws<FrameException>(() => Write(new bool?[1_048_576])).Message);
    }

    private byte[] Write<T>(params T[] values) => files.Write(Frame.From(values.Select(value => new { Value = value })), FrameFormat.Excel);

    private void AssertNumber<T>(T value, string stored) => Assert.Contains($"<v>{stored}</v>", Xlsx.Part(Write<T>([value]), "xl/worksheets/sheet1.xml"));

    private void AssertText<T>(T value, string stored, string why)
    {
        files.Notices.Clear();
        Assert.Contains($">{stored}</t>", Xlsx.Part(Write<T>([value]), "xl/worksheets/sheet1.xml"));
        Assert.Contains(why, files.Said("kept-as-text"));
    }
}
