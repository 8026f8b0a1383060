using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using TypedFrames.Foundation;

namespace TypedFrames.Statistics;

/// <summary>Gathers weighted numbers in bounded memory. It is exact until they have many distinct values, and then moves no rank by over 0.1%.</summary>
internal sealed class RankSketch
{
    private const int MostWaiting = 40_000;
    private const int PointsKept = 4096;

    // Each level's points are of like weight, so a value is thinned only once for each level.
    private readonly List<Level> levels = [new()];
    private bool isExact = true;

    /// <summary>Adds the numbers in some rows, none of which is NaN, in any order.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Add(ReadOnlySpan<double> reals, ReadOnlySpan<int> rows, ReadOnlySpan<long> weights, bool isExact)
    {
        Span<ulong> words = levels[0].Extend(weights);
        for (int at = 0; at < rows.Length; at++)
        {
            words[at] = Distribution.WordOf(reals[rows[at]]);
        }

        this.isExact &= isExact;
        for (int level = 0; level < levels.Count && levels[level].Words.Count > MostWaiting; level++)
        {
            Distribution all = levels[level].Drain(isExact: false);
            bool isSmall = all.Values.Length <= MostWaiting / 2;
            levels.AddRange(isSmall || level + 1 < levels.Count ? [] : [new Level()]);
            levels[isSmall ? level : level + 1].Add(isSmall ? all : Thinning.To(PointsKept, all, []));
            this.isExact &= isSmall;
        }
    }

    /// <summary>Ends the gathering.</summary>
    public Distribution Finish()
    {
        foreach (Level level in levels.Skip(1))
        {
            levels[0].Words.AddRange(level.Words);
            levels[0].Weights.AddRange(level.Weights);
        }

        return levels[0].Drain(isExact);
    }

    private sealed class Level
    {
        public List<ulong> Words { get; } = [];

        public List<long> Weights { get; } = [];

        /// <summary>Gives room for the words of these weights.</summary>
        public Span<ulong> Extend(ReadOnlySpan<long> weights)
        {
            Weights.AddRange(weights);
            CollectionsMarshal.SetCount(Words, Weights.Count);
            return CollectionsMarshal.AsSpan(Words)[^weights.Length..];
        }

        [MethodImpl(Jit.Kernel)]
        public void Add(Distribution part)
        {
            for (int at = 0; at < part.Values.Length; at++)
            {
                Words.Add(Distribution.WordOf(part.Values[at]));
                Weights.Add(part.WeightAt(at));
            }
        }

        public Distribution Drain(bool isExact)
        {
            Distribution all = Distribution.OfWeighted(CollectionsMarshal.AsSpan(Words), CollectionsMarshal.AsSpan(Weights), isExact);
            Words.Clear();
            Weights.Clear();
            return all;
        }
    }
}
