using System.Numerics;

namespace TypedFrames.Repair.Models;

/// <summary>Rows filed under hashed keys. A look-up sees only the latest few of a crowded bucket, which is what keeps a search linear.</summary>
internal sealed class Buckets(int rowCount, long keysPerRow)
{
    private const int MostSeen = 64;
    private readonly int[] latest = new int[BitOperations.RoundUpToPowerOf2((uint)Math.Clamp(rowCount * keysPerRow, 16, 1 << 24))];
    private readonly int[] lastOfferedTo = new int[rowCount];

    // Entries are numbered from one, so that zero ends a chain.
    private readonly List<(uint Check, int Row, int Previous)> entries = [default];

    public void Add(ulong key, int row)
    {
        ref int head = ref latest[(int)key & (latest.Length - 1)];
        entries.Add(((uint)(key >> 32), row, head));
        head = entries.Count - 1;
    }

    /// <summary>Adds the rows under a key to a row's candidates, each once however many keys they share.</summary>
    public void Collect(ulong key, int row, List<int> candidates)
    {
        for (int entry = latest[(int)key & (latest.Length - 1)], seen = 0; entry != 0 && seen < MostSeen; seen++)
        {
            (uint check, int other, entry) = entries[entry];
            if (check == (uint)(key >> 32) && lastOfferedTo[other] != row)
            {
                lastOfferedTo[other] = row;
                candidates.Add(other);
            }
        }
    }
}
