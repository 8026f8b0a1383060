using System.Buffers;
using Apache.Arrow.Compression;
using Apache.Arrow.Ipc;
using Apache.Arrow.Memory;

namespace TypedFrames.IO;

/// <summary>What the IPC reader takes, in memory that the collector can see and free. A size comes from the input, so it is checked before it is granted.</summary>
/// <param name="stored">The size of the input, if that is known.</param>
/// <param name="name">What messages call it.</param>
/// <param name="options">Its limits.</param>
internal sealed class IpcMemory(long? stored, string name, FrameReadOptions options) : MemoryAllocator, ICompressionCodecFactory
{
    private long bodies;
    private long expanded;
    private bool isExpanding;

    /// <summary>The size of the input, or else of as much as has been read.</summary>
    public long StoredBytes => stored ?? bodies;

    // The reader holds a codec for just as long as it expands one batch.
    public ICompressionCodec CreateCodec(CompressionCodecType compressionCodecType)
    {
        isExpanding = true;
        return new Codec(new CompressionCodecFactory().CreateCodec(compressionCodecType), this);
    }

    protected override IMemoryOwner<byte> AllocateInternal(int length, out int bytesAllocated)
    {
        if (isExpanding)
        {
            Limits.RequireExpansion(StoredBytes, expanded += length, name, options);
        }
        else
        {
            bodies += length > stored ? throw new InvalidDataException("a batch runs past the end of the data") : length;
            options.Upload?.RequireWithinLimit(bodies - (stored ?? 0));
        }

        return new Owner(GC.AllocateUninitializedArray<byte>(bytesAllocated = length));
    }

    private sealed class Codec(ICompressionCodec inner, IpcMemory memory) : ICompressionCodec
    {
        public int Decompress(ReadOnlyMemory<byte> source, Memory<byte> destination) => inner.Decompress(source, destination);

        public void Compress(ReadOnlyMemory<byte> source, Stream destination) => throw new NotSupportedException();

        public void Dispose()
        {
            memory.isExpanding = false;
            inner.Dispose();
        }
    }

    private sealed class Owner(byte[] bytes) : IMemoryOwner<byte>
    {
        public Memory<byte> Memory => bytes;

        public void Dispose()
        {
        }
    }
}
