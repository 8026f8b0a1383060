using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Operations;
using TypedFrames.Repair;
using TypedFrames.Repair.Models;
using TypedFrames.Shared;

namespace TypedFrames.Tracing;

/// <summary>Each feature's share of what moves the model's predictions.</summary>
internal static class Importance
{
    private const int MostRows = 2000;

    public static (double[] Shares, ImportanceSource Source) Of(TraceCase trace, Lazy<Surrogate> surrogate, Job job)
    {
        (double[] weights, ImportanceSource source) = (trace.Options.Model, trace.Now) switch
        {
            ({ Importance: { } own }, _) => (Own(trace, own), ImportanceSource.Model),
            ({ } model, { } now) => (Permuted(trace, model, now.Reader, job.Cancellation), ImportanceSource.Permutation),
            (_, not null) => (Imitated(surrogate.Value, trace.Features.Length), ImportanceSource.Surrogate),
            _ => ([], ImportanceSource.None),
        };
        if (weights.Sum() > 0)
        {
            return (Shares(weights), source);
        }

        job.Notice(NoticeCodes.Predictions, $"{(trace.Now is null ? "There is no model, and there are no predictions or labels" : "No column is seen to move the predictions")}, so all columns count as equally important.");
        return (Shares(Array.ConvertAll(trace.Features, _ => 1.0)), ImportanceSource.None);
    }

    private static double[] Shares(double[] weights) => weights.Sum() is > 0 and var total ? Array.ConvertAll(weights, weight => weight / total) : weights;

    private static double[] Own(TraceCase trace, KeyValuePair<string, double>[] own)
    {
        double[] weights = new double[trace.Features.Length];
        foreach ((string name, double weight) in own)
        {
            if (trace.PlaceOf(trace.Fed[name].Name) is >= 0 and var at)
            {
                weights[at] += weight;
            }
        }

        return weights;
    }

    // A column that is ruined in every row is the same when shuffled, so the reference has an equal say.
    private static double[] Permuted(TraceCase trace, FrameModel model, OutcomeReader reader, CancellationToken cancellation)
    {
        double[] In(Frame frame)
        {
            Frame sample = Selection.Of(Sampling.Evenly(frame.Layout.NumberedRows, row => row, MostRows)).Apply(frame);
            (double[] usual, Selection shuffle) = (reader.Predictions(model.Predict(sample).Predictions), Selection.Of(Shuffled((int)sample.RowCount)));
            return Shares(Array.ConvertAll(trace.Features, feature =>
            {
                cancellation.ThrowIfCancellationRequested();
                int place = NameMatching.Find(feature.Name, sample.ColumnNames);
                ColumnData[] columns = [.. sample.GetColumns().Select((column, at) => at == place ? ColumnEdits.Recut(shuffle.Apply(column), sample.Layout) : column)];
                return reader.Predictions(model.Predict(sample.Holding(sample.Layout, columns)).Predictions).Zip(usual, reader.Distance).Where(double.IsFinite).Sum();
            }));
        }

        return trace.ReferenceFitsModel ? [.. In(trace.Fed).Zip(In(trace.Reference!), (now, before) => now + before)] : In(trace.Fed);
    }

    private static double[] Imitated(Surrogate surrogate, int columns)
    {
        byte[][] rows = Sampling.Evenly(surrogate.Rows.Length, row => surrogate.Rows[row], MostRows);
        (double[][] usual, int[] shuffle) = (Array.ConvertAll(rows, surrogate.Predict), Shuffled(rows.Length));
        return Workers.Map(columns, column => rows.Select((row, at) =>
        {
            byte[] changed = [.. row];
            changed[column] = rows[shuffle[at]][column];
            return surrogate.Predict(changed).Zip(usual[at], (now, was) => Math.Abs(now - was)).Sum();
        }).Sum());
    }

    private static int[] Shuffled(int count)
    {
        var random = new SplitMix(1);
        return [.. Enumerable.Range(0, count).Select(row => (Row: row, Key: random.Next())).OrderBy(drawn => drawn.Key).Select(drawn => drawn.Row)];
    }
}
