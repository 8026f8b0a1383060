using System.Globalization;

namespace TypedFrames.FormatTests;

public class SheetReadingTests
{
    private static readonly byte[] ThreeSheets = Xlsx.Of([new("Lists", ["n"], [1]) { IsHidden = true }, new("Sales", ["n"], [2]), new("1", ["n"], [3])]);
    private readonly Files files = new();

    [Fact]
    public void The_first_visible_sheet_is_read_with_a_notice_of_the_others()
    {
        Assert.Equal([2L], files.Read(ThreeSheets).Values("n"));
        Assert.Contains("read the sheet 'Sales', of 'Lists' (hidden), 'Sales', '1'", files.Said("sheet"));
    }

    [Theory]
    [InlineData("lists", 1)]
    [InlineData("2", 2)]
    [InlineData("1", 3)]
    public void A_sheet_goes_by_its_name_or_else_its_number(string sheet, long expected)
    {
        Assert.Equal([expected], files.Read(ThreeSheets, new() { Sheet = sheet }).Values("n"));
        Assert.Empty(files.Notices);
    }

    [Theory]
    [InlineData("Sale")]
    [InlineData("0")]
    [InlineData("4")]
    public void An_unknown_sheet_lists_the_real_ones(string sheet) =>
        Assert.Contains("Its sheets are 'Lists' (hidden), 'Sales', '1'.", files.Refusal(ThreeSheets, new() { Sheet = sheet }).Message);

    [Fact]
    public void An_empty_sheet_says_so()
    {
        Assert.Equal("empty-file", files.Refusal(Xlsx.OfRows()).Code);
        Assert.Contains("'Data'", files.Refusal(Xlsx.Of([new("Cover"), new("Data", ["n"], [1])])).Message);
    }

    [Theory]
    [InlineData(false, "36526")]
    [InlineData(true, "35064")]
    public void Dates_times_and_durations_are_the_same_in_both_date_systems(bool is1904, string serial)
    {
        object[] cells = [RawCell.Date(serial), RawCell.Date(serial + ".75"), RawCell.Time("0.354166666666667"), RawCell.Time(serial + ".5"), RawCell.Duration("1.04166666666667")];
        byte[] workbook = Xlsx.Of([new("Data", ["day", "late", "time", "stamp", "took"], cells)], is1904);

        Assert.Equal("day,late,time,stamp,took\n2000-01-01,2000-01-01T18:00:00,08:30:00,2000-01-01T12:00:00,P1DT1H\n", files.Read(workbook).Written());
    }

    [Fact]
    public void A_table_is_found_among_margins_and_notes_and_its_lines_are_the_sheets_rows()
    {
        byte[] workbook = Xlsx.OfRows(["Sales"], [], [null, null, "item", "n"], [null, null, "two\nlines", 1], [null, null, "b", -1], [null, null, "c", 3], [], [null, null, "Source: the till"]);

        Assert.Equal("item,n\n\"two\nlines\",1\nb,-1\nc,3\n", files.Read(workbook).Written());
        ValidationReport report = Contract("columns: { n: { type: int64, checks: [{ atLeast: 0 }] } }").Validate(files.Source(workbook));
        Assert.Equal(5, Assert.Single(report.Checks.Single(check => check.Name == "atLeast").Examples).Line);
    }

    [Fact]
    public void A_declared_table_leaves_out_its_notes_and_totals_but_not_rows_that_were_appended()
    {
        var sheet = new Sheet("Data", ["a", "note"], ["item", "n"], ["a", 1], ["b", 2], ["Total", 3], ["checked"]) { Table = "ref='A2:B5' totalsRowCount='1'" };
        var outgrown = new Sheet("Data", ["item", "n"], ["a", 1], ["b", 2]) { Table = "ref='A1:B2'" };

        Assert.Equal("item,n\na,1\nb,2\n", files.Read(Xlsx.Of([sheet])).Written());
        Assert.Contains("rows 2 to 4, which leaves out 3 rows", files.Said("sheet"));
        Assert.Equal(4, files.Read(Xlsx.Of([sheet]), new() { HeaderLine = 2 }).RowCount);
        Assert.Equal(2, files.Read(Xlsx.Of([outgrown])).RowCount);
    }

    [Fact]
    public void Text_cells_are_not_taken_for_numbers_unless_a_contract_asks()
    {
        byte[] workbook = Xlsx.OfRows(["zip", "gene", "size", "n"], ["007", "2E5", "1,234", "12"], ["010", "1.10", "2,000", "13"]);

        Assert.Equal("zip,gene,size,n\n007,2E5,\"1,234\",12\n010,1.10,\"2,000\",13\n", files.Read(workbook).Written());
        Assert.Equal([12, 13], Contract("columns: { n: { type: int32 } }").Read(files.Source(workbook)).Values("n"));
    }

