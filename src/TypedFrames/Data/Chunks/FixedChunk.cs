using System.Buffers;
using TypedFrames.Foundation;
using TypedFrames.Text;

namespace TypedFrames.Data;

/// <summary>Values of one width, side by side: numbers, and dates and times as <see cref="Epoch"/> counts them. A decimal is a valid one even under a null.</summary>
internal sealed record FixedChunk(ColumnType Type, int Length, ByteBuffer Values) : Chunk(Type, Length)
{
    public FixedValues Storage => FixedValues.Of(Type);

    public static FixedChunk Allocate(ColumnType type, int length, Allocator allocator) =>
        new(type, length, allocator.Allocate<byte>((long)length * FixedValues.Of(type).Width));

    public static FixedChunk Of<T>(ColumnType type, ReadOnlySpan<T> values)
        where T : unmanaged
    {
        FixedChunk chunk = Allocate(type, values.Length, Allocator.Heap);
        values.CopyTo(chunk.As<T>());
        return chunk;
    }

    public static FixedChunk Zeros(ColumnType type, int length, Allocator allocator)
    {
        FixedChunk chunk = Allocate(type, length, allocator);
        chunk.Values.Span.Clear();
        return chunk;
    }

    public Span<T> As<T>()
        where T : unmanaged => Values.As<T>();

    public override void Format(int row, IBufferWriter<byte> target) =>
        target.Advance(Storage.Format(this, row, target.GetSpan(Syntax.LongestValue)));

    protected override Chunk SliceValues(int start, int length) =>
        new FixedChunk(Type, length, Values.Slice(start * Storage.Width, length * Storage.Width));

    protected override Chunk GatherValues(ReadOnlySpan<int> rows, Allocator allocator)
    {
        FixedChunk result = Allocate(Type, rows.Length, allocator);
        Storage.Gather(this, rows, result);
        return result;
    }

    protected override Chunk ConcatValues(IReadOnlyList<Chunk> parts, Allocator allocator)
    {
        FixedChunk result = Allocate(Type, parts.Sum(part => part.Length), allocator);
        Span<byte> rest = result.Values.Span;
        foreach (FixedChunk part in parts.Cast<FixedChunk>())
        {
            part.Values.Span.CopyTo(rest);
            rest = rest[part.Values.Length..];
        }

        return result;
    }
}
