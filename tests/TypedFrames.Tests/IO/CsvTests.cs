using System.Text;
using nietras.SeparatedValues;
using static TypedFrames.Tests.Samples;

namespace TypedFrames.Tests.IO;

public class CsvTests
{
    [Fact]
    public void Fields_and_lines_are_those_that_Sep_finds_at_every_block_size_and_thread_count()
    {
        var random = new Random(1);
        FrameContract failsEveryRow = Contract("columns: { id: { type: int32, checks: [{ atMost: -1 }] } }");
        for (int blockBytes = 1; blockBytes <= 140; blockBytes++)
        {
            (string lineEnd, char delimiter) = (random.Pick("\n", "\r\n", "\r"), random.Pick(',', ';', '\t', '|'));
            string Field() => random.Next(2) == 0 ? random.Text(9, "a", "é", " ") : $"\"{random.Text(9, "a", "😀", ",", "\"\"", "\n", "\r\n")}\"";
            string text = string.Join(lineEnd, [string.Join(delimiter, "id", "a", "b"), .. Enumerable.Range(0, 40).Select(row => string.Join(delimiter, row, Field(), Field()))]) + random.Pick("", lineEnd);
            var options = new FrameReadOptions { AsText = true, BlockBytes = blockBytes };
            List<(long?, string, string)> expected = [];
            using (SepReader sep = Sep.New(delimiter).Reader(settings => settings with { Unescape = true }).FromText(text))
            {
                foreach (SepReader.Row row in sep)
                {
                    expected.Add((row.LineNumberFrom, row[1].ToString(), row[2].ToString()));
                }
            }

