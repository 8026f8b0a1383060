using ParquetSharp;

namespace TypedFrames.FormatTests;

/// <summary>The managed decoder, against what the native library was given to write.</summary>
public class ParquetPageTests
{
    private readonly Files files = new();

    public static IEnumerable<object[]> Ways =>
        from codec in new[] { Compression.Uncompressed, Compression.Snappy, Compression.Zstd }
        from version in new[] { ParquetDataPageVersion.V1, ParquetDataPageVersion.V2 }
        from dictionaryBytes in new[] { 0, 3000, 1 << 20 }
        select new object[] { codec, version, dictionaryBytes };

    [Theory]
    [MemberData(nameof(Ways))]
    public void Every_value_comes_back_across_pages_morsels_and_a_dictionary_that_is_given_up(Compression codec, ParquetDataPageVersion version, int dictionaryBytes)
    {
        Row[] rows = Rows(36_000);
        byte[] bytes = Stored(rows, codec, version, dictionaryBytes, pageBytes: 5000, checksums: true);

        Frame frame = Frame.Read(files.Source(bytes));
        ValidationReport report = FrameContract.Parse("formatVersion: 1\ncolumns: { word: { type: string, nullable: true, checks: [{ noneOf: [w7, ''] }] } }")
            .Validate(files.Source(bytes), new FrameValidationOptions { MaxExamples = int.MaxValue });

        Assert.Equal(rows, Enumerable.Range(0, rows.Length).Select(at => new Row(
            (long)frame["id"][at], (int?)frame["small"][at], (double?)frame["real"][at], (string)frame["word"][at], (DateOnly?)frame["day"][at], (float?)frame["none"][at])));
        Assert.Equal(
            rows.Select((row, at) => ((long?)at, row.Word)).Where(row => row.Word is "w7" or ""), report.Checks.Single(check => check.Name == "noneOf").Examples.Select(example => (example.Row, example.Value)));
    }

    [Theory]
    [MemberData(nameof(Ways))]
    public void With_no_checksums_a_changed_byte_still_gives_a_table_or_a_plain_error(Compression codec, ParquetDataPageVersion version, int dictionaryBytes)
    {
        byte[] whole = Stored(Rows(300), codec, version, dictionaryBytes / 20, pageBytes: 200, checksums: false);
        int pagesEnd = whole.Length - 8 - BitConverter.ToInt32(whole.AsSpan()[^8..]);
        var random = new Random(1);
        List<Exception> errors = [];
        for (int trial = 0; trial < 100; trial++)
        {
            byte[] bytes = [.. whole];
            bytes[random.Next(4, pagesEnd)] ^= (byte)random.Next(1, 256);
            errors.Add(Record.Exception(() => Assert.Equal(300, Frame.Read(new MemoryStream(bytes)).RowCount)));
        }

        Assert.All(errors.OfType<Exception>(), error => Assert.IsType<FrameException>(error));
        Assert.Contains(errors, error => error is FrameException { Code: "broken-parquet" });
    }

    [Fact]
    public void A_header_may_be_longer_than_is_first_read()
    {
        Row[] rows = [new(1, 1, 1, new string('x', 3000), null, null)];

        Assert.Equal(rows[0].Word, Frame.Read(files.Source(Stored(rows, Compression.Snappy, ParquetDataPageVersion.V1, 0, 5000, checksums: false)))["word"][0]);
    }

    // Nulls come both one by one and in long runs, the first of them at the top.
    private static Row[] Rows(int count)
    {
        var random = new Random(1);
        bool IsNull(int at) => at / 40 % 9 == 0 || at is >= 16_000 and < 33_000 ? at % 1000 != 999 : random.Next(10) == 0;
        return [.. Enumerable.Range(0, count).Select(at => new Row(
            random.NextInt64(long.MinValue, long.MaxValue),
            IsNull(at) ? null : random.Next(-3, 3),
            random.Next(4) == 0 ? null : random.Next(at + 1) / 8.0,
            IsNull(at) ? null : random.Next(20) switch { 0 => "", 1 => new string('é', random.Next(60)), _ => $"w{random.Next(10 + at / 20)}" },
            at % 7 == 0 ? null : new DateOnly(2020, 1, 1).AddDays(at / 100),
            null))];
    }

    private static byte[] Stored(Row[] rows, Compression codec, ParquetDataPageVersion version, int dictionaryBytes, int pageBytes, bool checksums)
    {
        using WriterPropertiesBuilder settings = new WriterPropertiesBuilder().Compression(codec).DataPageVersion(version).DataPagesize(pageBytes).WriteBatchSize(50).DisableWritePageIndex();
        _ = dictionaryBytes == 0 ? settings.DisableDictionary() : settings.DictionaryPagesizeLimit(dictionaryBytes);
        using WriterProperties properties = (checksums ? settings.EnablePageChecksum() : settings).Build();
        using var stream = new MemoryStream();
        ParquetSharp.Column[] columns =
        [
            new ParquetSharp.Column<long>("id"), new ParquetSharp.Column<int?>("small"), new ParquetSharp.Column<double?>("real"),
            new ParquetSharp.Column<string>("word"), new ParquetSharp.Column<DateOnly?>("day"), new ParquetSharp.Column<float?>("none"),
        ];
        using var file = new ParquetFileWriter(stream, columns, LogicalTypeFactory.Default, properties, leaveOpen: true);
        using (RowGroupWriter group = file.AppendRowGroup())
        {
            void Put<T>(Func<Row, T> value)
            {
                using LogicalColumnWriter<T> column = group.NextColumn().LogicalWriter<T>();
                column.WriteBatch([.. rows.Select(value)]);
            }

            Put(row => row.Id);
            Put(row => row.Small);
            Put(row => row.Real);
            Put(row => row.Word);
            Put(row => row.Day);
            Put(row => row.None);
        }

        file.Close();
        return stream.ToArray();
    }

    private sealed record Row(long Id, int? Small, double? Real, string Word, DateOnly? Day, float? None);
}
