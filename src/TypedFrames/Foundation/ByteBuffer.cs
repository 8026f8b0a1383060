using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace TypedFrames.Foundation;

/// <summary>A stretch of a managed array, so that a span over it stays valid whatever the collector does.</summary>
internal readonly struct ByteBuffer(byte[] array, int offset, int length)
{
    public ByteBuffer(byte[] array)
        : this(array, 0, array.Length)
    {
    }

    public int Length => length;

    public Span<byte> Span => new(array, offset, length);

    /// <summary>The first byte, for a kernel that has made sure of its bounds.</summary>
    public ref byte Start => ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(array), offset);

    public Memory<byte> Memory => new(array, offset, length);

    public Span<T> As<T>()
        where T : unmanaged => MemoryMarshal.Cast<byte, T>(Span);

    public ByteBuffer Slice(int start, int count)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((ulong)(uint)start + (uint)count, (ulong)length);
        return new ByteBuffer(array, offset + start, count);
    }
}
