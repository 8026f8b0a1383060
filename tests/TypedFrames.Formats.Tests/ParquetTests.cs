using ParquetSharp;
using TypedFrames.Data;
using TypedFrames.Foundation;

namespace TypedFrames.FormatTests;

public class ParquetTests
{
    private readonly Files files = new();

    [Theory]
    [InlineData(null, Compression.Snappy)]
    [InlineData(FrameCompression.None, Compression.Uncompressed)]
    [InlineData(FrameCompression.Gzip, Compression.Gzip)]
    [InlineData(FrameCompression.Zstd, Compression.Zstd)]
    [InlineData(FrameCompression.Lz4, Compression.Lz4)]
    [InlineData(FrameCompression.Brotli, Compression.Brotli)]
    public void The_chosen_compression_is_used(FrameCompression? chosen, Compression expected)
    {
        Everything[] rows = Everything.Random(2, 100);
        byte[] bytes = files.Write(Frame.From(rows), FrameFormat.Parquet, chosen);

        using var stored = new ParquetFileReader(new MemoryStream(bytes));
        using RowGroupReader group = stored.RowGroup(0);
        using ColumnChunkMetaData column = group.MetaData.GetColumnChunkMetaData(0);
        Assert.Equal(expected, column.Compression);
        AssertSame(rows, Frame.Read<Everything>(files.Source(bytes)).Rows);
    }

    [Fact]
    public void Types_come_back_with_no_contract_as_they_do_from_arrow()
    {
        foreach (Frame frame in (Frame[])[Frame.From(Everything.Random(3, 50)), Frame.From(Rich.Random(50))])
        {
            Frame expected = files.Read(files.Write(frame, FrameFormat.Arrow)), read = files.Read(files.Write(frame, FrameFormat.Parquet));

            Assert.Equal(expected.ColumnNames.Select(name => expected[name].Type), read.ColumnNames.Select(name => read[name].Type));
            Assert.Equal(expected.Written(FrameFormat.JsonLines), read.Written(FrameFormat.JsonLines));
        }

        Assert.Empty(files.Notices);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(8)]
    public void Row_groups_of_any_size_give_their_rows_in_order(int threads)
    {
        int[] sizes = [70_000, 0, 1, 16_384, 16_385];
        byte[] bytes = Stored([new ParquetSharp.Column<long>("id"), new ParquetSharp.Column<string>("text")], file =>
        {
            int next = 0;
            foreach (int size in sizes)
            {
                long[] ids = [.. Enumerable.Range(next, size).Select(id => (long)id)];
                using RowGroupWriter group = file.AppendRowGroup();
                Put(group, ids);
                Put(group, Array.ConvertAll(ids, id => $"r{id}"));
                next += size;
            }
        });

        Frame frame = Frame.Read(files.Source(bytes), new FrameLoadOptions { MaxThreads = threads });
        ValidationReport report = Contract("columns: { id: { type: int64, checks: [unique] }, text: { type: string, checks: [{ noneOf: [r5, r70000, r102769] }] } }")
            .Validate(files.Source(bytes), new FrameValidationOptions { MaxThreads = threads });

        AssertSame(Enumerable.Range(0, sizes.Sum()).Select(id => (object)$"r{id}"), frame.Values("text"));
        Assert.Equal(["text noneOf: 5 70000 102769"], report.Failures());
        Assert.Equal(["r5", "r70000", "r102769"], report.Checks.SelectMany(check => check.Examples).Select(example => example.Value));
    }

    [Fact]
    public void Damage_is_found_with_its_row_group_and_only_in_the_columns_that_are_read()
    {
        byte[] bytes = files.Write(Frame.Read(Csv("id,text\n1,apple\n2,needle\n3,pear\n")), FrameFormat.Parquet, FrameCompression.None);
        bytes[bytes.AsSpan().IndexOf("needle"u8)]++;

        FrameException error = files.Refusal(bytes);
        ValidationReport report = Contract("columns: { id: { type: int64, checks: [{ atMost: 2 }] } }").Validate(files.Source(bytes));

        Assert.Equal("broken-parquet", error.Code);
        Assert.Contains("row group 1 of 1", error.Message);
        Assert.Equal(["id atMost: 2"], report.Failures());
    }

    [Fact]
    public void A_changed_byte_gives_a_table_or_a_plain_error()
    {
        byte[] whole = files.Write(Frame.From(Rich.Random(20)), FrameFormat.Parquet);
        var random = new Random(1);
        List<Exception> errors = [];
        for (int trial = 0; trial < 200; trial++)
        {
            byte[] bytes = [.. whole];
            bytes[random.Next(5, bytes.Length)] ^= (byte)random.Next(1, 256);
            errors.Add(Record.Exception(() => files.Read(bytes)));
        }

        Assert.All(errors.OfType<Exception>(), error => Assert.IsType<FrameException>(error));
        Assert.Contains(errors, error => error is FrameException { Code: "broken-parquet" });
    }

