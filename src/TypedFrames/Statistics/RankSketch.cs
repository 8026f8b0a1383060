namespace TypedFrames.Statistics;

/// <summary>Gathers distributions in bounded memory. It is exact until they have many distinct values, and then moves no rank by over 0.1%.</summary>
internal sealed class RankSketch
{
    private const int MostWaiting = 40_000;
    private const int PointsKept = 4096;

    // Each level's parts are of like weight, so a value is thinned only once for each level.
    private readonly List<(List<Distribution> Parts, int Points)> levels = [];

    public void Add(Distribution part) => Add(part, level: 0);

    public Distribution Finish() => Distribution.Union([.. levels.SelectMany(level => level.Parts)]);

    private void Add(Distribution part, int level)
    {
        (List<Distribution> parts, int points) = level < levels.Count ? levels[level] : ([], 0);
        levels.AddRange(level < levels.Count ? [] : [(parts, 0)]);
        parts.Add(part);
        levels[level] = (parts, points + part.Values.Length);
        if (levels[level].Points > MostWaiting)
        {
            Distribution all = Distribution.Union(parts);
            bool isSmall = all.Values.Length <= MostWaiting / 2;
            levels[level] = isSmall ? ([all], all.Values.Length) : ([], 0);
            if (!isSmall)
            {
                Add(Thinning.To(PointsKept, all, []), level + 1);
            }
        }
    }
}
