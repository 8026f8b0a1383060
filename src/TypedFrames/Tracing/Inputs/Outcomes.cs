using TypedFrames.Data;
using TypedFrames.Foundation;

namespace TypedFrames.Tracing;

/// <summary>What the model said of each row of one table, and what was true.</summary>
internal sealed class Outcomes
{
    private readonly double[]? confidence;

    public Outcomes(OutcomeReader reader, ColumnData? predictions, ColumnData? labels, ColumnData? confidences)
    {
        (Reader, Predicted, Actual) = (reader, predictions is null ? null : reader.Predictions(predictions), labels is null ? null : reader.Labels(labels));
        confidence = confidences is not null ? OutcomeReader.Probabilities(confidences, "confidence") : reader.Kind == PredictionKind.Probability ? Predicted : null;
        confidence = confidence is not null && reader.Kind != PredictionKind.Number && reader.ClassCount <= 2 ? Array.ConvertAll(confidence, chance => Math.Max(chance, 1 - chance)) : confidence;
        if (Predicted is null || Actual is null)
        {
            return;
        }

        reader.RequireShared(Predicted, Actual);
        double[] losses = [.. Predicted.Zip(Actual, reader.Loss)], known = [.. losses.Where(double.IsFinite).Order()];
        if (known.Length > 0)
        {
            double large = known[(int)(0.95 * (known.Length - 1))] is > 0 and var usual ? usual : known[^1];
            (Losses, Error) = (losses, known.Average());
            Misses = reader.Kind != PredictionKind.Number || large == 0 ? losses : Array.ConvertAll(losses, loss => Math.Pow(Math.Min(1, loss / large), 2));
        }
    }

    public OutcomeReader Reader { get; }

    public double[]? Predicted { get; }

    public double[]? Actual { get; }

    /// <summary>Each row's error, or NaN if it lacks a label or a prediction.</summary>
    public double[]? Losses { get; }

    /// <summary>The same from 0 to 1, where 1 is a wrong class or one of the worst twentieth of errors, so that no few rows outweigh the rest.</summary>
    public double[]? Misses { get; }

    public double? Error { get; }

    public double DoubtOf(int row) => Predicted is null ? 0 : double.IsNaN(Predicted[row]) ? 1
        : confidence?[row] is >= 0 and var sure ? 1 - sure
        : Misses?[row] is >= 0 and var miss ? miss : 0;

    /// <summary>What there is to say against a row's prediction.</summary>
    public string? Describe(int row) => Predicted is null ? null : double.IsNaN(Predicted[row]) ? "it has no prediction"
        : Misses?[row] >= 0.5 ? $"predicted {Reader.Spell(Predicted[row], isLabel: false)} for {Reader.Spell(Actual![row], isLabel: true)}"
        : confidence?[row] is < 0.7 and var sure ? $"the model is {Wording.Percent(sure)} sure"
        : null;
}
