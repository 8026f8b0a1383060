using TypedFrames.Repair.Detection;
using static TypedFrames.Tests.Repair.DetectSamples;

namespace TypedFrames.Tests.Repair;

public class DetectValueTests
{
    private static readonly string[] Amounts = [.. Enumerable.Range(0, 60).Select(row => $"{2000 + 37 * row}")];

    [Theory]
    [InlineData("Pending", "Pendnig", true)]
    [InlineData("In transit", "Intransit", true)]
    [InlineData("Montréal", "Montreal", true)]
    [InlineData("Male", "M", true)]
    [InlineData("United States", "US", true)]
    [InlineData("Pending", "PENDING ", true)]
    [InlineData("Cargo", "Car", false)]
    [InlineData("Grade A", "Grade B", false)]
    [InlineData("Class II", "Class III", false)]
    [InlineData("Model 300", "Model 310", false)]
    [InlineData("employed", "unemployed", false)]
    [InlineData("Harbour Road East", "Harbour Road West", false)]
    [InlineData("AB+", "AB-", false)]
    public void A_rare_value_is_a_slip_unless_it_differs_as_names_do(string common, string rare, bool isSlip) =>
        Assert.Equal(isSlip ? [$"{rare}>{common}"] : [], Suspects([.. common.Times(60), .. "Other".Times(40), rare]));

    [Fact]
    public void A_near_miss_is_a_name_of_its_own_if_the_rest_of_its_row_differs()
    {
        static string[] With(string last) => Table("town,county", 91, row => row == 90 ? last : row % 3 == 0 ? "Milton,Kent" : row % 3 == 1 ? "Ashby,Devon" : "Crewe,Essex").Detect().Found();

        Assert.Equal(["90 town>Milton"], With("Wilton,Kent"));
        Assert.Empty(With("Wilton,Dorset"));
    }

    [Theory]
    [InlineData("NA", "12|7|3.5", true)]
    [InlineData("None", "2024-01-02|2024-03-04", true)]
    [InlineData("N/A", "red|green", true)]
    [InlineData("?", "red|green", true)]
    [InlineData("NA", "DE|FR|ZA", false)]
    [InlineData("NA", "EMEA|APAC|LATAM", false)]
    [InlineData("NA", "Europe|Africa", false)]
    [InlineData("NA", "DACH|NORDICS|Benelux", false)]
    [InlineData("NA", "blue|green", true)]
    [InlineData("NA", "MALE|FEMALE", true)]
    [InlineData("None", "Mild|Severe", false)]
    [InlineData("None", "1-2|3-5", false)]
    [InlineData("empty", "full|half full", false)]
    [InlineData("-", "+|0", false)]
    public void A_word_is_null_only_where_its_column_shows_it(string word, string others, bool isNull) =>
        Assert.Equal(isNull, NullWordDetector.Learn([Coded([word, .. others.Split('|')])]).Count > 0);

    [Fact]
    public void A_null_word_is_a_fault_only_beside_another_way_of_writing_null()
    {
        Assert.Empty(Suspects([.. Amounts, "NA", "NA"]));
        Assert.Equal(["NA>"], Suspects([.. Amounts, "NA", "NA", null]));
        Assert.Equal(["?>"], Suspects([.. Amounts, "NA", "NA", "?"]));
    }

    [Theory]
    [InlineData("MW", "mW")]
    [InlineData("Mb", "MB")]
    [InlineData("Mbps", "MBps")]
    [InlineData("a", "A")]
    [InlineData("x7Kq2", "x7kq2")]
    [InlineData("aBcDeF", "AbCdEf")]
    public void Case_tells_symbols_and_codes_apart(string one, string other) => Assert.Null(SpellingDetector.Learn(Coded([.. one.Times(50), other])));

    [Fact]
    public void Null_words_and_spellings_leave_nothing_for_a_second_run()
    {
        static WorkingTable Tidy(IReadOnlyList<CodedColumn> columns)
        {
            var table = new WorkingTable(columns);
            NullWordDetector.Learn(columns).ForEach(lesson => table.Apply(lesson));
            Array.ForEach([.. table.Columns], column => table.Apply(SpellingDetector.Learn(column)));
            return table;
        }

        var random = new Random(3);
        string[] pieces = ["NA", "na", "N/A", "?", "-", "None", "none", "empty", "EMPTY", "1", "2.5", " 1", "ny", "NY", "NY ", "mW", "MW", "New York", "new  york", "NEW YORK", "NEW  YORK", "Paris", "paris", null];
        int taught = 0;
        for (int trial = 0; trial < 500; trial++)
        {
            string[][] choices = [random.GetItems(pieces, random.Next(1, 7)), random.GetItems(pieces, random.Next(1, 7))];
            Frame frame = Frame.From(Enumerable.Range(0, random.Next(1, 40)).Select(_ => new { one = random.Pick(choices[0]), other = random.Pick(choices[1]) }).ToArray());

            WorkingTable once = Tidy(Array.ConvertAll(frame.GetColumns(), CodedColumn.Of));

            taught += once.Lessons.Count;
            Assert.Empty(Tidy(once.Columns).Lessons);
        }

        Assert.InRange(taught, 200, 2000);
    }

    [Fact]
    public void Numbers_are_brought_to_the_unit_that_the_bare_ones_seem_to_have()
    {
        Assert.Equal(["2.5 kg>2500"], Suspects([.. Amounts, "2.5 kg"]));
        Assert.Equal(["2500 kg>2500"], Suspects([.. Amounts, "2500 kg"]));
        Assert.Equal(["3 km>3", "500 m>0.5"], Suspects("3 km", "3 km", "500 m"));
    }

    [Fact]
    public void A_percent_sign_is_a_fault_only_if_some_numbers_lack_it()
    {
        Assert.Empty(Suspects("5%", "7%", "12%"));
        Assert.Equal(["5%>5"], Suspects("5%", "7", "12"));
        Assert.Equal(["5%>0.05"], Suspects("5%", "0.07", "0.04"));
    }

    [Fact]
    public void Another_scale_is_flagged_with_no_suggestion()
    {
        Assert.Equal(["2.5>?", "3100000>?"], Suspects([.. Amounts, "0", "2.5", "3100000"]));
        Assert.Empty(Suspects([.. Enumerable.Range(0, 80).Select(power => $"{(long)Math.Pow(1.3, power)}")]));
    }

    [Fact]
    public void A_value_must_have_the_shape_that_nearly_all_have()
    {
        Assert.Equal(["2o15>?"], Suspects([.. Amounts, "2o15"]));
        Assert.Equal(["7 visitirs>7 visitors", "about 9 visitors>9 visitors"], Suspects([.. Amounts.Select(amount => amount + " visitors"), "1 visitor", "7 visitirs", "about 9 visitors"]));
    }

    [Fact]
    public void A_value_stuck_to_its_neighbour_is_moved_back()
    {
        string[] sizes = ["XS", "XL", "XXL"];

        DetectionReport report = Table("item,size", 30, row => row < 3 ? $"coat{(char)('a' + row)} {sizes[row]}," : $"hat{(char)('a' + row % 26)},{sizes[row % 3]}").Detect();

        Assert.Equal(["0 item>coata", "0 size>XS", "1 item>coatb", "1 size>XL", "2 item>coatc", "2 size>XXL"], report.Found());
    }
}
