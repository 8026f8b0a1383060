using Apache.Arrow;
using Apache.Arrow.Types;
using static TypedFrames.Tests.Samples;

namespace TypedFrames.Tests.Data;

public class TypeTests
{
    private static readonly Rich[] Rows = Rich.Random(17_000);

    [Theory]
    [InlineData(FrameFormat.Csv)]
    [InlineData(FrameFormat.Arrow)]
    [InlineData(FrameFormat.ArrowStream)]
    public void Every_type_comes_back_from_every_format(FrameFormat format)
    {
        using var stream = new MemoryStream();
        Frame.From(Rows).Write(stream, new FrameWriteOptions { Format = format });
        stream.Position = 0;

        AssertSame(Rows.Select(row => row.Spell()), Frame.Read<Rich>(stream).Rows.Select(row => row.Spell()));
    }

    [Fact]
    public void Arrow_itself_reads_them_and_slices_of_its_arrays_read_back()
    {
        RecordBatch batch = Frame.From(Rows).ToRecordBatch();
        var pay = (DictionaryArray)batch.Column("Pay");

        AssertSame(Rows.Select(row => (decimal?)row.Price), Enumerable.Range(0, batch.Length).Select(((Decimal128Array)batch.Column("Price")).GetValue));
        AssertSame(Rows.Select(row => (TimeOnly?)row.Opens), Enumerable.Range(0, batch.Length).Select(((Time64Array)batch.Column("Opens")).GetTime));
        AssertSame(Rows.Select(row => row.Labels.Count), Enumerable.Range(0, batch.Length).Select(((ListArray)batch.Column("Labels")).GetValueLength));
        Assert.Equal(["Cash", "credit card", "Voucher"], Enumerable.Range(0, pay.Dictionary.Length).Select(at => ((StringArray)pay.Dictionary).GetString(at)));
        Assert.Equal(Rows[0].Token.ToByteArray(bigEndian: true), ((Apache.Arrow.Arrays.FixedSizeBinaryArray)batch.Column("Token")).GetBytes(0));
        AssertSame(Rows.Skip(77).Take(300).Select(row => row.Spell()), Frame.Read<Rich>(batch.Slice(77, 300)).Rows.Select(row => row.Spell()));
    }

    [Fact]
    public void Checks_reach_list_items_and_nested_fields_and_count_rows()
    {
        Rich good = Rows[0] with { Labels = [], Home = null, Stops = [], Code = null };
        Address plain = new("12345", null);
        Rich[] rows =
        [
            good with { Id = new(0), Labels = ["ok", "long", ""] },
            good with { Id = new(1), Labels = ["a", "b", "c", "d"], Code = new("X") },
            good with { Id = new(2), Home = new("1", -1) },
            good with { Id = new(3), Stops = [plain, plain with { Floor = 100 }, plain with { Zip = "x" }] },
            good with { Id = new(4) },
        ];

        (Frame<Rich> valid, Frame invalid, ValidationReport report) = Rich.Split(Frame.From(rows));

        Assert.Equal(
            ["Code startsWith: 1", "Labels itemCount: 1", "Labels[] textLength: 0", "Home.Zip matches: 2", "Home.Floor atLeast: 2", "Stops[].Zip matches: 3", "Stops[] HasNoTower: 3"],
            report.Failures());
        Assert.Equal(["long", "x"], report.Checks.Where(check => check.Failures > 0 && check.Column.Contains('[') && check.Name != "HasNoTower").Select(check => check.Examples[0].Value));
        Assert.Equal([new OrderId(4)], valid.Id);
        Assert.Equal(4, invalid.RowCount);
        Assert.Equal(report.ToJson().Checked(), FrameContract.Parse(FrameContract.Of<Rich>().ToYaml()).Validate(Frame.From(rows)).ToJson().Checked());
    }

