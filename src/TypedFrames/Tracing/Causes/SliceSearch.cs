namespace TypedFrames.Tracing;

/// <summary>Finds the conjunctions of up to three conditions under which errors gather, by a beam search. Each is sought among the rows that the earlier ones left.</summary>
internal sealed class SliceSearch(Feature[] features, BinnedTable table, double[] misses, CancellationToken cancellation)
{
    private const int MostSlices = 5, MostConditions = 3, Beam = 6, FewestRows = 8;

    private readonly Condition[][] conditions = [.. features.Select((feature, at) => ConditionsOn(feature, at, table.Binnings[at]).ToArray())];

    public ErrorSlice[] Find(double[] losses)
    {
        int[] labelled = [.. Enumerable.Range(0, misses.Length).Where(row => !double.IsNaN(misses[row]))], left = labelled;
        List<ErrorSlice> found = [];
        while (found.Count < MostSlices && Best(left) is { } slice)
        {
            ILookup<bool, int> sides = labelled.ToLookup(row => slice.Conditions.All(condition => Holds(condition, row)));
            found.Add(new ErrorSlice(
                string.Join(" and ", slice.Conditions.OrderBy(condition => condition.Column).Select(condition => condition.Text)),
                sides[true].Count(),
                sides[true].Average(row => losses[row]),
                sides[false].Average(row => losses[row])));
            left = [.. left.Except(sides[true])];
        }

        return [.. found.Where(slice => slice.Error > slice.ErrorElsewhere)];
    }

    private static IEnumerable<Condition> ConditionsOn(Feature feature, int column, Binning binning)
    {
        bool isSpoilt = Enumerable.Range(0, feature.RowCount).Any(feature.IsUnreadable);
        yield return new Condition(column, 1, $"{feature.Name} is {(isSpoilt ? "not a number" : "null")}");
        for (int bin = 1; bin <= (binning.Edges?.Length ?? binning.Names.Length) && !feature.NamesRows; bin++)
        {
            if (binning.Edges is null || binning.IsExact)
            {
                yield return new Condition(column, 1UL << bin, $"{feature.Name} = {binning.Spell(bin)}");
            }

            if (binning.Edges is not null)
            {
                ulong upTo = (2UL << bin) - 1;
                yield return new Condition(column, upTo & ~1UL, $"{feature.Name} <= {binning.Spell(bin)}");
                yield return new Condition(column, ~upTo, $"{feature.Name} > {binning.Spell(bin)}");
            }
        }
    }

    private bool Holds(Condition condition, int row) => (condition.Bins >> table.Column(condition.Column)[row] & 1) != 0;

    private Slice? Best(int[] rows)
    {
        // Each condition must gain more than the luckiest of all those tried would by chance.
        (double total, double price) = (rows.Sum(row => misses[row]), Math.Log(20.0 * conditions.Sum(column => column.Length)));
        (Slice[] beam, Slice? best) = ([new Slice([], 0)], null);
        for (int depth = 1; depth <= MostConditions; depth++)
        {
            cancellation.ThrowIfCancellationRequested();
            beam = [.. beam.SelectMany(slice => Narrowed(slice, rows, total)).OrderByDescending(slice => slice.Contrast).DistinctBy(slice => Math.Round(slice.Contrast, 6)).Take(Beam)];
            best = beam is [var first, ..] && first.Contrast - depth * price > (best is null ? 0 : best.Contrast - best.Conditions.Length * price) ? first : best;
        }

        return best;
    }

    /// <summary>The slice with one more condition: the best on each column.</summary>
    private IEnumerable<Slice> Narrowed(Slice slice, int[] rows, double total)
    {
        int[] members = Array.FindAll(rows, row => Array.TrueForAll(slice.Conditions, condition => Holds(condition, row)));
        for (int column = 0; column < conditions.Length; column++)
        {
            (double[] sums, int[] counts, byte[] bins) = (new double[Binning.MostBins], new int[Binning.MostBins], table.Column(column));
            foreach (int row in members)
            {
                sums[bins[row]] += misses[row];
                counts[bins[row]]++;
            }

            Slice With(Condition condition)
            {
                (double sum, int count) = (0, 0);
                for (int bin = 0; bin < sums.Length; bin++)
                {
                    (sum, count) = (condition.Bins >> bin & 1) != 0 ? (sum + sums[bin], count + counts[bin]) : (sum, count);
                }

                return new Slice([.. slice.Conditions, condition], count < FewestRows || count == members.Length ? 0 : Weighing.Contrast(sum, count, total - sum, rows.Length - count));
            }

            if (conditions[column].Select(With).MaxBy(narrowed => narrowed.Contrast) is { } best && best.Contrast > slice.Contrast)
            {
                yield return best;
            }
        }
    }

    private sealed record Condition(int Column, ulong Bins, string Text);

    private sealed record Slice(Condition[] Conditions, double Contrast);
}
