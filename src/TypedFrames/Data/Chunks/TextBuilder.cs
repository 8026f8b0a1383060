using System.Buffers;
using TypedFrames.Foundation;
using TypedFrames.Kernels;

namespace TypedFrames.Data;

/// <summary>Builds a <see cref="TextChunk"/> of a known number of rows. A value is written, perhaps in pieces, and then ended.</summary>
internal sealed class TextBuilder : IBufferWriter<byte>
{
    private readonly Allocator allocator;
    private readonly ByteBuffer offsets;
    private ByteBuffer bytes;
    private int rows;
    private int used;

    public TextBuilder(int length, long expectedBytes, Allocator allocator)
    {
        this.allocator = allocator;
        offsets = allocator.Allocate<int>(length + 1L);
        offsets.As<int>()[0] = 0;
        bytes = allocator.Allocate<byte>(expectedBytes + TextView.Slack);
    }

    public void Add(ReadOnlySpan<byte> value)
    {
        if (!value.IsEmpty)
        {
            value.CopyTo(GetSpan(value.Length));
            used += value.Length;
        }

        EndValue();
    }

    public void EndValue() => offsets.As<int>()[++rows] = used;

    public TextChunk Build() => new(rows, offsets, bytes);

    public void Advance(int count) => used += count;

    public Memory<byte> GetMemory(int sizeHint = 0) => Reserve(sizeHint).Memory[used..^TextView.Slack];

    public Span<byte> GetSpan(int sizeHint = 0) => Reserve(sizeHint).Span[used..^TextView.Slack];

    private ByteBuffer Reserve(int size)
    {
        long needed = (long)used + Math.Max(size, 1) + TextView.Slack;
        return needed <= bytes.Length ? bytes : bytes = allocator.Grow(bytes, used, needed);
    }
}
