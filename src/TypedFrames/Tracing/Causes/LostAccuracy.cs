using TypedFrames.Foundation;
using TypedFrames.Repair.Models;
using TypedFrames.Statistics;

namespace TypedFrames.Tracing;

/// <summary>Estimates by how much the error would fall if one column were as it is in the reference.</summary>
internal sealed class LostAccuracy(TraceCase trace, Outcomes now, BinnedTable table, Lazy<Surrogate> surrogate)
{
    private const int CoarseBins = 10, MostRows = 5000;

    // How many standard errors an estimate must be from nothing.
    private const double Clearly = 2.5;

    private readonly int[] labelled = [.. Enumerable.Range(0, trace.RowCount).Where(row => !double.IsNaN(now.Losses![row]))];

    public ColumnAttribution[] Attribute(ColumnFaults[] faults, Shift[] shifts)
    {
        double lost = now.Error!.Value - (trace.Before?.Error ?? 0);
        double[] explained = Workers.Map(faults.Length, at => trace.Features[at].Usual is null || lost <= 0 ? 0 : Math.Max(
            OfFaultyCells(at, faults[at]), shifts[at].Size == 0 ? 0 : Math.Max(OfMix(trace.Features[at]), trace.Features[at].Numbers is null ? 0 : OfMovingBack(at))));
        return [.. trace.Features.Zip(explained, (feature, error) => new ColumnAttribution(feature.Name, error, Math.Min(1, error / lost))).Where(column => column.Error > 0).OrderByDescending(column => column.Error)];
    }

    /// <summary>The mean of some rows' gains, if that is more than chance.</summary>
    private static double Gain(double[] gains)
    {
        double mean = gains.Average();
        return mean > Clearly * Math.Sqrt(gains.Sum(gain => Math.Pow(gain - mean, 2))) / gains.Length ? mean : 0;
    }

    /// <summary>With a reference, faulty cells are those that it lacks. Their rows would have done as well as the others or, if there are hardly any, as the reference's.</summary>
    private double OfFaultyCells(int column, ColumnFaults faults) => labelled.Average(row => faults[row]) > 0.95 && trace.Before?.Error is { } before
        ? Math.Min(Reach(column), Gain([.. labelled.Select(row => now.Losses![row] - before)]))
        : Reweighed(Array.ConvertAll(labelled, row => 1 - faults[row]));

    /// <summary>How far the reference's values would move the rows' errors. A column that the model ignores explains nothing, however ruined it is.</summary>
    private double Reach(int column) => table.ReferenceColumn(column) is not { } usual ? double.PositiveInfinity
        : Sampling.Evenly(labelled.Length, at => Math.Abs(GainOfMoving(labelled[at], column, usual[at % usual.Length])), MostRows).Average();

    /// <summary>The rows, weighted so that each range or category of the column has the share that it had.</summary>
    private double OfMix(Feature feature)
    {
        var binning = new Binning(CoarseBins, feature.Usual!);
        (byte[] bins, double[] was, double[] counts) = (binning.Of(feature), new double[CoarseBins + 1], new double[CoarseBins + 1]);
        long UpTo(int bin) => bin == 0 ? 0 : binning.Edges is { } edges ? (bin > edges.Length ? feature.Usual!.Count : feature.Usual!.Numbers!.CountAtMost(edges[bin - 1]))
            : bin > binning.Names.Length ? feature.Usual!.Count : binning.Names[..bin].Sum(name => feature.Usual!.Categories[name]);
        for (int bin = 0; bin < was.Length; bin++)
        {
            was[bin] = bin == 0 ? feature.Usual!.Missing : UpTo(bin) - UpTo(bin - 1);
        }

        Array.ForEach(labelled, row => counts[bins[row]]++);
        return Reweighed(Array.ConvertAll(labelled, row => was[bins[row]] / (counts[bins[row]] + 1)));
    }

    private double Reweighed(double[] weights)
    {
        double mean = weights.Average();
        return mean == 0 ? 0 : Gain([.. labelled.Select((row, at) => (1 - weights[at] / mean) * (now.Losses![row] - now.Error!.Value))]);
    }

    /// <summary>Gives each number the reference's number of the same rank, and asks the surrogate what the model would have said.</summary>
    private double OfMovingBack(int column)
    {
        Feature feature = trace.Features[column];
        (Distribution here, Distribution usual) = (feature.Values.Numbers!, feature.Usual!.Numbers!);
        return Gain(Sampling.Evenly(labelled.Length, at =>
        {
            (int row, double value) = (labelled[at], feature.Numbers![labelled[at]]);
            return double.IsNaN(value) ? 0 : GainOfMoving(row, column, table.Binnings[column].Of(usual.Quantile((here.CountBelow(value) + here.CountAtMost(value)) / (2.0 * here.Count))));
        }, MostRows));
    }

    private double GainOfMoving(int row, int column, byte bin)
    {
        (byte[] from, byte[] to) = (table.Row(row), table.Row(row));
        to[column] = bin;
        return now.Losses![row] - now.Reader.Loss(surrogate.Value.Moved(now.Predicted![row], from, to), now.Actual![row]);
    }
}
