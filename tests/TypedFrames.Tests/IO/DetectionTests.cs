using System.Globalization;
using System.Text;
using static TypedFrames.Tests.Samples;

namespace TypedFrames.Tests.IO;

public class DetectionTests
{
    [Theory]
    [InlineData("a;b\n1,5;x\n2;y", "a,b\n1.5,x\n2.0,y\n")]
    [InlineData("a\tb\n1\tx, y\n2\tz, w", "a,b\n1,\"x, y\"\n2,\"z, w\"\n")]
    [InlineData("sep=|\na|b\n1|x;y", "a,b\n1,\"x;y\"\n")]
    [InlineData("a,b\n1,'x, y'\n2,'z'", "a,b\n1,\"x, y\"\n2,z\n")]
    [InlineData("a, b\n1, \"x, y\"\n2, \"z\"", "a,b\n1,\"x, y\"\n2,z\n")]
    [InlineData("a, b, c\n1, 2024-01-31, x y\n2, , z", "a,b,c\n1,2024-01-31,x y\n2,,z\n")]
    [InlineData("Sales report\n\na,b,c\n1,2,3\n4,5,6", "a,b,c\n1,2,3\n4,5,6\n")]
    [InlineData("Sales report,,\nMade today,,\na,b,c\n1,2,3\n4,5,6", "a,b,c\n1,2,3\n4,5,6\n")]
    [InlineData("1,x,2.5\n2,y,3.5\n7,z,4.5", "column_1,column_2,column_3\n1,x,2.5\n2,y,3.5\n7,z,4.5\n")]
    [InlineData("a,b\n1,2\n3,4\n\nSource: the census", "a,b\n1,2\n3,4\n")]
    [InlineData("a,b\n1,2\n#N/A,?\n-,**", "a,b\n1,2\n,\n,\n")]
    [InlineData("a,b\n\"1,234.5\",x\n7,y", "a,b\n1234.5,x\n7.0,y\n")]
    [InlineData("a;b\n1.234,5;x\n7;y", "a,b\n1234.5,x\n7.0,y\n")]
    [InlineData("a;b\n1 234,5;x\n7;y", "a,b\n1234.5,x\n7.0,y\n")]
    [InlineData("a;b\n1'234.5;x\n7;y", "a,b\n1234.5,x\n7.0,y\n")]
    [InlineData("a;b\n1.234;x\n7.500;y", "a,b\n1234,x\n7500,y\n")]
    [InlineData("a,b\n31/01/2024,x\n02/03/2024,y", "a,b\n2024-01-31,x\n2024-03-02,y\n")]
    [InlineData("a,b\n1/31/2024,x\n2/3/2024,y", "a,b\n2024-01-31,x\n2024-02-03,y\n")]
    [InlineData("a,b\n\"Jan 5, 2024\",x\n\"March 31, 2024\",y", "a,b\n2024-01-05,x\n2024-03-31,y\n")]
    [InlineData("a,b\n5-Jan-2024,x\n31-Mar-2024,y", "a,b\n2024-01-05,x\n2024-03-31,y\n")]
    [InlineData("a,b\n1/31/2024 1:05 PM,x", "a,b\n2024-01-31T13:05:00,x\n")]
    [InlineData("a,b\n01/02/2024,x\n03/04/2024,y", "a,b\n01/02/2024,x\n03/04/2024,y\n")]
    public void A_file_gives_the_table_that_a_person_would_see_with_a_notice(string text, string clean)
    {
        foreach (int blockBytes in new[] { 3, 1000 })
        {
            List<FrameNotice> notices = [];

            Assert.Equal(clean, Frame.Read(Csv(text, new() { BlockBytes = blockBytes, OnNotice = notices.Add })).Written());
            Assert.NotEmpty(notices);
        }
    }

    [Theory]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    [InlineData("utf-8", true)]
    [InlineData("latin1", false)]
    public void The_encoding_is_found_even_where_the_first_accent_comes_late(string name, bool hasMark)
    {
        var encoding = Encoding.GetEncoding(name);
        string text = "n,town\n" + string.Concat(Enumerable.Repeat("1,Bonn\n", 20_000)) + "2,Köln\n";

        Assert.Equal(text, Frame.Read(new Trickle([.. hasMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(text)])).Written());
    }

    [Theory]
    [InlineData("a,b\n1,x\n2,x\n3,x\n4,x\nTotal,x", "'a' stays text, since its value on line 6 is not a number")]
    [InlineData("a,b\n1,x\n02,x", "'a' stays text, since some value has leading zeros")]
    public void A_column_that_is_nearly_numbers_says_why_it_is_text(string text, string said)
    {
        List<FrameNotice> notices = [];
        Frame.Read(Csv(text, new() { OnNotice = notices.Add }));
        Assert.Contains(said, Assert.Single(notices).Message);
    }

