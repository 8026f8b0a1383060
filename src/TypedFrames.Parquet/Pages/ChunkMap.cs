using Apache.Arrow.Types;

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

/// <summary>Where one row group's share of a column is.</summary>
/// <param name="Start">Where its first page is.</param>
/// <param name="StoredBytes">What its pages take in the file.</param>
/// <param name="Codec">How its pages are compressed.</param>
/// <param name="PlainBytes">What its pages take when they are not.</param>
internal sealed record ChunkPlace(long Start, long StoredBytes, PageCodec Codec, long PlainBytes);

/// <summary>A chunk of a column that is inside no list or struct, and that is stored in the commonest ways.</summary>
/// <param name="Place">Where it is.</param>
/// <param name="Type">The Arrow type whose values are laid out as its own are.</param>
/// <param name="IsOptional">Whether its pages say which rows are null.</param>
internal sealed record FlatChunk(ChunkPlace Place, IArrowType Type, bool IsOptional);

/// <summary>Where each column's pages are, which the native library does not tell. The numbers are the field ids of the format's parquet.thrift.</summary>
internal sealed class ChunkMap(byte[] footer)
{
    private readonly List<int> groupStarts = new ThriftReader(footer).FindItems(field: 4);

    private enum Physical
    {
        Int32 = 1,
        Int64 = 2,
        Float = 4,
        Double = 5,
        Bytes = 6,
    }

    /// <summary>How a chunk is stored, or null if it is in another file, or encrypted.</summary>
    public static ThriftStruct? StoredHere(ThriftStruct chunk) => chunk[1] is > 0L || chunk[8] is not null ? null : chunk[3] as ThriftStruct;

    public static ChunkPlace PlaceOf(ThriftStruct stored) =>
        new(stored[11] is long dictionary and > 0 && dictionary < stored.Number(9) ? dictionary : stored.Number(9), stored.Number(7), (PageCodec)stored.Number(4), stored.Number(6));

    /// <summary>Describes a chunk, or gives null for one that only the native library can decode.</summary>
    public static FlatChunk? Describe(ThriftStruct chunk, IArrowType type, bool isOptional)
    {
        if (StoredHere(chunk) is not { } stored)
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
        return plain is null || !isKnown ? null : new FlatChunk(PlaceOf(stored), plain, isOptional);
    }

    /// <summary>One for each leaf of the schema.</summary>
    public ThriftStruct[] ChunksOf(int group) => [.. new ThriftReader(footer) { Position = groupStarts[group] }.ReadStruct().List(1).Cast<ThriftStruct>()];
}
