using System.Buffers.Binary;
using Apache.Arrow.Types;
using TypedFrames.IO;

namespace TypedFrames.Parquet;

/// <summary>The codecs that <see cref="PageReader"/> knows, by their numbers in the format.</summary>
internal enum PageCodec
{
    None = 0,
    Snappy = 1,
    Zstd = 6,
}

/// <summary>The encodings that <see cref="FlatCursor"/> knows, by their numbers in the format.</summary>
internal enum PageEncoding
{
    Plain = 0,
    PlainDictionary = 2,
    Runs = 3,

    /// <summary>Some writers name it for levels that a column does not have.</summary>
    Packed = 4,
    RunsDictionary = 8,
}

/// <summary>One row group's share of a column that is inside no list or struct, and that is stored in the commonest ways.</summary>
/// <param name="Start">Where its first page is.</param>
/// <param name="StoredBytes">What its pages take in the file.</param>
/// <param name="Codec">How its pages are compressed.</param>
/// <param name="PlainBytes">What its pages take when they are not.</param>
/// <param name="Type">The Arrow type whose values are laid out as its own are.</param>
/// <param name="IsOptional">Whether its pages say which rows are null.</param>
internal sealed record FlatChunk(long Start, long StoredBytes, PageCodec Codec, long PlainBytes, IArrowType Type, bool IsOptional);

/// <summary>Where each column's pages are, which the native library does not tell. The numbers are the field ids of the format's parquet.thrift.</summary>
internal sealed class ChunkMap
{
    private readonly byte[] footer;
    private readonly List<int> groupStarts;

    /// <summary>The native library has already found the footer sound.</summary>
    public ChunkMap(WatchedInput file)
    {
        Span<byte> tail = stackalloc byte[8];
        file.ReadAt(file.Length - tail.Length, tail);
        footer = new byte[BinaryPrimitives.ReadInt32LittleEndian(tail)];
        file.ReadAt(file.Length - tail.Length - footer.Length, footer);
        groupStarts = new ThriftReader(footer).FindItems(field: 4);
    }

    private enum Physical
    {
        Int32 = 1,
        Int64 = 2,
        Float = 4,
        Double = 5,
        Bytes = 6,
    }

    /// <summary>Describes a chunk, or gives null for one that only the native library can decode.</summary>
    public static FlatChunk? Describe(ThriftStruct chunk, IArrowType type, bool isOptional)
    {
        // It is in another file, or encrypted.
        if (chunk[1] is > 0L || chunk[8] is not null || chunk[3] is not ThriftStruct stored)
        {
            return null;
        }

        IArrowType? plain = ((Physical)stored.Number(1), (type as DictionaryType)?.ValueType ?? type) switch
        {
            (Physical.Int32, (Int32Type or UInt32Type or Date32Type or Time32Type) and var own) => own,
            (Physical.Int64, (Int64Type or UInt64Type or TimestampType or Time64Type or DurationType) and var own) => own,
            (Physical.Float, FloatType own) => own,
            (Physical.Double, DoubleType own) => own,
            (Physical.Bytes, { TypeId: ArrowTypeId.String or ArrowTypeId.LargeString or ArrowTypeId.StringView }) => StringType.Default,
            (Physical.Bytes, { TypeId: ArrowTypeId.Binary or ArrowTypeId.LargeBinary or ArrowTypeId.BinaryView }) => BinaryType.Default,
            _ => null,
        };
        PageEncoding[] encodings = [.. stored.List(2).OfType<long>().Select(code => (PageEncoding)code)];
        var codec = (PageCodec)stored.Number(4);
        bool isKnown = Enum.IsDefined(codec) && encodings.Length > 0 && Array.TrueForAll(encodings, Enum.IsDefined) && (!isOptional || encodings.Contains(PageEncoding.Runs));
        long data = stored.Number(9);
        return plain is null || !isKnown ? null : new FlatChunk(stored[11] is long dictionary and > 0 && dictionary < data ? dictionary : data, stored.Number(7), codec, stored.Number(6), plain, isOptional);
    }

    /// <summary>One for each leaf of the schema.</summary>
    public ThriftStruct[] ChunksOf(int group) => [.. new ThriftReader(footer) { Position = groupStarts[group] }.ReadStruct().List(1).Cast<ThriftStruct>()];
}
