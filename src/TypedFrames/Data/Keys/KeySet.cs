using TypedFrames.Foundation;
using TypedFrames.Kernels;

namespace TypedFrames.Data;

/// <summary>The keys seen so far, batch after batch.</summary>
internal sealed class KeySet(long expectedKeys) : IDisposable
{
    private NumberKeySet? numbers;
    private ByteKeySet? bytes;

    public long Bytes => numbers?.Bytes ?? bytes?.Bytes ?? 0;

    /// <summary>The rows that have a key which is not in the set. Threads may ask at once, as long as none adds.</summary>
    public Bitmap Lacks(KeyColumn keys, Allocator allocator)
    {
        Bitmap lacking = Bitmap.Filled(keys.Length, numbers is null && bytes is null, allocator);
        numbers?.FindLacking(keys.Hashes.As<ulong>(), lacking.Words);
        bytes?.FindLacking(keys.Bytes!.View, keys.Hashes.As<ulong>(), lacking.Words);
        return lacking.And(keys.Present, allocator);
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
