using TypedFrames.Data;

namespace TypedFrames.IO;

/// <summary>What a dictionary's entries take when they are laid out, since one long entry in many rows makes a vast column of a small file.</summary>
internal sealed class EntrySizes(Chunk entries)
{
    private readonly long largest = Largest(entries);

    /// <param name="codes">Which entry each row has.</param>
    /// <param name="requireRoom">Refuses to hold so many bytes at once, if they are too many.</param>
    public void RequireRoom(ReadOnlySpan<int> codes, Action<long>? requireRoom)
    {
        if (requireRoom is null || !Limits.IsLarge(largest * codes.Length))
        {
            return;
        }

        long size = 0;
        foreach (int code in codes)
        {
            size += entries.Slice(code, 1).Size;
        }

        requireRoom(size);
    }

    private static long Largest(Chunk entries)
    {
        if (entries is not TextChunk text)
        {
            return entries is ListChunk or StructChunk && entries.Length > 0 ? entries.Size : 0;
        }

        int longest = 0;
        ReadOnlySpan<int> offsets = text.View.Offsets;
        for (int at = 1; at < offsets.Length; at++)
        {
            longest = Math.Max(longest, offsets[at] - offsets[at - 1]);
        }

        return longest;
    }
}
