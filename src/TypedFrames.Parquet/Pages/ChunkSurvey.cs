using TypedFrames.Data;
using TypedFrames.IO;

namespace TypedFrames.Parquet;

/// <summary>Looks over a chunk that the native library is to decode. That takes whatever memory a page asks for, and no heap limit holds it.</summary>
internal static class ChunkSurvey
{
    /// <param name="chunk">What the footer says of it. The numbers are the field ids of the format's parquet.thrift.</param>
    /// <param name="rows">The rows of its row group.</param>
    /// <param name="file">The file.</param>
    /// <param name="requireRoom">Refuses to hold so many bytes at once, if they are too many.</param>
    public static void RequireSound(ThriftStruct chunk, long rows, WatchedInput file, Action<long> requireRoom)
    {
        if (ChunkMap.StoredHere(chunk) is not { } stored)
        {
            return;
        }

        long values = 0, promised = stored.Number(5);
        using var pages = new PageReader(file, ChunkMap.PlaceOf(stored), requireRoom);
        while (values < promised)
        {
            values += pages.Skip();
        }

        // Runs and dictionaries make many values of few bytes, and at least one morsel has the average share of them.
        long morsels = (rows - 1) / ChunkLayout.MorselRows + 1;
        requireRoom(values / morsels * sizeof(int));

        // Few writers say how long the text is. Failing that, the dictionary gives an estimate.
        long nulls = (stored[12] as ThriftStruct)?[3] as long? ?? 0;
        requireRoom(((stored[16] as ThriftStruct)?[1] as long?) / morsels ?? (long)Math.Min((double)(values - nulls) / morsels * pages.MeanEntryBytes, long.MaxValue / 2));
    }
}
