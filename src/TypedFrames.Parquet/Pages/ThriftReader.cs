namespace TypedFrames.Parquet;

/// <summary>A Thrift struct's numbers, lists and structs by their field ids. A bool is 1 or 0, and bytes are only their length.</summary>
internal sealed class ThriftStruct(object?[] fields)
{
    public object? this[int id] => fields[id];

    public long Number(int id) => fields[id] as long? ?? throw Lacking();

    /// <summary>A count or a size.</summary>
    public int Size(int id) => Number(id) is >= 0 and <= int.MaxValue and var size ? (int)size : throw new InvalidDataException("a size is out of range");

    public ThriftStruct Struct(int id) => fields[id] as ThriftStruct ?? throw Lacking();

    public List<object?> List(int id) => fields[id] as List<object?> ?? throw Lacking();

    private static InvalidDataException Lacking() => new("its metadata lacks a field");
}

/// <summary>Reads Thrift's compact protocol, in which Parquet writes its footer and the header of each page.</summary>
/// <remarks>It throws <see cref="EndOfStreamException"/> if the bytes end too soon.</remarks>
internal ref struct ThriftReader(ReadOnlySpan<byte> bytes)
{
    private const int FieldsKept = 17;
    private const int Deepest = 32;

    private readonly ReadOnlySpan<byte> bytes = bytes;

    private enum Kind
    {
        Stop, True, False, Byte, Int16, Int32, Int64, Double, Binary, List, Set, Map, Struct, Uuid,
    }

    public int Position { get; set; }

    public ThriftStruct ReadStruct() => (ThriftStruct)Read(Kind.Struct, keeps: true, depth: 0)!;

    /// <summary>Where each item starts, in the list that is one field of a struct. That spares holding them all.</summary>
    public List<int> FindItems(int field)
    {
        for (int id = 0; NextField(ref id) is not Kind.Stop and var kind;)
        {
            if (id != field || kind != Kind.List)
            {
                Read(kind, keeps: false, depth: 0);
                continue;
            }

            List<int> starts = [];
            for ((long count, Kind item) = ReadListHead(); count > 0; count--)
            {
                starts.Add(Position);
                Read(item, keeps: false, depth: 0);
            }

            return starts;
        }

        return [];
    }

    private object? Read(Kind kind, bool keeps, int depth)
    {
        switch (depth < Deepest ? kind : throw new InvalidDataException("its metadata nests too deep"))
        {
            case Kind.True or Kind.False:
                return kind == Kind.True ? 1L : 0L;
            case Kind.Int16 or Kind.Int32 or Kind.Int64:
                long number = ReadSigned();
                return keeps ? number : null;
            case Kind.Byte or Kind.Double or Kind.Uuid or Kind.Binary:
                ulong length = kind switch { Kind.Byte => 1, Kind.Double => 8, Kind.Uuid => 16, _ => ReadUnsigned() };
                Position += length <= (ulong)(bytes.Length - Position) ? (int)length : throw new EndOfStreamException("its metadata is cut short");
                return keeps ? (long)length : null;
            case Kind.List or Kind.Set:
                List<object?>? items = keeps ? [] : null;
                for ((long count, Kind item) = ReadListHead(); count > 0; count--)
                {
                    object? value = Read(item, keeps, depth + 1);
                    items?.Add(value);
                }

                return items;
            case Kind.Map:
                ulong pairs = ReadUnsigned();
                for (int kinds = pairs == 0 ? 0 : ReadByte(); pairs > 0; pairs--)
                {
                    Read(AsItem(kinds >> 4), keeps: false, depth + 1);
                    Read(AsItem(kinds & 15), keeps: false, depth + 1);
                }

                return null;
            case Kind.Struct:
                object?[] fields = keeps ? new object?[FieldsKept] : [];
                for (int id = 0; NextField(ref id) is not Kind.Stop and var next;)
                {
                    bool isKept = (uint)id < fields.Length;
                    object? value = Read(next, isKept, depth + 1);
                    if (isKept)
                    {
                        fields[id] = value;
                    }
                }

                return keeps ? new ThriftStruct(fields) : null;
            default:
                throw new InvalidDataException("its metadata has a field of no known kind");
        }
    }

    // Outside a struct, a bool takes a byte.
    private static Kind AsItem(int code) => (Kind)code is Kind.True or Kind.False ? Kind.Byte : (Kind)code;

    private Kind NextField(ref int id)
    {
        int head = ReadByte();
        id = head >> 4 != 0 || head == 0 ? id + (head >> 4) : (int)ReadSigned();
        return (Kind)(head & 15);
    }

    private (long Count, Kind Item) ReadListHead()
    {
        int head = ReadByte();
        return (head >> 4 == 15 ? (long)ReadUnsigned() : head >> 4, AsItem(head & 15));
    }

    private long ReadSigned()
    {
        ulong zigzag = ReadUnsigned();
        return (long)(zigzag >> 1) ^ -(long)(zigzag & 1);
    }

    private ulong ReadUnsigned()
    {
        ulong value = 0;
        for (int shift = 0; shift < 64; shift += 7)
        {
            byte next = ReadByte();
            value |= (ulong)(next & 0x7F) << shift;
            if (next < 0x80)
            {
                return value;
            }
        }

        throw new InvalidDataException("a number in its metadata is too long");
    }

    private byte ReadByte() => Position < bytes.Length ? bytes[Position++] : throw new EndOfStreamException("its metadata is cut short");
}
