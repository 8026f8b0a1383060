using TypedFrames.Foundation;
using TypedFrames.Kernels;

namespace TypedFrames.Data;

/// <summary>The keys seen so far, batch after batch.</summary>
internal sealed class KeySet(long expectedKeys)
{
    private NumberKeySet? numbers;
    private ByteKeySet? bytes;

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
}
