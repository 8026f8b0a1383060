using TypedFrames.Profiling;
using TypedFrames.Shared;
using TypedFrames.Statistics;

namespace TypedFrames.Tracing;

/// <summary>Finds numbers that are too large, too small or too precise, as those in another unit are.</summary>
internal static class OddNumbers
{
    private const int MostDecimals = 6;

    // A natural tail thins out, so how far a number is says less than how many others are as far.
    private static readonly (double Deviations, double Prior)[] Tails = [(3, 0), (4.5, 0.1), (7, 0.25), (10, 0.45), (16, 0.7), (50, 0.95)];

    public static IEnumerable<Oddity> Of(Feature feature) =>
        [.. feature.Comparable is { } usual ? Against(feature, usual) : Within(feature), .. feature.Values.Field.Type.Is(TypeFamilies.Number) ? TooPrecise(feature) : []];

    /// <summary>The rows that are far out on either side, for each of some distances.</summary>
    public static IEnumerable<(int[] Rows, int Side, double Prior, double Distance)> FarOut(double[] deviations) =>
        from side in (int[])[1, -1]
        let outer = Enumerable.Range(0, deviations.Length).Where(row => side * deviations[row] >= Tails[0].Deviations / 2).ToArray()
        from tail in Tails
        let rows = Array.FindAll(outer, row => side * deviations[row] >= tail.Deviations)
        select (rows, side, Math.Max(tail.Prior, Apart(rows.Length, outer.Count(row => side * deviations[row] >= tail.Deviations / 2))), tail.Deviations);

    /// <summary>Whether some cells are a cluster of their own: most of those that are at least half as far.</summary>
    private static double Apart(int far, int halfAsFar) => 0.95 * Oddities.Ramp(far / (halfAsFar + 3.0), 0.35, 0.75);

    private static IEnumerable<Oddity> Within(Feature feature)
    {
        (double[] numbers, Distribution values) = (feature.Numbers!, feature.Values.Numbers!);
        string most = $"most, which are from {feature.Values.Spell(values.Quantile(0.1))} to {feature.Values.Spell(values.Quantile(0.9))}";
        foreach ((int[] rows, int side, double prior, double distance) in FarOut(Array.ConvertAll(numbers, new Spread(values).Deviations)))
        {
            // The nearer a cluster is, the sooner it passes for rows of another kind, such as larger aeroplanes.
            string how = side > 0 ? "far above" : Array.Exists(rows, row => numbers[row] >= values.Quantile(0.1)) ? "on a smaller scale than" : "far below";
            yield return new Oddity(rows, $"{how} {most}", prior) { NaturalFrom = distance / 4 };
        }

        // What was divided stays inside a range that reaches down to zero.
        double[] sizes = [.. numbers.Select(Math.Abs).Where(size => size > 0).Order()];
        double small = sizes.Length == 0 ? 0 : sizes[sizes.Length / 5];
        int[] tiny = feature.RowsWhere(row => numbers[row] != 0 && Math.Abs(numbers[row]) < small / 12);
        yield return new Oddity(tiny, $"on a smaller scale than {most}", Apart(tiny.Length, sizes.Count(size => size < small / 3))) { NaturalFrom = 4 };
    }

    private static IEnumerable<Oddity> Against(Feature feature, ColumnValues usual)
    {
        (double[] numbers, Distribution values) = (feature.Numbers!, usual.Numbers!);
        (double least, double greatest) = (values.Values[0], values.Values[^1]);
        (double width, string range) = (greatest - least, $"the reference's range, {usual.Spell(least)} to {usual.Spell(greatest)}");
        Oddity Between(double low, double high, string reason, double prior, double leeway) => new(feature.RowsWhere(row => numbers[row] > low && numbers[row] < high), reason, prior)
        {
            Usual = (Math.Max(0, values.CountBelow(high) - values.CountAtMost(low)), usual.Rows),
            Leeway = leeway,
            Rivals = 8,
        };

        yield return new Oddity(feature.RowsWhere(row => numbers[row] > greatest + width || numbers[row] < least - width), $"far outside {range}", 1) { Usual = (0, usual.Rows) };
        yield return Between(greatest, double.PositiveInfinity, $"above {range}", 0.3, 1);
        yield return Between(double.NegativeInfinity, least, $"below {range}", 0.3, 1);
        foreach (double tail in (double[])[0.003, 0.02])
        {
            (double low, double high) = (values.Quantile(tail), values.Quantile(1 - tail));
            yield return Between(high, Math.BitIncrement(greatest), $"above {usual.Spell(high)}, which is rare in the reference", 0, 2);
            yield return Between(Math.BitDecrement(least), low, $"below {usual.Spell(low)}, which is rare in the reference", 0, 2);
        }

        long others = values.CountAtMost(0);
        double small = others < values.Count ? values.At(others + (values.Count - others) / 200) : 0;
        yield return Between(0, small, $"between 0 and {usual.Spell(small)}, which is rare in the reference", 0, 1);
    }

    private static IEnumerable<Oddity> TooPrecise(Feature feature)
    {
        (ColumnValues known, double[] numbers) = (feature.Comparable ?? feature.Values, feature.Numbers!);
        long[] counts = new long[MostDecimals + 2];
        for (int at = 0; at < known.Numbers!.Values.Length; at++)
        {
            // Zero is the same in every unit, so a column that is mostly zero says nothing by it.
            counts[DecimalsOf(known.Numbers.Values[at])] += known.Numbers.Values[at] == 0 ? 0 : known.Numbers.WeightAt(at);
        }

        int[] decimals = Array.ConvertAll(numbers, DecimalsOf);
        int usual = Enumerable.Range(0, counts.Length).First(most => counts[..(most + 1)].Sum() >= 0.85 * counts.Sum());
        for (int most = usual; most <= Math.Min(usual + 1, MostDecimals); most++)
        {
            int[] rows = feature.RowsWhere(row => decimals[row] > most);
            if (feature.Comparable is not null)
            {
                yield return new Oddity(rows, "with more decimals than is usual in the reference", 0.3) { Usual = (counts[(most + 1)..].Sum(), known.Rows) };
            }
            else if (rows.Length >= 5)
            {
                // Finer measuring leaves numbers where they were, and another unit moves them.
                double moved = Math.Abs(rows.Average(row => (double)known.Numbers.CountBelow(numbers[row]) / known.Count) - 0.5) - 0.6 / Math.Sqrt(rows.Length);
                yield return new Oddity(rows, "with more decimals than most, as if converted", 0.85 * Oddities.Ramp(moved, 0, 0.15));
            }
        }
    }

    // To the precision of a float, so that its 0.1 has one.
    private static int DecimalsOf(double value)
    {
        int decimals = 0;
        for (double scaled = value; decimals <= MostDecimals && Math.Abs(scaled - Math.Round(scaled)) > 1e-7 * Math.Abs(scaled); scaled *= 10)
        {
            decimals++;
        }

        return decimals;
    }
}
