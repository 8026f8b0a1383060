using System.Buffers;

namespace TypedFrames.Foundation;

/// <summary>Hands out pooled memory for one batch, and takes it all back at once. One thread uses it at a time.</summary>
internal sealed class Arena : Allocator, IDisposable
{
    private const int PageSize = 128 * 1024;
    private const int Alignment = 64;
    private readonly List<byte[]> rented = [];
    private byte[] page = [];
    private int used;

    public void Dispose()
    {
        foreach (byte[] array in rented)
        {
            ArrayPool<byte>.Shared.Return(array);
        }

        rented.Clear();
        (page, used) = ([], 0);
    }

    protected override ByteBuffer AllocateBytes(int length)
    {
        if (length > PageSize / 2)
        {
            return new ByteBuffer(Rent(length), 0, length);
        }

        if (length > page.Length - used)
        {
            (page, used) = (Rent(PageSize), 0);
        }

        var buffer = new ByteBuffer(page, used, length);
        used += (length + Alignment - 1) & -Alignment;
        return buffer;
    }

    private byte[] Rent(int length)
    {
        rented.Add(ArrayPool<byte>.Shared.Rent(length));
        return rented[^1];
    }
}
