using TypedFrames.Foundation;
using TypedFrames.Repair.Models;

namespace TypedFrames.Tracing;

/// <summary>Finds numbers that are ordinary for their column but not for their row, by predicting each from the others.</summary>
internal static class Contradictions
{
    private const int MostColumns = 10, MostRows = 3000, FewestRows = 200;
    private const double FarthestLearned = 3.5, LoosestFit = 0.6;

    public static IEnumerable<(int Column, Oddity Oddity)> Find(TraceCase trace, BinnedTable table, double[] importance, ColumnFaults[] known, CancellationToken cancellation)
    {
        int[] columns = [.. Enumerable.Range(0, trace.Features.Length)
            .Where(at => trace.Features[at] is { HasUsualValues: true, Numbers: not null, Values.Distinct: > Oddities.MostGrades } && !trace.IsOutput[at]).OrderByDescending(at => importance[at]).Take(MostColumns)];
        Fit[] fits = [.. Workers.Map(columns.Length, at => Learn(trace, table, columns[at], cancellation)).OfType<Fit>()];

        // One bad cell upsets the predictions of all the others in its row, so only the worst is accused.
        for (int row = 0; row < trace.RowCount && fits.Length > 0; row++)
        {
            Fit? worst = Array.Exists(known, faults => faults[row] >= ColumnFaults.Likely) ? null : fits.MaxBy(fit => double.IsNaN(fit.Surprises[row]) ? 0 : Math.Abs(fit.Surprises[row]));
            Array.ForEach(fits, fit => fit.Surprises[row] = ReferenceEquals(fit, worst) ? fit.Surprises[row] : Math.Clamp(fit.Surprises[row], -2.9, 2.9));
        }

        return from fit in fits
               from far in OddNumbers.FarOut(fit.Surprises)
               where far.Rows.Length > 0
               let least = far.Rows.Min(row => far.Side * fit.Surprises[row])
               select (fit.Column, new Oddity(far.Rows, $"too {(far.Side > 0 ? "high" : "low")} for the rest of its row", fit.Usual is null ? 0.6 * far.Prior : 0)
               {
                   Usual = fit.Usual is null ? null : (fit.Usual.Count(surprise => far.Side * surprise >= least), fit.Usual.Length),
                   Leeway = 1.5,
                   Rivals = 12,
                   NaturalFrom = 2,
               });
    }

    /// <summary>Learns from the reference if its rows are known, and keeps a third of them back to see how large surprises usually are.</summary>
    private static Fit? Learn(TraceCase trace, BinnedTable table, int column, CancellationToken cancellation)
    {
        Feature feature = trace.Features[column], teacher = table.ReferenceColumn(column) is null ? feature : feature.Before!;
        Func<int, byte[]> rowAt = teacher == feature ? table.Row : table.ReferenceRow;
        int[] sample = [.. Sampling.Evenly(teacher.RowCount, row => row, MostRows * 3 / 2).Where(row => double.IsFinite(teacher.Numbers![row]))];
        if (sample.Length < FewestRows || (teacher == feature && feature.Usual is not null))
        {
            return null;
        }

        var spread = new Spread(teacher.Values.Numbers!);
        double Target(double value) => Math.Clamp(spread.Deviations(value), -FarthestLearned, FarthestLearned);
        (int[] learned, int[] kept) = ([.. sample.Where((_, at) => at % 3 != 0)], [.. sample.Where((_, at) => at % 3 == 0)]);
        int[] inputs = [.. Enumerable.Range(0, trace.Features.Length).Where(at => at != column && !trace.IsOutput[at] && trace.Features[at].HasUsualValues)];
        var trees = new BoostedTrees(Array.ConvertAll(learned, row => rowAt(row)), Array.ConvertAll(learned, row => Target(teacher.Numbers![row])), inputs, table.IsOrdered, cancellation);
        double[] errors = Array.ConvertAll(kept, row => Target(teacher.Numbers![row]) - trees.Predict(rowAt(row)));

        // Four fifths of normal errors are within 1.28 deviations.
        double deviation = Math.Max(0.03, errors.Select(Math.Abs).Order().ElementAt(errors.Length * 4 / 5) / 1.28);
        return deviation > LoosestFit ? null : new Fit(
            column, [.. feature.Numbers!.Select((value, row) => (Target(value) - trees.Predict(table.Row(row))) / deviation)], teacher == feature ? null : Array.ConvertAll(errors, error => error / deviation));
    }

    /// <summary>How many deviations each cell of a column is from its prediction, here and in the reference.</summary>
    private sealed record Fit(int Column, double[] Surprises, double[]? Usual);
}