            foreach (int threads in new[] { 1, 2, 3, 4 })
            {
                Frame frame = Frame.Read(Csv(text, options), new FrameLoadOptions { MaxThreads = threads });
                CheckResult lines = failsEveryRow.Validate(Csv(text, options), new FrameValidationOptions { MaxExamples = 40, MaxThreads = threads }).Checks[^1];

                AssertSame(expected, lines.Examples.Select(example => example.Line).Zip(frame.Get<string>("a"), frame.Get<string>("b")));
            }
        }
    }

    [Theory]
    [InlineData("int64", "1", "-20", "NA", "+3")]
    [InlineData("float64", "1", "0.5", "NaN", "1e3")]
    [InlineData("bool", "true", "FALSE", "")]
    [InlineData("date", "2024-01-31", "null")]
    [InlineData("datetime", "2024-01-31", "2024-01-31 08:00")]
    [InlineData("timestamp", "2024-01-31T08:00:00Z", "2024-01-31T08:00:00+01:00")]
    [InlineData("string", "2024-01-31T08:00:00Z", "2024-01-31T08:00:00")]
    [InlineData("string", "1", "02134")]
    [InlineData("string", "1", "+4930123456")]
    [InlineData("string", "1", "99999999999999999999")]
    [InlineData("string", "0.5", "9007199254740993")]
    [InlineData("string", "192.168.100.200", "10.100.200.100")]
    [InlineData("string", "0.5", "12345678901234567.89")]
    [InlineData("string", "1", "true")]
    [InlineData("string", "Nan", "Inf")]
    [InlineData("string", "NA", "NA")]
    public void An_inferred_type_holds_for_every_row_and_damages_none(string type, params string[] values)
    {
        string text = string.Join("\n", ["k,v", .. Enumerable.Repeat(values[0], 50).Concat(values).Select(value => $"k,{value}")]);

        Frame frame = Frame.Read(Csv(text, new FrameReadOptions { BlockBytes = 32 }));

        Assert.Equal(type, frame["v"].Type.ToString());
        Assert.Equal(type == "string" ? 0 : values.Count(value => value is "" or "NA" or "null"), frame["v"].NullCount);
    }

    [Theory]
    [InlineData("\uFEFF\n\n a , b \n1,2", "a,b\n1,2\n", "empty-rows")]
    [InlineData("a,b\n1,2\n\n,\n  \n3,4\n\n", "a,b\n1,2\n3,4\n", "empty-rows")]
    [InlineData("a\n1\n\n\n2\n\n\n", "a\n1\n\n\n2\n")]
    [InlineData("a,a,,a_2\n1,2,3,4", "a,a_3,column_3,a_2\n1,2,3,4\n", "column-renamed", "column-renamed")]
    [InlineData("a,b,,\n1,2,,\n3,4", "a,b\n1,2\n3,4\n", "column-dropped", "column-dropped")]
    [InlineData("a,b,\n1,2,x", "a,b,column_3\n1,2,x\n", "column-renamed")]
    [InlineData("a,b\n1,2,,\n3", "a,b\n1,2\n3,\n", "short-rows")]
    [InlineData("a,b\n24\" screen,\"x\" \n\"\",", "a,b\n\"24\"\" screen\",x\n\"\",\n")]
    [InlineData("\"a\",\"b\"\r\n\"x\",\"\"\r\n\"\",\"\"\r\n\"y\",\"1\"", "a,b\nx,\ny,1\n", "empty-rows")]
    [InlineData("a,b", "a,b\n")]
    public void What_is_skipped_filled_or_renamed_is_a_notice(string text, string clean, params string[] notices)
    {
        foreach (int blockBytes in new[] { 1, 2, 3, 7, 1000 })
        {
            List<string> given = [];
            Frame frame = Frame.Read(Csv(text, new FrameReadOptions { BlockBytes = blockBytes, OnNotice = notice => given.Add(notice.Code) }));

            Assert.Equal(clean, frame.Written());
            Assert.Equal(notices, given);
        }
    }

    [Theory]
    [InlineData("a,b\n\"x\ny\",1\n2,3,4\n", "broken-csv", "line 4: the row has 3 fields where the header has 2")]
    [InlineData("a,b\n1,2\n3,\"x\n5,6\n", "broken-csv", "line 3: a quote is opened and never closed")]
    [InlineData("a,b\n1,\"x\n2,\"y\"\n", "broken-csv", "line 2: a field goes on after its closing quote")]
    [InlineData("\n\"a,b\n1,2\n", "broken-csv", "line 2: a quote is opened")]
    [InlineData("a,b\n1,K\u00c3\u00b6ln\n3,K\u00f6ln\n", "encoding", "line 3")]
    [InlineData("", "empty-file", "empty")]
    [InlineData(" \n,,\n", "empty-file", "empty")]
    [InlineData("PAR1\0\0\0\0PAR1", "unsupported-format", "TypedFrames.Parquet")]
    public void A_broken_file_is_refused_with_its_line(string latin1, string code, string said)
    {
        foreach (int blockBytes in new[] { 1, 5, 1000 })
        {
            var source = FrameSource.From(new MemoryStream(Encoding.Latin1.GetBytes(latin1)), new FrameReadOptions { BlockBytes = blockBytes });

            FrameException error = Assert.Throws<FrameException>(() => Frame.Read(source));

            Assert.Equal(code, error.Code);
            Assert.Contains(said, error.Message);
        }
    }

    [Fact]
    public void A_row_over_the_limit_names_the_limit_and_one_under_it_is_read()
    {
        string text = $"a,b\n1,2\n3,{new string('x', 300_000)}\n";

        Assert.Contains("line 3: the row is longer than the limit of 1,000 bytes", Assert.Throws<FrameException>(() => Frame.Read(Csv(text, new() { MaxRowBytes = 1000 }))).Message);
        Assert.Equal(300_000, Frame.Read(Csv(text)).Get<string>("b")[1].Length);
    }

    [Fact]
    public void An_unclosed_quote_in_a_long_file_spoils_only_its_own_row()
    {
        string text = "a,b\n1,\"x\n" + string.Concat(Enumerable.Repeat("2,y\n", 5_000)) + "z,y\n";

        ValidationReport report = Contract("columns: { a: { type: int32 } }").Validate(Csv(text, new() { BlockBytes = 1000 }));

        Assert.Equal(["fields: 0", "a type: 5001"], report.Failures());
        Assert.Equal(5003, report.Checks.Single(check => check.Name == "type").Examples[0].Line);
    }

    [Fact]
    public void The_inside_of_a_field_that_is_over_the_limit_is_never_taken_for_rows()
    {
        FrameSource source = Csv("a,b\n1,\"" + string.Concat(Enumerable.Repeat("2,inside\n", 20)) + "\"\n", new() { MaxRowBytes = 30 });
        Assert.Equal("limit", Assert.Throws<FrameException>(() => Contract("columns: { a: { type: int32 } }").Split(source)).Code);
    }

    [Fact]
    public void A_header_longer_than_the_first_read_is_whole()
    {
        string[] names = [.. Enumerable.Range(0, 3_000).Select(column => $"a rather long name for column {column}")];
        Assert.Equal(names, Frame.Read(Csv($"{string.Join(',', names)}\r\n{string.Join(',', names)}")).ColumnNames);
    }
}
