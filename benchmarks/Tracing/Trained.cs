using Microsoft.Data.Analysis;
using Microsoft.ML;
using TypedFrames;

/// <summary>A model, and what can be asked of it without tracing.</summary>
internal sealed record Trained(Subject Subject, ITransformer Transformer, DataViewSchema Schema)
{
    public const string Prediction = "prediction";

    /// <summary>The rows with their predictions beside them, as a service would log them.</summary>
    public Frame Scored(Frame rows)
    {
        DataFrame scored = rows.ToDataFrame();
        scored[Prediction] = Predict(rows);
        return scored.ToFrame();
    }

    /// <summary>The inputs whose shuffling moves the predictions at least a fifth as far as the strongest's does, up to three.</summary>
    public string[] Influential(Frame rows)
    {
        DataFrameColumn usual = Predict(rows);
        double Effect(string input)
        {
            DataFrame changed = rows.ToDataFrame();
            changed[input] = Damage.Shuffled(rows, new Random(1)).ToDataFrame()[input];
            return Predict(changed.ToFrame()).Cast<object>().Zip(usual.Cast<object>(), (now, was) => now is float number ? Math.Abs(number - (float)was) : Equals(now, was) ? 0 : 1).Sum();
        }

        (string Input, double Effect)[] effects = [.. Subject.Inputs.Select(input => (input, Effect(input))).OrderByDescending(each => each.Item2)];
        return [.. effects.Where(each => each.Effect >= effects[0].Effect / 5).Take(3).Select(each => each.Input)];
    }

    private DataFrameColumn Predict(Frame rows) =>
        Transformer.Transform(rows.ToDataView(new() { Schema = Schema })).ToFrame([Subject.Classifies ? "PredictedLabel" : "Score"]).ToDataFrame().Columns[0];
}
