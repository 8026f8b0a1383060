using System.Globalization;
using System.Text;
using static TypedFrames.Tests.Samples;

namespace TypedFrames.Tests.IO;

/// <summary>Files that tempt detection into losing rows or changing values.</summary>
public class MisreadingTests
{
    private const string DaysWithAStray = "d,k\n15-01-24,a\n31-02-24,b\n20-03-24,c\n";

    private static readonly FrameContract Dates = Contract("columns: { d: { type: date } }");
    private static readonly FrameContract People = Contract("columns: { id: { type: int64 }, name: { type: string } }");

    [Theory]
    [InlineData("#,name\n#1,Ann\n#2,Bob\n#3,Cy", "#", 3)]
    [InlineData("#tag,n\n#a,1\n#b,2\nc,3\nd,4", "#tag", 4)]
    [InlineData("#name,score\nAnn,NA\nBob,3\nCy,4", "#name", 3)]
    [InlineData("name,score,\nAnn,NA,x\nBob,3,y\nCy,4,z", "name", 3)]
    [InlineData("1,,,\n2,,,\n3,4,5,6\n4,5,6,7\n5,6,7,8", "column_1", 5)]
    [InlineData("id,,,\n2,,,\n3,4,5,6\n4,5,6,7\n5,6,7,8", "id", 4)]
    [InlineData("# version,2\n# made,today\na,b\n1,2\n3,4", "a", 2)]
    public void Rows_of_the_table_are_not_skipped_as_titles(string text, string firstColumn, long rows)
    {
        Frame frame = Frame.Read(Csv(text));

        Assert.Equal((firstColumn, rows), (frame.ColumnNames[0], frame.RowCount));
    }

    [Theory]
    [InlineData("1,a\n2,b\nid,name\n3,c", false)]
    [InlineData("1,a\n2,b\n3,c\nid,name", false)]
    [InlineData("a,1\nb,2\nname,id\nz,3", false)]
    [InlineData("Year,2024\nname,id\nz,3", true)]
    public void A_contract_does_not_pass_a_file_whose_header_is_among_its_rows(string text, bool passes) => Assert.Equal(passes, People.Validate(Csv(text)).Passed);

    [Theory]
    [InlineData(4)]
    [InlineData(1000)]
    public void A_line_of_utf8_among_legacy_ones_is_refused_wherever_blocks_are_cut(int blockBytes)
    {
        byte[] joined = [.. "a,b\n1,Köln\n"u8, .. Encoding.Latin1.GetBytes("2,Köln\n3,Köln\n")];

        Assert.Equal("encoding", Assert.Throws<FrameException>(() => Frame.Read(FrameSource.From(new MemoryStream(joined), new() { BlockBytes = blockBytes }))).Code);
    }

    [Fact]
    public void Legacy_text_that_is_utf8_by_chance_is_read()
    {
        const string Text = "a,b\n1,NESTLÉ®\n2,«\u00A0café\u00A0»!é\n3,Köln\n";

        Assert.Equal(Text, Frame.Read(new MemoryStream(Encoding.Latin1.GetBytes(Text))).Written());
    }

    [Fact]
    public void A_byte_order_mark_does_not_hide_the_first_quote_of_a_spaced_file() =>
        Assert.Equal("\"a,\",c\n\"x, y\",1\nz,2\n", Frame.Read(Csv("\uFEFF\"a,\", c\n\"x, y\", 1\n\"z\", 2")).Written());

    [Fact]
    public void A_day_that_does_not_exist_does_not_turn_the_others_into_years()
    {
        foreach (FrameReadOptions options in new FrameReadOptions[] { new() { DateFormat = "dd-MM-yy" }, new() { Culture = new CultureInfo("nl-NL") } })
        {
            Assert.Equal("d,k\n2024-01-15,a\n2024-03-20,c\n", Dates.Split(Csv(DaysWithAStray, options)).Valid.Written());
            Assert.Equal(DaysWithAStray, Frame.Read(Csv(DaysWithAStray, options)).Written());
        }

        Assert.Equal("ambiguous-format", Assert.Throws<FrameException>(() => Dates.Validate(Csv(DaysWithAStray))).Code);
    }

    [Fact]
    public void A_given_format_outranks_a_reading_that_fits_more_values() =>
        Assert.Equal("d\n2024-01-05\n2024-01-06\n", Dates.Split(Csv("d\n2024/05/01\n2024/06/01\n2024/01/13", new() { DateFormat = "yyyy/dd/MM" })).Valid.Written());

    [Theory]
    [InlineData("r", "\"Wed, 31 Jan 2024 13:05:06 GMT\"", "2024-01-31T13:05:06Z")]
    [InlineData("G", "01/31/2024 13:05:06", "2024-01-31T13:05:06")]
    [InlineData("dd.MM.yyyy 'Kiel'", "31.01.2024 Kiel", "2024-01-31")]
    [InlineData("dd.MM.yyyy HH:mm zzz", "31.01.2024 13:05 +01:00", "2024-01-31T12:05:00Z")]
    public void A_given_format_keeps_just_the_parts_that_it_has(string format, string written, string read) =>
        Assert.Equal($"d\n{read}\n", Frame.Read(Csv($"d\n{written}", new() { DateFormat = format })).Written());

    [Fact]
    public void A_comma_after_the_last_row_of_json_is_named_as_the_fault() =>
        Assert.Contains("a comma follows the last row", Assert.Throws<FrameException>(() => People.Validate(Csv("[{\"id\":1,\"name\":\"x\"},]"))).Message);

    [Fact]
    public void Utf8_with_many_control_characters_is_text_wherever_its_letters_fall() =>
        Assert.All(Enumerable.Range(0, 3).Select(shift => new string('a', shift) + new string('\u0001', 20) + new string('€', 30)), value =>
            Assert.Equal([value], Frame.Read(Csv($"note\n{value}\n")).Values("note")));
}
