namespace TypedFrames.Statistics;

/// <summary>A count of distinct values, with the least of their hashes, by which two sets tell how much they overlap.</summary>
internal sealed record DistinctSample(long Count, bool IsExact, ulong[] Least)
{
    /// <summary>How much of each hash is kept.</summary>
    public const int Bits = 48;

    private bool IsWhole => IsExact && Count == Least.Length;

    // Every hash of the set up to this is in the sample.
    private ulong Ceiling => IsWhole ? ulong.MaxValue : Least.LastOrDefault();

    /// <param name="other">Another set.</param>
    /// <param name="kept">How many hashes the result keeps.</param>
    public DistinctSample Merge(DistinctSample other, int kept)
    {
        if (Count == 0 || other.Count == 0)
        {
            return Count == 0 ? other : this;
        }

        ulong[] either = [.. Least.Union(other.Least).Where(hash => hash <= Math.Min(Ceiling, other.Ceiling)).Order()];
        int both = Least.Intersect(other.Least).Count();

        // The two counts add up to the union and the intersection, whose ratio the samples show.
        double count = (double)(Count + other.Count) * Math.Max(either.Length, 1) / Math.Max(either.Length + both, 1);
        return new DistinctSample(Math.Max((long)Math.Round(count), Math.Max(Count, other.Count)), IsWhole && other.IsWhole, [.. either.Take(kept)]);
    }
}
