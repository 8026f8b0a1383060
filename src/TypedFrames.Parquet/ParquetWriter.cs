using Apache.Arrow;
using ParquetSharp;
using ParquetSharp.Arrow;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.IO;
using Field = TypedFrames.Data.Field;

namespace TypedFrames.Parquet;

/// <summary>Writes Parquet, holding one encoded row group at a time.</summary>
internal sealed class ParquetWriter : TableWriter, IDisposable
{
    private const long MostGroupRows = 1 << 20;
    private const long UsualGroupBytes = 128 << 20;
    private readonly ArrowExport export;
    private readonly HeldOutput output;
    private readonly FileWriter file;
    private long groupBytes;

    public ParquetWriter(Stream stream, Field[] fields, FrameCompression compression)
    {
        if (fields.Length == 0)
        {
            throw new FrameException(ErrorCodes.UnsupportedType, "Parquet cannot hold a table with no columns.", "Keep a column, or write Arrow.");
        }

        (export, output) = (new ArrowExport(fields), new HeldOutput(stream));
        using var builder = new WriterPropertiesBuilder();
        using WriterProperties writing = builder.Compression(CodecOf(compression)).MaxRowGroupLength(MostGroupRows).EnablePageChecksum().Build();

        // Parquet has no durations, and only the stored Arrow schema tells them from numbers.
        using var arrowBuilder = new ArrowWriterPropertiesBuilder();
        using ArrowWriterProperties arrow = arrowBuilder.StoreSchema().Build();
        file = Guarded(() => new FileWriter(output, export.Schema, writing, arrow, leaveOpen: true));
    }

    public override Emit Encode(Batch batch)
    {
        RecordBatch wrapped = export.Wrap(batch with { Columns = System.Array.ConvertAll(batch.Columns, WithoutHiddenItems) });
        long bytes = wrapped.Arrays.Sum(array => BytesOf(array.Data));
        return job =>
        {
            groupBytes = Guarded(() =>
            {
                bool isFull = groupBytes >= UsualGroupBytes;
                if (isFull)
                {
                    file.NewBufferedRowGroup();
                }

                file.WriteBufferedRecordBatch(wrapped);
                return isFull ? bytes : groupBytes + bytes;
            });
            return output.PassOnAsync(job);
        };
    }

    public override ValueTask FinishAsync(Job job)
    {
        file.Close();
        return output.PassOnAsync(job);
    }

    public void Dispose()
    {
        file.Dispose();
        output.Dispose();
    }

    private static Compression CodecOf(FrameCompression compression) => compression switch
    {
        FrameCompression.None => Compression.Uncompressed,
        FrameCompression.Snappy => Compression.Snappy,
        FrameCompression.Gzip => Compression.Gzip,
        FrameCompression.Zstd => Compression.Zstd,
        FrameCompression.Lz4 => Compression.Lz4,
        FrameCompression.Brotli => Compression.Brotli,
        _ => throw new ArgumentOutOfRangeException(nameof(compression), compression, "There is no such compression."),
    };

    private static long BytesOf(ArrayData data) => data.Buffers.Sum(buffer => (long)buffer.Length) + (data.Children?.Sum(BytesOf) ?? 0);

    /// <summary>A null list may have items under it, which the native writer refuses.</summary>
    private static Chunk WithoutHiddenItems(Chunk chunk)
    {
        if (chunk is not ListChunk list)
        {
            return chunk is StructChunk record ? record with { Fields = System.Array.ConvertAll(record.Fields, WithoutHiddenItems) } : chunk;
        }

        int[] lengths = [.. Enumerable.Range(0, list.Length).Select(row => list.IsNull(row) ? 0 : list.ItemsOf(row).Count)];
        Chunk items = lengths.Sum() == list.Items.Length
            ? list.Items
            : list.Items.Gather([.. lengths.SelectMany((length, row) => Enumerable.Range(list.ItemsOf(row).Start, length))], Allocator.Heap);
        return ListChunk.OfLengths(list.Type, lengths, WithoutHiddenItems(items), Allocator.Heap) with { Validity = list.Validity };
    }

    // The library writes only to memory, so what it refuses is the table itself.
    private static T Guarded<T>(Func<T> write)
    {
        try
        {
            return write();
        }
        catch (ParquetException error)
        {
            throw new FrameException(ErrorCodes.UnsupportedType, $"Parquet cannot hold this table ({NativeErrors.Reason(error)}).", "Drop or convert that column, or write Arrow.", error);
        }
    }
}