    [Theory]
    [InlineData(null)]
    [InlineData("de-DE")]
    public void Text_with_a_decimal_comma_never_changes_how_number_cells_are_read(string? culture)
    {
        byte[] workbook = Xlsx.OfRows(["id", "x"], [1, 1.234], [2, "1,5"], [3, "2,25"]);
        var options = new FrameReadOptions { Culture = culture is null ? null : new CultureInfo(culture) };

        Assert.Equal(["1.234", "1,5", "2,25"], files.Read(workbook, options).Values("x"));
        Assert.Equal(["x type: 1 2"], Contract("columns: { x: { type: float64 } }").Validate(files.Source(workbook, options)).Failures());
    }

    [Fact]
    public void Very_small_and_very_large_numbers_fit_a_contracts_types()
    {
        Frame read = Contract("columns: { small: { type: decimal }, large: { type: int64 } }").Read(files.Source(Xlsx.OfRows(["small", "large"], [1e-7, 1e18])));

        Assert.Equal([0.0000001m, 1_000_000_000_000_000_000L], [.. read.Values("small"), .. read.Values("large")]);
    }

    [Fact]
    public void An_error_cell_is_not_a_null()
    {
        byte[] workbook = Xlsx.OfRows(["id", "x"], [1, 0.5], [2, RawCell.Error("#DIV/0!")], [3, RawCell.Error("#REF!")]);

        Assert.Equal(["0.5", "#DIV/0!", "#REF!"], files.Read(workbook).Values("x"));
        Assert.Contains("in 2 cells, the first in row 3", files.Said("sheet"));
        Assert.Equal(["x type: 1 2"], Contract("columns: { x: { type: float64, nullable: true } }").Validate(files.Source(workbook)).Failures());
    }

    [Fact]
    public void What_is_no_sound_workbook_is_refused()
    {
        byte[] changed = Xlsx.OfRows(["n"], [1]);
        const int ChecksumInDirectory = 16;
        changed[changed.AsSpan().LastIndexOf("PK\u0001\u0002"u8) + ChecksumInDirectory]++;
        byte[][] unsound = [Xlsx.Zip(("table.csv", "a,b\n1,2\n")), Xlsx.Zip(("xl/workbook.xml", "<workbook")), [0xD0, 0xCF, 0x11, 0xE0, .. new byte[600]], changed];

        Assert.All(unsound, bytes => Assert.Equal("broken-workbook", files.Refusal(bytes).Code));
        Assert.Contains("no Excel workbook", files.Refusal(unsound[0]).Message);
    }

    [Fact]
    public void A_formula_with_no_saved_result_is_a_null_with_a_notice()
    {
        const string Header = "<row><c t='inlineStr'><is><t>id</t></is></c><c t='inlineStr'><is><t>total</t></is></c></row>";
        string[] totals = ["<c><f>1+1</f><v>2</v></c>", "<c><f>1+2</f></c>", "<c><f>1+3</f><v/></c>", "<c t='str'><f>LEFT(A1,0)</f><v></v></c>"];

        Frame frame = files.Read(Xlsx.OfSheetData(Header + string.Concat(totals.Select((total, at) => $"<row><c><v>{at}</v></c>{total}</row>"))));

        Assert.Equal([2L, null, null, null], frame.Values("total"));
        Assert.Contains("no saved result in 2 cells, the first in row 3", files.Said("sheet"));
    }

    [Theory]
    [InlineData("<row r='2'><c><v>1</v></c></row><row r='2'><c><v>2</v></c></row>", "broken-workbook", "out of order")]
    [InlineData("<row><c r='A1'><v>1</v></c><c r='A1'><v>2</v></c></row>", "broken-workbook", "out of order")]
    [InlineData("<row><c t='s'><v>7</v></c></row>", "broken-workbook", "text that the workbook does not have")]
    [InlineData("<row r='2000000000'><c><v>1</v></c></row>", "limit", "1,048,576 rows")]
    [InlineData("<row><c r='ZZZZZZZZ1'><v>1</v></c></row>", "limit", "16,384 columns")]
    public void Cells_that_would_be_lost_or_lie_beyond_any_sheet_are_refused(string rows, string code, string said)
    {
        FrameException refusal = files.Refusal(Xlsx.OfSheetData(rows));

        Assert.Equal(code, refusal.Code);
        Assert.Contains(said, refusal.Message);
    }

    [Fact]
    public void An_archive_that_expands_too_far_is_refused_before_it_is_parsed()
    {
        FrameException error = files.Refusal(Xlsx.Zip(("xl/workbook.xml", new string('<', 2_000_000))), new() { MaxExpansion = 100 });

        Assert.Equal("limit", error.Code);
        Assert.Contains("MaxExpansion", error.Hint);
    }
}
