using TypedFrames.Repair.Models;

namespace TypedFrames.Tracing;

/// <summary>Says how likely odd cells are to be faulty: by how much commoner they are than in the reference, or else by the rest of their rows and the errors there.</summary>
internal sealed class Weighing
{
    private const int CoarseBins = 10, MostWitnesses = 40, MostRows = 2000;

    private readonly (Feature Feature, byte[] Bins, int[] Sizes)[] witnesses;
    private readonly double[]? misses;
    private readonly (int Count, double Sum, double Squares) total;

    public Weighing(TraceCase trace, double[] importance)
    {
        witnesses = [.. trace.Features.Index().Where(each => each.Item.Values.Count > 0 && !each.Item.NamesRows).OrderByDescending(each => importance[each.Index]).Take(MostWitnesses).Select(each =>
        {
            (byte[] bins, int[] sizes) = (new Binning(CoarseBins, each.Item.Values).Of(each.Item), new int[CoarseBins + 1]);
            Array.ForEach(bins, bin => sizes[bin]++);
            return (each.Item, bins, sizes);
        })];
        misses = trace.Now?.Misses;
        total = Sums(misses ?? []);
    }

    /// <summary>The log of how much better two rates fit two groups than one rate fits both, or 0 unless the first is the higher.</summary>
    public static double Contrast(double hits, double rows, double otherHits, double otherRows)
    {
        static double Term(double part, double whole) => part <= 0 ? 0 : part * Math.Log(part / whole);
        static double Fit(double some, double all) => Term(some, all) + Term(all - some, all);
        return hits * otherRows <= otherHits * rows ? 0 : Math.Max(0, Fit(hits, rows) + Fit(otherHits, otherRows) - Fit(hits + otherHits, rows + otherRows));
    }

    public double Certainty(Feature feature, Oddity oddity)
    {
        (int count, double chance) = (oddity.Rows.Length, Math.Sqrt(2 * Math.Log(20.0 * oddity.Rivals)));
        if (oddity.Usual is var (usual, rows))
        {
            double expected = feature.RowCount * (usual + 0.25) / rows, sure = Oddities.Ramp(Math.Sqrt(2 * Contrast(count, feature.RowCount, usual, rows)), chance, chance + 1.5);
            return Math.Max(0, 1 - oddity.Leeway * expected / count) * Math.Max(sure, usual == 0 ? oddity.Prior : 0);
        }

        double natural = double.IsFinite(oddity.NaturalFrom) ? Oddities.Ramp(Foretold(feature, oddity.Rows), 0, oddity.NaturalFrom) : 0, certainty = oddity.Prior * (1 - 0.7 * natural);

        // Rows of a kind of their own may simply be hard to predict, so their errors say less about the cells.
        return certainty + (1 - certainty) * Harm(oddity.Rows, chance) * Math.Max(0.9 * (1 - natural) * Math.Min(1, 0.6 + oddity.Prior), 0.8 * oddity.Prior * oddity.Prior);
    }

    /// <summary>How far some rows differ from the others in the column that tells them apart best, beyond chance: a chi-square for each row.</summary>
    public double Foretold(Feature feature, int[] rows)
    {
        (int[] sample, double others, double most) = (Sampling.Evenly(rows.Length, at => rows[at], MostRows), 1 - (double)rows.Length / feature.RowCount, 0);
        foreach ((_, byte[] bins, int[] sizes) in witnesses.Where(witness => witness.Feature != feature && others > 0))
        {
            int[] counts = new int[sizes.Length];
            Array.ForEach(sample, row => counts[bins[row]]++);
            double chiSquare = sizes.Select((size, bin) => (double)size * sample.Length / feature.RowCount is var expected ? Math.Pow(counts[bin] - expected, 2) / (expected + 0.5) : 0).Sum() / others;
            int freedom = sizes.Count(size => size > 0) - 1;
            most = Math.Max(most, (chiSquare - freedom - 3 * Math.Sqrt(2 * freedom)) / (sample.Length * others));
        }

        return most;
    }

    private static (int Count, double Sum, double Squares) Sums(IEnumerable<double> values) =>
        values.Where(double.IsFinite).Aggregate((Count: 0, Sum: 0.0, Squares: 0.0), (sums, value) => (sums.Count + 1, sums.Sum + value, sums.Squares + value * value));

    /// <summary>From 0 to 1, how surely the model does worse on some rows than on the others.</summary>
    private double Harm(int[] rows, double chance)
    {
        (int count, double sum, _) = Sums(misses is null ? [] : rows.Select(row => misses[row]));
        if (count < 3 || count == total.Count)
        {
            return 0;
        }

        (double here, double elsewhere) = (sum / count, (total.Sum - sum) / (total.Count - count));
        double error = Math.Sqrt((total.Squares / total.Count - Math.Pow(total.Sum / total.Count, 2)) * (1.0 / count + 1.0 / (total.Count - count)));
        return Oddities.Ramp((here - elsewhere) / error, chance, chance + 3) * Oddities.Ramp(here / elsewhere, 1.2, 2);
    }
}