    [Fact]
    public void Int96_times_reach_the_last_day_that_dotnet_has()
    {
        const int JulianDayOfYearOne = 1_721_426;
        using var type = LogicalType.None();
        using var column = new ParquetSharp.Schema.PrimitiveNode("at", Repetition.Required, type, PhysicalType.Int96);
        using var schema = new ParquetSharp.Schema.GroupNode("schema", Repetition.Required, [column]);
        using WriterProperties properties = WriterProperties.GetDefaultWriterProperties();
        using var stream = new MemoryStream();
        using (var file = new ParquetFileWriter(stream, schema, properties, leaveOpen: true))
        {
            using RowGroupWriter group = file.AppendRowGroup();
            Put(group, [new Int96(1_000_000_000, 0, JulianDayOfYearOne + DateOnly.MaxValue.DayNumber)]);
            file.Close();
        }

        Assert.Equal([new DateTime(9999, 12, 31, 0, 0, 1)], files.Read(stream.ToArray()).Values("at"));
        Assert.Contains("to the microsecond", files.Said("precision-lost"));
    }

    [Fact]
    public void A_map_is_a_list_of_keys_and_values()
    {
        var type = new Apache.Arrow.Types.MapType(Apache.Arrow.Types.StringType.Default, Apache.Arrow.Types.Int32Type.Default);
        Apache.Arrow.MapArray.Builder maps = new Apache.Arrow.MapArray.Builder(type).Append();
        ((Apache.Arrow.StringArray.Builder)maps.KeyBuilder).Append("a");
        ((Apache.Arrow.Int32Array.Builder)maps.ValueBuilder).Append(1);
        using Apache.Arrow.RecordBatch batch = new Apache.Arrow.RecordBatch.Builder().Append("m", nullable: true, maps.AppendNull().Build()).Build();
        using var stream = new MemoryStream();
        using (var file = new ParquetSharp.Arrow.FileWriter(stream, batch.Schema, leaveOpen: true))
        {
            file.WriteRecordBatch(batch);
            file.Close();
        }

        Assert.Equal("{\"m\":[{\"key\":\"a\",\"value\":1}]}\n{\"m\":null}\n", files.Read(stream.ToArray()).Written(FrameFormat.JsonLines));
    }

    [Fact]
    public void Items_under_a_null_list_are_not_written()
    {
        var field = new Field("l", ColumnType.ListOf(new Field(Field.ItemName, ColumnType.Int32)));
        Chunk lists = ListChunk.OfLengths(field.Type, [1, 2, 1], FixedChunk.Of(ColumnType.Int32, [1, 2, 3, 4]), Allocator.Heap) with { Validity = Bits([true, false, true]) };

        Frame read = files.Read(files.Write(new Frame([field], [new Batch(3, [lists])]), FrameFormat.Parquet));

        Assert.Equal("{\"l\":[1]}\n{\"l\":null}\n{\"l\":[4]}\n", read.Written(FrameFormat.JsonLines));
    }

    [Fact]
    public void A_struct_with_no_fields_cannot_be_written()
    {
        var field = new Field("s", ColumnType.StructOf([]));
        var frame = new Frame([field], [new Batch(1, [new StructChunk(field.Type, 1, [])])]);

        Assert.Equal("unsupported-type", Assert.Throws<FrameException>(() => files.Write(frame, FrameFormat.Parquet)).Code);
    }

    [Fact]
    public void A_file_with_no_columns_is_empty_and_not_damaged() => Assert.Equal("empty-file", files.Refusal(Stored([], _ => { })).Code);

    [Fact]
    public void Each_limit_is_kept_and_named()
    {
        byte[] nested = files.Write(Frame.From(Rich.Random(5)), FrameFormat.Parquet);
        byte[] packed = files.Write(Frame.Read(Csv("text\n" + new string('a', 1_000_000))), FrameFormat.Parquet, FrameCompression.Zstd);

        Assert.Contains("MaxColumns", files.Refusal(nested, new() { MaxColumns = 3 }).Hint);
        Assert.Contains("MaxDepth", files.Refusal(nested, new() { MaxDepth = 2 }).Hint);
        Assert.Contains("MaxExpansion", files.Refusal(packed, new() { MaxExpansion = 10 }).Hint);
    }

    private static byte[] Stored(ParquetSharp.Column[] columns, Action<ParquetFileWriter> write)
    {
        using var stream = new MemoryStream();
        using var file = new ParquetFileWriter(stream, columns, leaveOpen: true);
        write(file);
        file.Close();
        return stream.ToArray();
    }

    private static void Put<T>(RowGroupWriter group, T[] values)
    {
        using LogicalColumnWriter<T> column = group.NextColumn().LogicalWriter<T>();
        column.WriteBatch(values);
    }
}
