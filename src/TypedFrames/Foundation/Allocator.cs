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

    protected abstract ByteBuffer AllocateBytes(int length);

    private sealed class HeapAllocator : Allocator
    {
        protected override ByteBuffer AllocateBytes(int length) => new(GC.AllocateUninitializedArray<byte>(length));
    }
}
