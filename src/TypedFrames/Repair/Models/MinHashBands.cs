namespace TypedFrames.Repair.Models;

/// <summary>Gives sets keys, such that two with a given Jaccard similarity almost always share one, and much less similar ones seldom do.</summary>
internal sealed class MinHashBands
{
    private const double ChancePerBand = 0.3;
    private const double ChanceOfMiss = 0.01;
    private readonly int hashesPerBand;
    private readonly ulong[] multipliers;

    public MinHashBands(double least)
    {
        double similarity = Math.Clamp(least, 0.01, 0.99);
        hashesPerBand = Math.Clamp((int)(Math.Log(ChancePerBand) / Math.Log(similarity)), 1, 16);
        Count = Math.Min((int)Math.Ceiling(Math.Log(ChanceOfMiss) / Math.Log(1 - Math.Pow(similarity, hashesPerBand))), 64);
        var random = new SplitMix(0);
        multipliers = [.. Enumerable.Range(0, Count * hashesPerBand).Select(_ => random.Next() | 1)];
    }

    public int Count { get; }

    /// <summary>The words are hashes already, so an odd multiplier is enough to shuffle them.</summary>
    public ulong Key(ReadOnlySpan<ulong> words, int band)
    {
        ulong key = (ulong)band;
        foreach (ulong multiplier in multipliers.AsSpan(band * hashesPerBand, hashesPerBand))
        {
            ulong least = ulong.MaxValue;
            foreach (ulong word in words)
            {
                least = Math.Min(least, word * multiplier);
            }

            key = SplitMix.Mix(key ^ least);
        }

        return key;
    }
}
