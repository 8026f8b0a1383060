using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Unicode;
using Apache.Arrow;
using Apache.Arrow.Types;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Kernels;
using TypedFrames.Shared;
using TypedFrames.Text;

namespace TypedFrames.IO;

/// <summary>
/// Copies rows of an Arrow array into a chunk. Arrow's memory may be native or pooled, so it is never
/// kept; and kernels trust a chunk, so offsets, indices and text are checked here.
/// </summary>
/// <remarks>Damage shows as <see cref="InvalidDataException"/>, or as a span that is too short.</remarks>
/// <param name="requireRoom">Refuses to hold so many bytes at once, if they are too many for the size of their source.</param>
internal sealed class ArrowImport(Action<long>? requireRoom = null)
{
    private const int ViewSize = 16;
    private const int LongestInlineView = 12;
    private readonly ConditionalWeakTable<ArrayData, Entries> dictionaries = [];

    /// <summary>Whether some time had digits finer than 100 ns.</summary>
    public bool CutTimes { get; private set; }

    /// <summary>Whether some value was beyond .NET's own types.</summary>
    public bool LostValues { get; private set; }

    /// <summary>The values, with those that are beyond .NET's own types as failed.</summary>
    public Converted Read(ArrayData data, ColumnType type, int start, int length, Allocator allocator)
    {
        if (ArrowTypes.ToColumnType(data.DataType) is not { } own || (own.Kind != type.Kind && type.Kind != TypeKind.Guid))
        {
            throw new InvalidDataException("its type is not the one in the schema");
        }

        // Nulls take no bytes, so nothing else bounds how many a list may have.
        ArgumentOutOfRangeException.ThrowIfGreaterThan(length == 0 ? 0 : (long)start + length, data.Length);
        requireRoom?.Invoke(length * (long)sizeof(int));
        if (data.DataType.TypeId == ArrowTypeId.Null || length == 0)
        {
            return new Converted(Chunk.Nulls(type, length, allocator));
        }

        start += data.Offset;
        Bitmap? validity = data.NullCount == 0 || (data.NullCount < 0 && data.Buffers[0].IsEmpty)
            ? null
            : Bitmap.Copy(data.Buffers[0].Span, start, length, allocator).NullIfAll();
        var rows = new Rows(data, type, start, length, validity, Bitmap.Filled(length, false, allocator), allocator);
        Chunk values = data.DataType.TypeId switch
        {
            ArrowTypeId.Boolean => new BoolChunk(Bitmap.Copy(data.Buffers[1].Span, start, length, allocator)),
            ArrowTypeId.String or ArrowTypeId.Binary => ReadText<int>(rows),
            ArrowTypeId.LargeString or ArrowTypeId.LargeBinary => ReadText<long>(rows),
            ArrowTypeId.StringView or ArrowTypeId.BinaryView => ReadViews(rows),
            ArrowTypeId.HalfFloat => Map<Half, float>(rows, type, value => (float)value),
            ArrowTypeId.Date32 when !rows.Values<int>(length).ContainsAnyExceptInRange(Epoch.FirstDay, Epoch.LastDay) => CopyFixed(rows, type),
            ArrowTypeId.Date32 => Map<int, int>(rows, type, ToDay),
            ArrowTypeId.Date64 => Map<long, int>(rows, type, milliseconds => ToDay(int.CreateSaturating(FloorDivide(milliseconds, TimeSpan.MillisecondsPerDay)))),
            ArrowTypeId.Timestamp => Map<long, long>(rows, type, time => ToTicks(time, ((TimestampType)data.DataType).Unit, Epoch.FirstTick, Epoch.LastTick)),
            ArrowTypeId.Duration => Map<long, long>(rows, type, time => ToTicks(time, ((DurationType)data.DataType).Unit, long.MinValue, long.MaxValue)),
            ArrowTypeId.Time32 => Map<int, long>(rows, type, time => ToTicks(time, ((TimeType)data.DataType).Unit, 0, TimeSpan.TicksPerDay - 1)),
            ArrowTypeId.Time64 => Map<long, long>(rows, type, time => ToTicks(time, ((TimeType)data.DataType).Unit, 0, TimeSpan.TicksPerDay - 1)),
            ArrowTypeId.Decimal32 => Map<int, decimal>(rows, type, scaled => ArrowDecimals.Read(scaled, type.Scale)),
            ArrowTypeId.Decimal64 => Map<long, decimal>(rows, type, scaled => ArrowDecimals.Read(scaled, type.Scale)),
            ArrowTypeId.Decimal128 => Map<Int128, decimal>(rows, type, scaled => ArrowDecimals.Read(scaled, type.Scale)),
            ArrowTypeId.Decimal256 => Map<WideDecimal, decimal>(rows, type, scaled => ArrowDecimals.Read(scaled.Narrow(), type.Scale)),
            ArrowTypeId.FixedSizedBinary when type.Kind == TypeKind.Binary => ReadFixedBinary(rows),
            ArrowTypeId.List or ArrowTypeId.Map => ReadList(rows, System.Array.ConvertAll(rows.Values<int>(length + 1).ToArray(), offset => (long)offset)),
            ArrowTypeId.LargeList => ReadList(rows, rows.Values<long>(length + 1).ToArray()),
            ArrowTypeId.FixedSizeList => ReadList(rows, [.. Enumerable.Range(start, length + 1).Select(row => (long)row * ((FixedSizeListType)data.DataType).ListSize)]),
            ArrowTypeId.Struct => ReadStruct(rows),
            ArrowTypeId.Dictionary => ReadDictionary(rows),
            _ => CopyFixed(rows, type),
        };
        GC.KeepAlive(data);
        if (rows.Unheld.Any)
        {
            LostValues = true;
        }

        return Converted.Of(values with { Validity = Bitmap.Intersect(validity, values.Validity, allocator) }, rows.Unheld, allocator);
    }