    [Theory]
    [InlineData("type: decimal, digits: [5, 2]", "123.450", "123.45")]
    [InlineData("type: decimal, digits: [5, 2]", "1.50", "1.50")]
    [InlineData("type: decimal, digits: [5, 2]", "1.005", "type")]
    [InlineData("type: decimal, digits: [5, 2]", "1000", "type")]
    [InlineData("type: decimal, digits: [38, 30]", "0.123456789012345678901234567891", "type")]
    [InlineData("type: decimal", "1e-9", "0.000000001")]
    [InlineData("type: decimal, format: '#.##0,00'", "-1.234.567,5", "-1234567.5")]
    [InlineData("type: float64, format: '#.##0,00'", "1.5", "type")]
    [InlineData("type: int32, format: '# ##0'", "12\u00a0345", "12345")]
    [InlineData("type: date, format: dd.MM.yyyy", "31.01.2024", "2024-01-31")]
    [InlineData("type: date, format: dd.MM.yyyy", "2024-01-31", "type")]
    [InlineData("type: timestamp, format: 'd MMM yyyy HH:mm zzz'", "1 Feb 2024 00:30 +01:00", "2024-01-31T23:30:00Z")]
    [InlineData("type: time", "08:30", "08:30:00")]
    [InlineData("type: time", "24:00", "type")]
    [InlineData("type: duration", "1.02:00:00.5", "P1DT2H0.5S")]
    [InlineData("type: duration", "-PT90M", "-PT1H30M")]
    [InlineData("type: duration", "P1M", "type")]
    [InlineData("type: guid", "{123E4567-E89B-12D3-A456-426614174000}", "123e4567-e89b-12d3-a456-426614174000")]
    [InlineData("type: guid", "123e4567", "type")]
    [InlineData("type: binary", "a=b", "type")]
    [InlineData("type: enum, values: [Paid]", "paid", "type")]
    [InlineData("type: list, items: { type: int8 }", "[1, 2.0, \"3\"]", "[1,2,3]")]
    [InlineData("type: list, items: { type: int8 }", "[1, 300]", "type")]
    [InlineData("type: list, items: { type: int8 }", "[1, null]", "notNull")]
    [InlineData("type: list, items: { type: int8 }", "1, 2", "type")]
    [InlineData("type: struct, fields: { a_b: { type: date, format: yyyyMMdd }, c: { type: int8, default: 4 } }", "{\"AB\": 20240131}", "{\"a_b\":\"2024-01-31\",\"c\":4}")]
    [InlineData("type: struct, fields: { a: { type: int8 } }", "{}", "notNull")]
    [InlineData("type: string, nullValues: [NA, '?']", "?", "notNull")]
    [InlineData("type: int32, nullValues: [-999], default: 0", "-999", "0")]
    [InlineData("type: int32, default: 0", "x", "type")]
    public void A_value_is_read_as_its_column_says_or_fails_one_check(string column, string written, string expected)
    {
        (Frame valid, _, ValidationReport report) = Contract($"columns: {{ v: {{ {column} }} }}").Split(Csv($"k,v\nk,\"{written.Replace("\"", "\"\"")}\"\n"));

        Assert.Equal(expected, report.Passed ? valid["v"].Data.Chunks[0].TextAt(0) : report.Checks.Single(check => !check.Passed).Name);
    }

    [Fact]
    public void Typed_sources_convert_by_their_digits_and_have_null_values_too()
    {
        Frame raw = Frame.Read(Csv("x\n0.1\n-999\n0.123\n"));
        FrameContract contract = Contract("nullValues: ['-999']\ncolumns: { x: { type: decimal, digits: [4, 2], nullable: true } }");

        Assert.Equal([0.1m, null], contract.Split(raw).Valid.Get<decimal?>("x"));
        Assert.Equal(["x unique: 1"], Contract("columns: { x: { type: decimal, checks: [unique] } }").Validate(Csv("x\n1.5\n1.500\n")).Failures());
    }

    [Fact]
    public void An_arrow_value_beyond_dotnet_fails_its_own_row()
    {
        var days = new Date32Array(new ArrowBuffer.Builder<int>().Append(1).Append(int.MaxValue).Build(), ArrowBuffer.Empty, 2, 0, 0);
        var batch = new RecordBatch(new Schema([new Field("d", Date32Type.Default, true)], null), [days], 2);

        Assert.Equal(["d type: 1"], Contract("columns: { d: { type: date } }").Validate(batch).Failures());
        Assert.Contains("null in their place", Contract("columns: { d: { type: date } }").Split(batch).Report.ToString());
        Assert.Equal("unsupported-type", Assert.Throws<FrameException>(() => Frame.Read(batch)).Code);
    }

    [Fact]
    public void A_record_with_more_than_its_columns_hold_is_refused()
    {
        Assert.Contains("Price has more digits than decimal(19,4) holds", Assert.Throws<FrameException>(() => Frame.From([Rows[0] with { Price = 1m / 3 }])).Message);
        Assert.Contains("Stops is null or holds one", Assert.Throws<FrameException>(() => Frame.From([Rows[0] with { Stops = [null] }])).Message);
        Assert.Contains("has no name", Assert.Throws<FrameException>(() => Frame.From([Rows[0] with { Pay = (Payment)99 }])).Message);
    }

    [Fact]
    public void Doc_comments_become_descriptions()
    {
        FrameContract contract = FrameContract.Of<Address>();
        Assert.Equal(["Where a parcel goes.", "The postcode, as in 02134.", "Counted from null upwards."], [contract.Description, .. contract.Columns.Select(column => column.Description)]);
    }
}
