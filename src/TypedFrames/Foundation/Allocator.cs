using System.Runtime.CompilerServices;

namespace TypedFrames.Foundation;

/// <summary>Where buffers come from: the heap for what a frame keeps, an <see cref="Arena"/> for what a batch only borrows.</summary>
internal abstract class Allocator
{
    public static Allocator Heap { get; } = new HeapAllocator();

    /// <summary>Room for <paramref name="count"/> values. It is not cleared.</summary>
    public ByteBuffer Allocate<T>(long count)
        where T : unmanaged
    {
        long bytes = count * Unsafe.SizeOf<T>();
        return bytes <= Array.MaxLength - 64
            ? AllocateBytes((int)bytes)
            : throw new FrameException(ErrorCodes.Limit, "One batch of a column would take more than 2 GB.", "Split the data into batches of fewer rows.");
    }

    /// <summary>The buffer if it has <paramref name="needed"/> bytes, and otherwise a larger one that starts with its first <paramref name="used"/>.</summary>
    public ByteBuffer Grow(ByteBuffer buffer, int used, long needed)
    {
        if (needed <= buffer.Length)
        {
            return buffer;
        }

        ByteBuffer larger = Allocate<byte>(Math.Max(needed, Math.Min(buffer.Length * 2L, 1 << 30)));
        buffer.Span[..used].CopyTo(larger.Span);
        return larger;
    }

    protected abstract ByteBuffer AllocateBytes(int length);

    private sealed class HeapAllocator : Allocator
    {
        protected override ByteBuffer AllocateBytes(int length) => new(GC.AllocateUninitializedArray<byte>(length));
    }
}