    private static FixedChunk CopyFixed(Rows rows, ColumnType type)
    {
        FixedChunk chunk = FixedChunk.Allocate(type, rows.Length, rows.Allocator);
        rows.Data.Buffers[1].Span.Slice(checked(rows.Start * chunk.Storage.Width), chunk.Values.Length).CopyTo(chunk.Values.Span);
        return chunk;
    }

    private static FixedChunk Map<TIn, TOut>(Rows rows, ColumnType type, Func<TIn, TOut?> convert)
        where TIn : unmanaged
        where TOut : unmanaged
    {
        FixedChunk chunk = FixedChunk.Allocate(type, rows.Length, rows.Allocator);
        ReadOnlySpan<TIn> source = rows.Values<TIn>(rows.Length);
        Span<TOut> target = chunk.As<TOut>();
        for (int row = 0; row < source.Length; row++)
        {
            TOut? value = rows.IsNull(row) ? default(TOut) : convert(source[row]);
            target[row] = value.GetValueOrDefault();
            if (value is null)
            {
                rows.Unheld[row] = true;
            }
        }

        return chunk;
    }

    [MethodImpl(Jit.Kernel)]
    private static TextChunk ReadText<TOffset>(Rows rows)
        where TOffset : unmanaged, IBinaryInteger<TOffset>
    {
        ReadOnlySpan<TOffset> source = rows.Values<TOffset>(rows.Length + 1);
        ReadOnlySpan<byte> text = rows.Data.Buffers[2].Span[int.CreateChecked(source[0])..int.CreateChecked(source[^1])];
        ByteBuffer offsets = rows.Allocator.Allocate<int>(source.Length), bytes = rows.Allocator.Allocate<byte>((long)text.Length + TextView.Slack);
        text.CopyTo(bytes.Span);
        Span<int> target = offsets.As<int>();
        for (int row = 0; row < source.Length; row++)
        {
            target[row] = row == 0 || source[row] >= source[row - 1] ? int.CreateTruncating(source[row] - source[0]) : throw new InvalidDataException("its offsets run backwards");
        }

        return RequireUtf8(new TextChunk(rows.Length, offsets, bytes), rows);
    }

    private TextChunk ReadViews(Rows rows)
    {
        ReadOnlySpan<byte> views = rows.Data.Buffers[1].Span.Slice(checked(rows.Start * ViewSize), rows.Length * ViewSize);
        long size = 0;
        for (int row = 0; row < rows.Length; row++)
        {
            size += rows.IsNull(row) ? 0 : MemoryMarshal.Read<uint>(views[(row * ViewSize)..]);
        }

        // Many views may show the same bytes.
        requireRoom?.Invoke(size);
        var text = new TextBuilder(rows.Length, size, rows.Allocator);
        for (int row = 0; row < rows.Length; row++)
        {
            // A view is a length and then either the bytes, or a prefix, a buffer and an offset.
            ReadOnlySpan<byte> view = views.Slice(row * ViewSize, ViewSize);
            ReadOnlySpan<int> parts = MemoryMarshal.Cast<byte, int>(view);
            text.Add(rows.IsNull(row) ? []
                : parts[0] <= LongestInlineView ? view.Slice(sizeof(int), parts[0])
                : rows.Data.Buffers.AsSpan(2)[parts[2]].Span.Slice(parts[3], parts[0]));
        }

        return RequireUtf8(text.Build(), rows);
    }

    private static TextChunk ReadFixedBinary(Rows rows)
    {
        int width = ((FixedSizeBinaryType)rows.Data.DataType).ByteWidth;
        ReadOnlySpan<byte> all = rows.Data.Buffers[1].Span.Slice(checked(rows.Start * width), checked(rows.Length * width));
        var bytes = new TextBuilder(rows.Length, all.Length, rows.Allocator);
        for (int row = 0; row < rows.Length; row++)
        {
            bytes.Add(all.Slice(row * width, width));
        }

        return bytes.Build() with { Type = rows.Type };
    }

    private static TextChunk RequireUtf8(TextChunk text, Rows rows)
    {
        TextView view = text.View;
        if (rows.Type.Kind == TypeKind.Binary || Ascii.IsValid(view.Whole))
        {
            return text with { Type = rows.Type };
        }

        for (int row = 0; row < view.Count; row++)
        {
            if (!Utf8.IsValid(view[row]))
            {
                // Under a null any bytes are allowed, and blanking them keeps a chunk valid throughout.
                text.Bytes.Span[view.Offsets[row]..view.Offsets[row + 1]].Fill(rows.IsNull(row) ? (byte)' ' : throw new InvalidDataException("its text is not UTF-8"));
            }
        }

        return text;
    }

