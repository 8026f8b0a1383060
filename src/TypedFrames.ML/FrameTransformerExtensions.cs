using Microsoft.ML;
using Microsoft.ML.Data;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.ML;

namespace TypedFrames;

/// <summary>Repair inside an ML.NET pipeline, and tracing of a trained one.</summary>
public static class FrameTransformerExtensions
{
    private const string PredictedLabel = "PredictedLabel", Score = "Score", Probability = "Probability";

    /// <summary>An estimator that learns a repair plan from the training data, and applies it to all data after. Columns keep their names and types.</summary>
    /// <param name="catalog">ML.NET's transforms.</param>
    /// <param name="label">The column of true values, which is never repaired, or null if there is none.</param>
    /// <param name="options">How the plan is learned. Unless given, it is at the full level but drops no row.</param>
    public static IEstimator<RepairTransformer> Repair(this TransformsCatalog catalog, string? label, FrameRepairOptions? options = null) =>
        new RepairEstimator(label, null, options ?? new FramePipelineOptions().Repair);

    /// <summary>An estimator that fits a plan of your own, which must keep the columns' names.</summary>
    public static IEstimator<RepairTransformer> Repair(this TransformsCatalog catalog, RepairPlan plan) => new RepairEstimator(null, Arguments.Given(plan), new());

    /// <summary>A fitted plan as a stage of a model, such as one that was saved from <see cref="RepairTransformer.Plan"/>.</summary>
    /// <exception cref="FrameException">A step has still to learn something.</exception>
    public static RepairTransformer ToTransformer(this RepairPlan plan) => Arguments.Given(plan).Steps.FirstOrDefault(step => !step.IsFitted) is { } step
        ? throw new FrameException(ErrorCodes.BadPlan, $"Step {Wording.Quote(step.Name)} is not fitted, and would learn from each batch.", "Fit the plan with Transforms.Repair.")
        : new RepairTransformer(plan);

    /// <summary>A trained model as a function of frames, to give to <c>Trace</c> or to a pipeline's <c>Run</c>.</summary>
    /// <param name="model">A classifier, whose predictions are its <c>PredictedLabel</c>, or a regressor, whose are its <c>Score</c>.</param>
    /// <param name="inputSchema">The schema of its training data, which <c>Model.Load</c> also gives. Each frame is converted to it.</param>
    /// <exception cref="FrameException">The model gives neither column.</exception>
    public static FrameModel ToFrameModel(this ITransformer model, DataViewSchema inputSchema)
    {
        DataViewSchema input = ViewTypes.Visible(Arguments.Given(inputSchema)), output = Arguments.Given(model).GetOutputSchema(input);
        bool classifies = output.GetColumnOrNull(PredictedLabel) is not null;
        if (!classifies && output.GetColumnOrNull(Score)?.Type is not NumberDataViewType)
        {
            throw new FrameException(ErrorCodes.BadPredictions, $"The model gives neither a {PredictedLabel} nor a number as its {Score}.", "End it with a trainer, or name its column with FrameModel.From.");
        }

        string? chances = !classifies ? null : output.GetColumnOrNull(Probability) is not null ? Probability : output.GetColumnOrNull(Score)?.Type is VectorDataViewType ? Score : null;
        return new FrameModel(frame =>
        {
            Frame scored = ViewReader.Read(model.Transform(new FrameView(frame, input)), [classifies ? PredictedLabel : Score, .. chances is null ? [] : (string[])[chances]], keepsKeys: false, CancellationToken.None);
            return (scored.FrameColumns[0].Data, chances is null ? null : chances == Probability ? scored[chances].Data : Likeliest(scored[chances].Data));
        })
        {
            Kind = classifies ? PredictionKind.Class : PredictionKind.Number,
        };
    }

    /// <summary>Each row's highest score. Null unless the scores are probabilities, as those of an uncalibrated trainer or of clusters are not.</summary>
    private static ColumnData? Likeliest(ColumnData scores)
    {
        static IEnumerable<float[]> RowsOf(ListChunk list) => Enumerable.Range(0, list.Length).Select(list.ItemsOf)
            .Select(items => list.Items.IsNull(items.Start) ? [] : ((FixedChunk)list.Items).As<float>().Slice(items.Start, items.Count).ToArray());
        float[][] rows = scores.Type.Children[0].Type == ColumnType.Float32 ? [.. scores.Chunks.Cast<ListChunk>().SelectMany(RowsOf)] : [];
        return rows.Length > 0 && Array.TrueForAll(rows, row => row is [] || (row.Min() >= 0 && Math.Abs(row.Sum() - 1) < 0.01))
            ? ColumnData.Of(FixedChunk.Of<float>(ColumnType.Float32, Array.ConvertAll(rows, row => row is [] ? float.NaN : Math.Min(1, row.Max()))))
            : null;
    }
}
