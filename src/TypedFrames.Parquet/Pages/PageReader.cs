using System.Buffers.Binary;
using System.IO.Hashing;
using Apache.Arrow.Compression;
using Apache.Arrow.Ipc;
using Snappier;
using TypedFrames.Foundation;
using TypedFrames.IO;
using TypedFrames.Kernels;

namespace TypedFrames.Parquet;

/// <summary>A page, no longer compressed. <see cref="TextView.Slack"/> readable bytes follow each of its parts.</summary>
/// <param name="IsDictionary">Whether it holds the values that later pages refer to.</param>
/// <param name="Count">Its rows, or a dictionary's entries.</param>
/// <param name="Encoding">How its values are written.</param>
/// <param name="Levels">Runs of 1 for a value and 0 for a null, in an optional column.</param>
/// <param name="Values">Those that are not null.</param>
internal readonly record struct Page(bool IsDictionary, int Count, PageEncoding Encoding, ByteBuffer Levels, ByteBuffer Values);

/// <summary>Reads a chunk's pages in turn, and checks their sums. The numbers are the field ids of the format's parquet.thrift.</summary>
internal sealed class PageReader(WatchedInput file, ChunkPlace chunk, Action<long> requireRoom) : IDisposable
{
    private const int UsualHeader = 256;
    private const int LargestHeader = 16 << 20;

    // One of Snappy's copies takes three bytes and gives at most 64.
    private const int SnappyGrowth = 22;

    private readonly Arena held = new();
    private ICompressionCodec? zstd;
    private long position = chunk.Start;

    private enum PageKind
    {
        Data = 0,
        Dictionary = 2,
        DataV2 = 3,
    }

    /// <summary>Of the dictionary that was skipped, if there was one.</summary>
    public int MeanEntryBytes { get; private set; }

    /// <summary>It lasts until the next is asked for.</summary>
    public Page Next(bool isOptional)
    {
        held.Dispose();
        ThriftStruct header;
        while (!Enum.IsDefined((PageKind)(header = ReadHeader()).Number(1)))
        {
            position += header.Size(3);
        }

        (int plainSize, ByteBuffer stored) = (header.Size(2), Read(header.Size(3)));
        if (header[4] is long sum && (uint)sum != Crc32.HashToUInt32(stored.Span))
        {
            throw new InvalidDataException("a page does not match its checksum");
        }

        switch ((PageKind)header.Number(1))
        {
            case PageKind.Dictionary:
                return new Page(IsDictionary: true, header.Struct(7).Size(1), (PageEncoding)header.Struct(7).Number(2), default, Expand(stored, plainSize));
            case PageKind.DataV2:
                ThriftStruct second = header.Struct(8);
                (int start, int end) = (second.Size(6), checked(second.Size(6) + second.Size(5)));
                ByteBuffer values = stored.Slice(end, stored.Length - end);
                return new Page(IsDictionary: false, second.Size(1), (PageEncoding)second.Number(4), stored.Slice(start, end - start), second[7] is 0L ? values : Expand(values, plainSize - end));
            default:
                ThriftStruct first = header.Struct(5);
                ByteBuffer all = Expand(stored, plainSize);
                ByteBuffer levels = !isOptional ? default
                    : (PageEncoding)first.Number(3) == PageEncoding.Runs ? all.Slice(sizeof(int), BinaryPrimitives.ReadInt32LittleEndian(all.Span))
                    : throw new InvalidDataException("its nulls are in an encoding that is no longer written");
                int skipped = isOptional ? sizeof(int) + levels.Length : 0;
                return new Page(IsDictionary: false, first.Size(1), (PageEncoding)first.Number(2), levels, all.Slice(skipped, all.Length - skipped));
        }
    }

    /// <summary>Passes over a page whose sizes are sound, and gives its number of values. A dictionary has none.</summary>
    public int Skip()
    {
        held.Dispose();
        ThriftStruct header = ReadHeader();
        position += header.Size(3) <= file.Length - position ? header.Size(3) : throw PastTheEnd();
        requireRoom(header.Size(2));
        MeanEntryBytes = (PageKind)header.Number(1) == PageKind.Dictionary ? header.Size(2) / Math.Max(header.Struct(7).Size(1), 1) : MeanEntryBytes;
        return (PageKind)header.Number(1) switch
        {
            PageKind.Data => header.Struct(5).Size(1),
            PageKind.DataV2 => header.Struct(8).Size(1),
            PageKind.Dictionary when header.Struct(7).Size(1) > header.Size(2) * 8L => throw new InvalidDataException("a dictionary has more entries than bits"),
            _ => 0,
        };
    }

    public void Dispose()
    {
        held.Dispose();
        zstd?.Dispose();
    }

    private static InvalidDataException PastTheEnd() => new("a page runs past the end of the file");

    // Statistics can make a header long, and nothing says how long.
    private ThriftStruct ReadHeader()
    {
        // The next column's pages would pass for its own. Only a page's start is held to this, since old writers left a header out of the size.
        if (position - chunk.Start >= chunk.StoredBytes)
        {
            throw new InvalidDataException("a column has fewer rows than the footer promises");
        }

        for (int size = UsualHeader; ; size *= 16)
        {
            Span<byte> bytes = held.Allocate<byte>(Math.Clamp(file.Length - position, 0, size)).Span;
            file.ReadAt(position, bytes);
            try
            {
                var reader = new ThriftReader(bytes);
                ThriftStruct header = reader.ReadStruct();
                position += reader.Position;
                return header;
            }
            catch (EndOfStreamException) when (bytes.Length == size && size < LargestHeader)
            {
            }
        }
    }

    private ByteBuffer Read(int size)
    {
        ByteBuffer bytes = size <= file.Length - position ? WithSlack(size) : throw PastTheEnd();
        file.ReadAt(position, bytes.Span);
        position += size;
        return bytes;
    }

    private ByteBuffer Expand(ByteBuffer stored, int size)
    {
        if (chunk.Codec == PageCodec.None || size == 0)
        {
            return stored.Slice(0, size == 0 ? 0 : stored.Length);
        }

        requireRoom(size > 0 && size <= (chunk.Codec == PageCodec.Snappy ? (long)stored.Length * SnappyGrowth : chunk.PlainBytes) ? size : throw new InvalidDataException("a page is larger than it can be"));
        ByteBuffer plain = WithSlack(size);
        int length = chunk.Codec == PageCodec.Snappy
            ? Snappy.GetUncompressedLength(stored.Span) == size ? Snappy.Decompress(stored.Span, plain.Span) : 0
            : (zstd ??= new CompressionCodecFactory().CreateCodec(CompressionCodecType.Zstd)).Decompress(stored.Memory, plain.Memory);
        return length == size ? plain : throw new InvalidDataException("a page does not have the size that its header gives");
    }

    private ByteBuffer WithSlack(int size) => held.Allocate<byte>((long)size + TextView.Slack).Slice(0, size);
}