    private static int? ToDay(int days) => days is >= Epoch.FirstDay and <= Epoch.LastDay ? days : null;

    private static long FloorDivide(long value, long divisor) => value / divisor - (value % divisor < 0 ? 1 : 0);

    private long? ToTicks(long time, TimeUnit unit, long least, long greatest)
    {
        if (unit == TimeUnit.Nanosecond && time % TimeSpan.NanosecondsPerTick != 0)
        {
            CutTimes = true;
        }

        Int128 ticks = unit switch
        {
            TimeUnit.Second => (Int128)time * TimeSpan.TicksPerSecond,
            TimeUnit.Millisecond => (Int128)time * TimeSpan.TicksPerMillisecond,
            TimeUnit.Microsecond => (Int128)time * TimeSpan.TicksPerMicrosecond,
            _ => FloorDivide(time, TimeSpan.NanosecondsPerTick),
        };
        return ticks >= least && ticks <= greatest ? (long)ticks : null;
    }

    private ListChunk ReadList(Rows rows, long[] offsets)
    {
        int[] lengths = [.. offsets.Zip(offsets.Skip(1), (from, to) => to >= from && from >= 0 ? checked((int)(to - from)) : throw new InvalidDataException("its offsets run backwards"))];
        (Chunk items, Bitmap? unheld) = Read(rows.Data.Children[0], rows.Type.Children[0].Type, checked((int)offsets[0]), lengths.Sum(), rows.Allocator);
        ListChunk list = ListChunk.OfLengths(rows.Type, lengths, items, rows.Allocator);
        rows.Fail(list.RowsWith(unheld, rows.Allocator));
        return list;
    }

    private StructChunk ReadStruct(Rows rows)
    {
        Converted[] fields = [.. rows.Type.Children.Select((child, at) => Read(rows.Data.Children[at], child.Type, rows.Start, rows.Length, rows.Allocator))];
        System.Array.ForEach(fields, field => rows.Fail(field.Failed));
        return new StructChunk(rows.Type, rows.Length, [.. fields.Select(field => field.Values)]);
    }

    private Chunk ReadDictionary(Rows rows)
    {
        Entries known = dictionaries.GetValue(rows.Data.Dictionary, all => new(Read(all, rows.Type, 0, all.Length, Allocator.Heap)));
        (Chunk entries, Bitmap? unheld) = known.Read;
        FixedChunk written = CopyFixed(rows, ArrowTypes.ToColumnType(((DictionaryType)rows.Data.DataType).IndexType)!) with { Validity = rows.Validity };
        (FixedChunk indices, Bitmap? tooLarge) = written.Type == ColumnType.Int32 ? (written, null) : NumberCast.Run(written, ColumnType.Int32, CastMode.Exact, rows.Allocator);
        Span<int> codes = indices.As<int>();
        bool areInRange = tooLarge is null && entries.Length > 0 && !codes.ContainsAnyExceptInRange(0, entries.Length - 1);
        for (int row = 0; !areInRange && row < codes.Length; row++)
        {
            codes[row] = rows.IsNull(row) ? 0
                : tooLarge is null && (uint)codes[row] < (uint)entries.Length ? codes[row]
                : throw new InvalidDataException("an index is outside its dictionary");
        }

        known.Sizes.RequireRoom(codes, requireRoom);
        rows.Fail(unheld?.Gather(codes, rows.Allocator));
        entries = unheld is null ? entries : entries with { Validity = unheld.Or(entries.Validity, rows.Allocator) };
        return entries switch
        {
            { Length: 0 } => Chunk.Nulls(entries.Type, rows.Length, rows.Allocator),
            TextChunk { Type.Kind: TypeKind.String } text => new DictionaryChunk(indices with { Validity = null }, text.Validity is null ? text : text with { Validity = null }) { Validity = text.Validity?.Gather(codes, rows.Allocator) },
            _ => entries.Gather(codes, rows.Allocator),
        };
    }

    private sealed record Entries(Converted Read)
    {
        public EntrySizes Sizes { get; } = new(Read.Values);
    }

    private readonly record struct WideDecimal(Int128 Low, Int128 High)
    {
        public Int128 Narrow() => High == Low >> 127 ? Low : throw new InvalidDataException("a decimal has more digits than its type allows");
    }

    private readonly record struct Rows(ArrayData Data, ColumnType Type, int Start, int Length, Bitmap? Validity, Bitmap Unheld, Allocator Allocator)
    {
        public void Fail(Bitmap? rows) => Unheld.Or(rows, Allocator).Words.CopyTo(Unheld.Words);

        public bool IsNull(int row) => Validity?[row] == false;

        public ReadOnlySpan<T> Values<T>(int count)
            where T : unmanaged => MemoryMarshal.Cast<byte, T>(Data.Buffers[1].Span).Slice(Start, count);
    }
}
