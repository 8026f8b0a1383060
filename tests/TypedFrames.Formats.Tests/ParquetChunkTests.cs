using ParquetSharp;

namespace TypedFrames.FormatTests;

/// <summary>A column whose pages hold too few rows, with another's pages right after them.</summary>
public class ParquetChunkTests
{
    private const int FirstHeader = 4;

    [Theory]
    [InlineData(1, 2)] // The page's kind becomes that of an index, which is skipped.
    [InlineData(8, 0)] // Its count becomes zero.
    public void A_column_does_not_go_on_into_the_pages_of_the_next(int place, byte value)
    {
        byte[] bytes = Stored([1, 2, 3], [71, 72, 73]);
        Assert.Equal(1L, Frame.Read(new MemoryStream(bytes))["a"][0]);

        bytes[FirstHeader + place] = value;

        Assert.Equal("broken-parquet", Assert.Throws<FrameException>(() => Frame.Read(new MemoryStream(bytes))).Code);
    }

    private static byte[] Stored(long[] first, long[] second)
    {
        using WriterPropertiesBuilder settings = new WriterPropertiesBuilder().Compression(Compression.Uncompressed).DisableDictionary();
        using WriterProperties properties = settings.Build();
        using var stream = new MemoryStream();
        using var file = new ParquetFileWriter(stream, [new ParquetSharp.Column<long>("a"), new ParquetSharp.Column<long>("b")], LogicalTypeFactory.Default, properties, leaveOpen: true);
        using (RowGroupWriter group = file.AppendRowGroup())
        {
            foreach (long[] values in new[] { first, second })
            {
                using LogicalColumnWriter<long> column = group.NextColumn().LogicalWriter<long>();
                column.WriteBatch(values);
            }
        }

        file.Close();
        return stream.ToArray();
    }
}
