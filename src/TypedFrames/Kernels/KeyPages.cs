using System.Buffers.Binary;

namespace TypedFrames.Kernels;

/// <summary>Keeps the bytes of keys, each after its length.</summary>
internal sealed class KeyPages
{
    private const int FirstPageSize = 16 * 1024;
    private const int LargestPageSize = 4 * 1024 * 1024;

    // Page 0 stays empty, so that it can mark a free slot.
    private readonly List<byte[]> pages = [[]];
    private int used;

    public long Bytes => pages.Sum(page => (long)page.Length);

    public ReadOnlySpan<byte> this[KeyPlace place]
    {
        get
        {
            ReadOnlySpan<byte> stored = pages[place.Page].AsSpan(place.Offset);
            return stored.Slice(sizeof(int), BinaryPrimitives.ReadInt32LittleEndian(stored));
        }
    }

    public KeyPlace Store(ReadOnlySpan<byte> key)
    {
        int size = sizeof(int) + key.Length;
        if (size > pages[^1].Length - used)
        {
            pages.Add(GC.AllocateUninitializedArray<byte>(Math.Max(size, (int)Math.Clamp(pages[^1].Length * 2L, FirstPageSize, LargestPageSize))));
            used = 0;
        }

        Span<byte> target = pages[^1].AsSpan(used);
        BinaryPrimitives.WriteInt32LittleEndian(target, key.Length);
        key.CopyTo(target[sizeof(int)..]);
        used += size;
        return new KeyPlace(pages.Count - 1, used - size);
    }
}

internal readonly record struct KeyPlace(int Page, int Offset);
