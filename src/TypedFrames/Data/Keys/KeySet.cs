using TypedFrames.Foundation;
using TypedFrames.Kernels;

namespace TypedFrames.Data;

/// <summary>The keys seen so far, batch after batch.</summary>
internal sealed class KeySet(long expectedKeys) : IDisposable
{
    private NumberKeySet? numbers;
    private ByteKeySet? bytes;

    /// <summary>The rows that have a key which is not in the set. Threads may ask at once, as long as none adds.</summary>
    public Bitmap Lacks(KeyColumn keys, Allocator allocator)
    {
        ReadOnlySpan<ulong> hashes = keys.Hashes.As<ulong>();
        TextView view = keys.Bytes is null ? default : keys.Bytes.View;
        Span<bool> lacking = allocator.Allocate<bool>(keys.Length).As<bool>();
        for (int row = 0; row < hashes.Length; row++)
        {
            lacking[row] = (keys.Bytes is null ? numbers?.Contains(hashes[row]) : bytes?.Contains(view[row], hashes[row])) != true;
        }

        return BoolChunk.From(lacking, allocator).Values.And(keys.Present, allocator);
    }

    /// <summary>Adds the next rows' keys, and gives the rows that repeat an earlier one.</summary>
    public Bitmap Add(KeyColumn keys, Allocator allocator)
    {
        Bitmap repeats = Bitmap.Filled(keys.Length, false, allocator);
        ReadOnlySpan<ulong> present = keys.Present is null ? default : keys.Present.Words;
        if (keys.Bytes is null)
        {
            (numbers ??= new NumberKeySet(expectedKeys)).Add(keys.Hashes.As<ulong>(), present, repeats.Words);
        }
        else
        {
            (bytes ??= new ByteKeySet(expectedKeys)).Add(keys.Bytes.View, keys.Hashes.As<ulong>(), present, repeats.Words);
        }

        return repeats;
    }

    public void Dispose()
    {
        numbers?.Dispose();
        bytes?.Dispose();
    }
}
