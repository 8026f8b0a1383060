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
using TypedFrames.Text;

namespace TypedFrames.IO;

/// <summary>
/// Copies rows of an Arrow array into a chunk. Arrow's memory may be native or pooled, so it is never
/// kept; and kernels trust a chunk, so offsets, indices and text are checked here.
/// </summary>
/// <remarks>Damage shows as <see cref="InvalidDataException"/>, or as a span that is too short.</remarks>
internal sealed class ArrowImport
{
    private const int ViewSize = 16;
    private const int LongestInlineView = 12;
    private readonly ConditionalWeakTable<ArrayData, Chunk> dictionaries = [];

    /// <summary>Whether some time had digits finer than 100 ns.</summary>
    public bool CutTimes { get; private set; }

    public Chunk Read(ArrayData data, int start, int length, Allocator allocator)
    {
        ColumnType type = ArrowTypes.ToColumnType(data.DataType)!;
        if (data.DataType.TypeId == ArrowTypeId.Null || length == 0)
        {
            return Chunk.Nulls(type, length, allocator);
        }

        ArgumentOutOfRangeException.ThrowIfGreaterThan(start + length, data.Length);
        start += data.Offset;
        Bitmap? validity = data.NullCount == 0 || (data.NullCount < 0 && data.Buffers[0].IsEmpty)
            ? null
            : Bitmap.Copy(data.Buffers[0].Span, start, length, allocator).NullIfAll();
        var rows = new Rows(data, start, length, validity, allocator);
        Chunk values = data.DataType.TypeId switch
        {
            ArrowTypeId.Boolean => new BoolChunk(Bitmap.Copy(data.Buffers[1].Span, start, length, allocator)),
            ArrowTypeId.String => ReadText<int>(rows),
            ArrowTypeId.LargeString => ReadText<long>(rows),
            ArrowTypeId.StringView => ReadViews(rows),
            ArrowTypeId.HalfFloat => Map<Half, float>(rows, type, value => (float)value),
            ArrowTypeId.Date32 => Map<int, int>(rows, type, RequireDay),
            ArrowTypeId.Date64 => Map<long, int>(rows, type, milliseconds => RequireDay(int.CreateSaturating(FloorDivide(milliseconds, TimeSpan.MillisecondsPerDay)))),
            ArrowTypeId.Timestamp => Map<long, long>(rows, type, time => ToTicks(time, ((TimestampType)data.DataType).Unit)),
            ArrowTypeId.Dictionary => ReadDictionary(rows),
            _ => CopyFixed(rows, type),
        };
        GC.KeepAlive(data);
        return values with { Validity = Bitmap.Intersect(validity, values.Validity, allocator) };
    }

    private static FixedChunk CopyFixed(Rows rows, ColumnType type)
    {
        FixedChunk chunk = FixedChunk.Allocate(type, rows.Length, rows.Allocator);
        rows.Data.Buffers[1].Span.Slice(checked(rows.Start * chunk.Storage.Width), chunk.Values.Length).CopyTo(chunk.Values.Span);
        return chunk;
    }

    private static FixedChunk Map<TIn, TOut>(Rows rows, ColumnType type, Func<TIn, TOut> convert)
        where TIn : unmanaged
        where TOut : unmanaged
    {
        FixedChunk chunk = FixedChunk.Allocate(type, rows.Length, rows.Allocator);
        ReadOnlySpan<TIn> source = rows.Values<TIn>(rows.Length);
        Span<TOut> target = chunk.As<TOut>();
        for (int row = 0; row < source.Length; row++)
        {
            target[row] = rows.IsNull(row) ? default : convert(source[row]);
        }

        return chunk;
    }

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

    private static TextChunk ReadViews(Rows rows)
    {
        ReadOnlySpan<byte> views = rows.Data.Buffers[1].Span.Slice(checked(rows.Start * ViewSize), rows.Length * ViewSize);
        var text = new TextBuilder(rows.Length, rows.Length * (long)LongestInlineView, rows.Allocator);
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

    private static TextChunk RequireUtf8(TextChunk text, Rows rows)
    {
        TextView view = text.View;
        if (Ascii.IsValid(view.Whole))
        {
            return text;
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

    private static int RequireDay(int days) => days is >= Epoch.FirstDay and <= Epoch.LastDay ? days : throw OutOfRange();

    private static InvalidDataException OutOfRange() => new("it has a date outside the years 1 to 9999");

    private static long FloorDivide(long value, long divisor) => value / divisor - (value % divisor < 0 ? 1 : 0);

    private long ToTicks(long time, TimeUnit unit)
    {
        if (unit == TimeUnit.Nanosecond)
        {
            CutTimes = CutTimes || time % TimeSpan.NanosecondsPerTick != 0;
            return FloorDivide(time, TimeSpan.NanosecondsPerTick);
        }

        Int128 ticks = (Int128)time * (unit == TimeUnit.Second ? TimeSpan.TicksPerSecond : unit == TimeUnit.Millisecond ? TimeSpan.TicksPerMillisecond : TimeSpan.TicksPerMicrosecond);
        return ticks >= Epoch.FirstTick && ticks <= Epoch.LastTick ? (long)ticks : throw OutOfRange();
    }

    private Chunk ReadDictionary(Rows rows)
    {
        Chunk entries = dictionaries.GetValue(rows.Data.Dictionary, all => Read(all, 0, all.Length, Allocator.Heap));
        FixedChunk written = CopyFixed(rows, ArrowTypes.ToColumnType(((DictionaryType)rows.Data.DataType).IndexType)!) with { Validity = rows.Validity };
        (FixedChunk indices, Bitmap? tooLarge) = NumberCast.Run(written, ColumnType.Int32, CastMode.Exact, rows.Allocator);
        Span<int> codes = indices.As<int>();
        for (int row = 0; row < codes.Length; row++)
        {
            codes[row] = rows.IsNull(row) ? 0
                : tooLarge is null && (uint)codes[row] < (uint)entries.Length ? codes[row]
                : throw new InvalidDataException("an index is outside its dictionary");
        }

        return entries switch
        {
            { Length: 0 } => Chunk.Nulls(entries.Type, rows.Length, rows.Allocator),
            TextChunk text => new DictionaryChunk(indices with { Validity = null }, text with { Validity = null }) { Validity = text.Validity?.Gather(codes, rows.Allocator) },
            _ => entries.Gather(codes, rows.Allocator),
        };
    }

    private readonly record struct Rows(ArrayData Data, int Start, int Length, Bitmap? Validity, Allocator Allocator)
    {
        public bool IsNull(int row) => Validity?[row] == false;

        public ReadOnlySpan<T> Values<T>(int count)
            where T : unmanaged => MemoryMarshal.Cast<byte, T>(Data.Buffers[1].Span).Slice(Start, count);
    }
}
