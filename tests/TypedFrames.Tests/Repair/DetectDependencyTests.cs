using static TypedFrames.Tests.Repair.DetectSamples;

namespace TypedFrames.Tests.Repair;

public class DetectDependencyTests
{
    [Fact]
    public void A_cell_that_contradicts_its_group_or_lacks_its_value_is_given_it()
    {
        Frame frame = Frame.From(Enumerable.Range(0, 400).Select(row => new { shop = row % 40, zone = row switch { 57 => 3, 91 => (int?)null, _ => row % 40 / 4 } }));

        Assert.Equal(["57 zone>4", "91 zone>2"], frame.Detect().Found());
    }

    [Fact]
    public void A_wrong_key_is_blamed_and_not_the_cells_that_disagree_with_it()
    {
        DetectionReport report = Table("shop,phone,street,owner", 400, row => $"{(row == 57 ? 3 : row % 40)},{500 + row % 40},{700 + row % 40},{900 + row % 40}").Detect();

        Assert.Equal(["57 shop>17"], report.Found());
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(0.8)]
    public void A_column_with_a_few_values_in_each_group_breaches_nothing(double leadingShare)
    {
        var random = new Random(5);

        Assert.Empty(Table("region,name,prefix", 3000, row => $"{row % 50},{100 + row % 50},{10 * (row % 50) + (row % 2 == 0 || random.NextDouble() < leadingShare ? 0 : random.Next(1, 3))}").Detect().Cells);
    }

    [Fact]
    public void Exceptions_that_another_column_explains_are_no_breaches()
    {
        static FrameSource Days(bool saysWhy) => Table("weekday,holiday,open", 1400, row => $"{row % 7},{saysWhy && row % 97 == 0},{row % 7 < 4 && row % 97 != 0}");

        Assert.Empty(Days(saysWhy: true).Detect().Cells);
        Assert.Equal(Enumerable.Range(0, 1400).Where(row => row % 7 < 4 && row % 97 == 0), Days(saysWhy: false).Detect().Cells.Select(cell => (int)cell.Row));
    }

    [Fact]
    public void Among_sources_in_conflict_a_narrow_lead_counts()
    {
        var random = new Random(9);
        List<string> wrong = [];
        string Report(int row, string column, int truth, bool errs)
        {
            wrong.AddRange(errs ? [$"{row} {column}>{truth}"] : []);
            return $"{(errs ? truth + random.Next(1, 90) : truth)}";
        }

        DetectionReport report = Table("source,book,year,pages", 1200, row =>
            $"{row % 20},{row / 20},{Report(row, "year", 1900 + row / 20, row % 20 == 0 && random.Next(3) > 0)},{Report(row, "pages", 200 + 5 * (row / 20), row % 20 < 10 && random.Next(5) > 0)}").Detect();

        Assert.Equal(wrong, report.Found());
    }

    [Fact]
    public void Unrelated_columns_show_no_dependency()
    {
        var random = new Random(2);
        int[] spreads = [.. Enumerable.Range(0, 120).Select(_ => random.Pick(2, 3, 10, 60, 300))];

        FrameSource table = Table(string.Join(',', spreads.Select((_, at) => $"c{at}")), 500, _ => string.Join(',', spreads.Select(spread => (int)(spread * Math.Pow(random.NextDouble(), 6)))));

        Assert.Empty(table.Detect().Cells);
    }
}
