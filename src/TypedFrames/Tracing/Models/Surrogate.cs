using TypedFrames.Foundation;
using TypedFrames.Repair.Models;

namespace TypedFrames.Tracing;

/// <summary>Trees that imitate the model, so that it can be asked about rows that it never saw.</summary>
internal sealed class Surrogate
{
    private const int MostRows = 4000, MostClasses = 8;

    private readonly BoostedTrees[] outputs;
    private readonly double[]? classes;

    public Surrogate(TraceCase trace, Outcomes now, BinnedTable table, CancellationToken cancellation)
    {
        static (byte[] Row, double Target)[] Sample(double[]? targets, Func<int, byte[]> rowAt) => targets is null ? []
            : [.. Sampling.Evenly(targets.Length, row => row, MostRows).Where(row => double.IsFinite(targets[row])).Select(row => (rowAt(row), targets[row]))];

        // A column that is ruined in every row moves no prediction here, and only the reference shows that it used to.
        (byte[] Row, double Target)[] sample = [.. Sample(now.Predicted ?? now.Actual, table.Row), .. Sample(trace.Before?.Predicted ?? trace.Before?.Actual, table.ReferenceRow)];
        int[] inputs = [.. Enumerable.Range(0, trace.Features.Length).Where(at => !trace.IsOutput[at] && (trace.Reference is null || table.ReferenceColumn(at) is not null))];
        Rows = Array.ConvertAll(sample, known => known.Row);
        classes = now.Reader.Kind == PredictionKind.Class ? [.. sample.CountBy(known => known.Target).OrderByDescending(each => each.Value).Take(MostClasses).Select(each => each.Key)] : null;
        outputs = Workers.Map(classes?.Length ?? 1, at => new BoostedTrees(
            Rows, Array.ConvertAll(sample, known => classes is null ? known.Target : known.Target == classes[at] ? 1 : 0), inputs, table.IsOrdered, cancellation));
    }

    /// <summary>Those that it learned from.</summary>
    public byte[][] Rows { get; }

    /// <summary>Its number, or its score for each class.</summary>
    public double[] Predict(byte[] row) => Array.ConvertAll(outputs, output => output.Predict(row));

    /// <summary>What the model's prediction for one row would probably be for another that differs little from it.</summary>
    public double Moved(double prediction, byte[] from, byte[] to)
    {
        static int Best(double[] scores) => Array.IndexOf(scores, scores.Max());
        (double[] was, double[] now) = (Predict(from), Predict(to));
        return classes is null ? prediction + now[0] - was[0] : Best(was) == Best(now) ? prediction : classes[Best(now)];
    }
}
