using TypedFrames.Foundation;
using TypedFrames.Statistics;

namespace TypedFrames.Drift;

/// <summary>Puts a column's largest change into words.</summary>
internal static class Changes
{
    private static readonly (string Name, double Fraction)[] Landmarks =
        [("median", 0.5), ("upper quartile", 0.75), ("lower quartile", 0.25), ("90th percentile", 0.9), ("10th percentile", 0.1), ("maximum", 1), ("minimum", 0)];

    public static string Moved(string what, double was, double now, Func<double, string> spell) => $"{what} {(now > was ? "rose" : "fell")} from {spell(was)} to {spell(now)}";

    /// <summary>Names the first landmark that moved at least half as far, in ranks, as any did.</summary>
    public static string OfNumbers(Distribution was, Distribution now, Func<double, string> spell)
    {
        double Shift(double value) => Math.Abs((double)was.CountAtMost(value) / was.Count - (double)now.CountAtMost(value) / now.Count);
        (string Name, double Was, double Now, double Shift)[] moves = [.. Landmarks
            .Select(mark => (mark.Name, Was: was.Quantile(mark.Fraction), Now: now.Quantile(mark.Fraction)))
            .Where(mark => spell(mark.Was) != spell(mark.Now))
            .Select(mark => (mark.Name, mark.Was, mark.Now, Shift(Math.Min(mark.Was, mark.Now))))];
        return Array.FindIndex(moves, move => move.Shift * 2 >= moves.Max(other => other.Shift)) is >= 0 and var at
            ? Moved(moves[at].Name, moves[at].Was, moves[at].Now, spell)
            : $"its values are spread differently between {spell(now.Values[0])} and {spell(now.Values[^1])}";
    }

    public static string OfCategories(CategoryCounts counts, double before, double after)
    {
        (string name, long was, long now) = counts.Known.MaxBy(category => Math.Abs(category.After / after - category.Before / before));
        return Moved($"the share of {Wording.Quote(name)}", was / before, now / after, Wording.Percent);
    }
}