    [Fact]
    public void A_column_against_the_given_culture_and_the_first_line_that_is_not_utf8_are_named()
    {
        List<FrameNotice> notices = [];

        Frame.Read(FrameSource.From(new MemoryStream(Encoding.Latin1.GetBytes("Tä\n\na;b\n1.5;2,5\n")), new() { Culture = new CultureInfo("de-DE"), OnNotice = notices.Add }));

        Assert.Contains(notices, notice => notice.Message.Contains("'a' is read with a decimal point"));
        Assert.Contains(notices, notice => notice.Message.Contains("line 1 is not UTF-8"));
    }

    [Fact]
    public void Commas_in_one_column_of_prose_do_not_split_it() => Assert.Equal(["Smith, Ann", "Doe, Jo"], Frame.Read(Csv("name\nSmith, Ann\nDoe, Jo")).Get<string>("name"));

    [Fact]
    public void A_space_that_only_some_fields_have_is_part_of_them() => Assert.Equal([" x", "y"], Frame.Read(Csv("a, b\n1, x\n2,y")).Get<string>("b"));

    [Fact]
    public void Each_guess_can_be_overridden()
    {
        static string Read(string text, FrameReadOptions options) => Frame.Read(Csv(text, options)).Written();

        Assert.Equal("\"a;b\"\n\"1;2\"\n", Read("a;b\n1;2", new() { Delimiter = ',' }));
        Assert.Equal("a,b\n\"\"\"x\",1\n", Read("a,b\n\"x,1", new() { Quote = '\0' }));
        Assert.Equal("c,d\n1,2\n", Read("a,b\nc,d\n1,2", new() { HeaderLine = 2 }));
        Assert.Equal("column_1,column_2\na,b\n", Read("a,b", new() { HeaderLine = 0 }));
        Assert.Equal("a,b\n,1\nx,\n", Read("a,b\nNA,1\nx,-999", new() { NullValues = ["NA", "-999"] }));
        Assert.Equal("a\n2024-02-01\n", Read("a\n01/02/2024", new() { DateFormat = "dd/MM/yyyy" }));
        Assert.Equal("a,b\n1234,2024-03-05\n", Read("a,b\n1.234,5. März 2024", new() { Culture = new CultureInfo("de-DE") }));
        Assert.Equal("a\nÃ¶\n", Read("a\nö", new() { Encoding = Encoding.Latin1 }));
    }

    [Theory]
    [InlineData("a;b\n1;2", "delimiter")]
    [InlineData("a,b\n1,2\n3", "broken-csv")]
    [InlineData("a,b\n1,Köln", "encoding")]
    [InlineData("Title\na,b\n1,2", "broken-csv")]
    public void A_strict_read_guesses_nothing(string latin1, string code)
    {
        var source = FrameSource.From(new MemoryStream(Encoding.Latin1.GetBytes(latin1)), new FrameReadOptions { Mode = FrameReadMode.Strict });
        Assert.Equal(code, Assert.Throws<FrameException>(() => Frame.Read(source)).Code);
    }

    [Fact]
    public void A_permissive_read_hands_back_each_bad_row_once()
    {
        List<BadRow> bad = [];

        Frame frame = Frame.Read(Csv("a,b\n1,2\nx,4,5\n6,7\n8,\"9\"z\n", new() { Mode = FrameReadMode.Permissive, OnBadRow = bad.Add }));

        Assert.Equal([1L, 6L], frame.Get<long>("a"));
        Assert.Equal([(3L, "x,4,5"), (5L, "8,\"9\"z")], bad.Select(row => (row.Line, row.Text)));
    }

    [Fact]
    public void A_contract_finds_its_header_but_forgives_only_what_it_is_told_to()
    {
        const string Columns = "columns: { a: { type: int32, nullable: true }, b: { type: int32, nullable: true } }";
        const string Text = "made,today\nB,A\n1,2\n3\n?,4\n\nSource: the census\n";

        Assert.Equal(["fields: 1 3", "b type: 2"], Contract(Columns).Validate(Csv(Text)).Failures());
        Assert.Equal(["b type: 2"], Contract("tolerates: [shortRows, footnotes]\n" + Columns).Validate(Csv(Text)).Failures());
    }

    [Theory]
    [InlineData(20, "\"1.250,5\",1", "a")]
    [InlineData(500, "\"1.250,5\",1", "a")]
    [InlineData(500, "1.250,\"1,5\"", "b")]
    public void One_stray_value_never_changes_how_a_contract_reads_the_others(int rows, string stray, string column)
    {
        string text = "a,b\n" + string.Concat(Enumerable.Repeat("1.250,1\n", rows)) + stray;

        var (valid, _, report) = Contract("columns: { a: { type: float64 }, b: { type: float64 } }").Split(Csv(text));

        Assert.Equal([$"{column} type: {rows}"], report.Failures());
        Assert.Equal([1.25], valid.Get<double>("a").Distinct());
    }

    [Fact]
    public void Dates_that_can_be_read_two_ways_under_a_contract_name_the_option()
    {
        FrameException error = Assert.Throws<FrameException>(() => Contract("columns: { a: { type: date } }").Validate(Csv("a\n01/02/2024\n03/04/2024\n")));

        Assert.Equal("ambiguous-format", error.Code);
        Assert.Contains("DateFormat", error.Message);
    }
}
