using System.Buffers.Binary;

namespace TypedFrames.IO;

/// <summary>The messages that hold values, by their numbers in the format.</summary>
internal enum IpcBatchKind : byte
{
    Dictionary = 2,
    Records = 3,
}

/// <summary>
/// Looks over IPC metadata, which is FlatBuffers, before Arrow for .NET does. That follows a field's children by
/// recursion, even in a circle; takes the length of a name or a list on trust; and skips a message of an unknown kind.
/// </summary>
/// <remarks>The numbers are the places of fields in the format's Message.fbs, File.fbs and Schema.fbs.</remarks>
internal ref struct IpcMetadata(ReadOnlySpan<byte> bytes, string name, FrameReadOptions options)
{
    private const int TimestampType = 10;
    private const int UnionType = 14;
    private const int BlockSize = 24;
    private const int NodeSize = 16;

    // A writer may store equal names and metadata once, as Polars does an enum's values, so a schema can say more than its size.
    private const int MostSharing = 16;
    private const int FreeSharing = 16 * 1024 * 1024;

    private readonly ReadOnlySpan<byte> bytes = bytes;
    private long allowance = (long)bytes.Length * MostSharing + FreeSharing;
    private int columns;

    /// <summary>Checks the first message of a stream, and gives the length of its body, which it lacks.</summary>
    public long RequireSchemaMessage()
    {
        RequireSchema(Follow(Follow(0), 2));
        return 0;
    }

    /// <summary>Checks a later message, and gives the length of its body.</summary>
    /// <param name="kind">What it must be, or null for either.</param>
    public long RequireBatch(IpcBatchKind? kind)
    {
        int message = Follow(0), header = Follow(message, 2);
        var found = (IpcBatchKind)(Find(message, 1) is > 0 and var at ? bytes[at] : 0);
        int batch = header == 0 || !Enum.IsDefined(found) || (kind ?? found) != found ? throw new InvalidDataException("it has something else where a batch should be")
            : found == IpcBatchKind.Dictionary ? Follow(header, 1)
            : header;
        Vector(batch == 0 ? throw Damaged() : batch, 1, NodeSize);
        int buffers = Vector(batch, 2, NodeSize).Count;
        (int first, int views) = Vector(batch, 4, sizeof(long));
        for (int view = 0; view < views; view++)
        {
            _ = (ulong)Long(first + view * sizeof(long)) <= (ulong)buffers ? 0 : throw Damaged();
        }

        RequirePairs(message, 4);
        return (Find(message, 3) is > 0 and var body ? Long(body) : 0) is >= 0 and var length ? length : throw Damaged();
    }

    /// <summary>Checks the footer of a file, and gives where each batch is.</summary>
    public List<(long Offset, IpcBatchKind Kind)> RequireFooter()
    {
        int footer = Follow(0);
        RequireSchema(Follow(footer, 1));
        RequirePairs(footer, 4);
        List<(long, IpcBatchKind)> blocks = [];
        foreach ((int place, IpcBatchKind kind) in (ReadOnlySpan<(int, IpcBatchKind)>)[(2, IpcBatchKind.Dictionary), (3, IpcBatchKind.Records)])
        {
            (int first, int count) = Vector(footer, place, BlockSize);
            for (int block = 0; block < count; block++)
            {
                blocks.Add((Long(first + block * BlockSize), kind));
            }
        }

        return blocks;
    }

    private static InvalidDataException Damaged() => new("its metadata has a length or an offset that is out of range");

    private void RequireSchema(int schema)
    {
        RequireFields(schema == 0 ? throw Damaged() : schema, place: 1, depth: 1);
        RequirePairs(schema, 2);
    }

    private int RequireFields(int owner, int place, int depth)
    {
        (int first, int count) = Vector(owner, place, sizeof(int));
        for (int at = 0; at < count; at++)
        {
            int field = depth <= options.MaxDepth ? Follow(first + at * sizeof(int)) : throw Limits.ColumnsTooDeep(name, options);
            Vector(field, 0, itemSize: 1);
            RequirePairs(field, 6);
            if (Find(field, 2) is > 0 and var kind && bytes[kind] is TimestampType or UnionType && Follow(field, 3) is > 0 and var type)
            {
                // The zone's name, or the union's type ids.
                Vector(type, 1, itemSize: bytes[kind] == UnionType ? sizeof(int) : 1);
            }

            if (RequireFields(field, place: 5, depth + 1) == 0)
            {
                Limits.RequireColumns(++columns, name, options);
            }
        }

        return count;
    }

    private void RequirePairs(int owner, int place)
    {
        (int first, int count) = Vector(owner, place, sizeof(int));
        for (int at = 0; at < count; at++)
        {
            int pair = Follow(first + at * sizeof(int));
            Vector(pair, 0, itemSize: 1);
            Vector(pair, 1, itemSize: 1);
        }
    }

    /// <summary>A list or a string, which must lie within the bytes. One that is absent has no items.</summary>
    private (int First, int Count) Vector(int table, int place, int itemSize)
    {
        int start = Follow(table, place), count = start == 0 ? 0 : Number(start);
        long size = (long)count * itemSize;
        return count >= 0 && size <= bytes.Length - start - sizeof(int) && (allowance -= size) >= 0 ? (start + sizeof(int), count) : throw Damaged();
    }

    /// <summary>Where a table's field is, or 0 if it is absent.</summary>
    private readonly int Find(int table, int place)
    {
        int layout = Within((long)table - Number(table), sizeof(short)), entry = (2 + place) * sizeof(short);
        int offset = entry < Short(layout) ? Short(layout + entry) : 0;
        return offset == 0 ? 0 : offset > 0 ? Within((long)table + offset, 1) : throw Damaged();
    }

    private readonly int Follow(int table, int place) => Find(table, place) is > 0 and var at ? Follow(at) : 0;

    // Offsets only ever point forwards, which rules out a circle.
    private readonly int Follow(int at) => Number(at) is > 0 and var offset ? Within((long)at + offset, sizeof(int)) : throw Damaged();

    private readonly long Long(int at) => BinaryPrimitives.ReadInt64LittleEndian(bytes[Within(at, sizeof(long))..]);

    private readonly int Number(int at) => BinaryPrimitives.ReadInt32LittleEndian(bytes[Within(at, sizeof(int))..]);

    private readonly int Short(int at) => BinaryPrimitives.ReadInt16LittleEndian(bytes[Within(at, sizeof(short))..]);

    private readonly int Within(long at, int size) => at >= 0 && at <= bytes.Length - size ? (int)at : throw Damaged();
}
