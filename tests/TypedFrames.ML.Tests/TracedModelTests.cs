using Microsoft.ML;
using Microsoft.ML.Data;
using static TypedFrames.MLTests.Tables;

namespace TypedFrames.MLTests;

public class TracedModelTests
{
    private static readonly string[] Labels = ["Fare", "IsLong", "Band"];

    private readonly MLContext ml = new(seed: 1);

    [Theory, InlineData("Fare"), InlineData("IsLong"), InlineData("Band")]
    public void A_regressor_and_each_kind_of_classifier_are_traced_with_the_error_that_ML_measures(string label)
    {
        IDataView training = ml.Data.LoadFromEnumerable(Trips(1));
        IDataView batch = ml.Data.LoadFromEnumerable(Trips(2).Select((trip, row) => row % 20 == 0 ? trip with { Distance = trip.Distance * 1000 } : trip));
        ITransformer model = Trainer(label).Fit(training);
        IDataView scored = model.Transform(batch);
        double error = label switch
        {
            "Fare" => ml.Regression.Evaluate(scored, label).MeanAbsoluteError,
            "IsLong" => 1 - ml.BinaryClassification.Evaluate(scored, label).Accuracy,
            _ => 1 - ml.MulticlassClassification.Evaluate(scored).MicroAccuracy,
        };

        TraceReport report = batch.ToFrame().Trace(new() { Model = model.ToFrameModel(training.Schema), Label = label, Ignore = [.. Labels.Except([label])], Reference = training.ToFrame(), Top = 30 });

        Assert.Equal(error, report.Error.Value, error * 1e-5);
        Assert.Equal(("Distance", ImportanceSource.Permutation), (report.Columns[0].Name, report.ImportanceSource));
        Assert.All(report.Rows, row => Assert.Equal(0, row.Row % 20));
    }

    [Theory, InlineData("IsLong"), InlineData("Band")]
    public void A_classifiers_doubt_comes_from_its_probabilities_and_needs_no_label(string label)
    {
        IDataView view = ml.Data.LoadFromEnumerable(Trips(1));
        ITransformer model = Trainer(label).Fit(view);
        float[] sure = label == "Band"
            ? [.. model.Transform(view).GetColumn<float[]>("Score").Select(scores => scores.Max())]
            : [.. model.Transform(view).GetColumn<float>("Probability").Select(chance => Math.Max(chance, 1 - chance))];

        TraceReport report = view.ToFrame().Drop(Labels).Trace(new() { Model = model.ToFrameModel(view.Schema) });

        Assert.All(report.Rows, row => Assert.Equal(1 - sure[row.Row], row.Doubt, 1e-6));
    }

    [Fact]
    public void What_is_no_model_or_lacks_an_input_is_named()
    {
        IDataView view = ml.Data.LoadFromEnumerable(Trips(1));
        FrameModel model = ml.Regressor().Fit(view).ToFrameModel(view.Schema);

        Assert.Equal("bad-predictions", Assert.Throws<FrameException>(() => ml.Features().Fit(view).ToFrameModel(view.Schema)).Code);
        Assert.Contains("'Distance'", Assert.Throws<FrameException>(() => view.ToFrame().Drop("Distance").Trace(new() { Model = model })).Message);
    }

    private IEstimator<ITransformer> Trainer(string label) => label switch
    {
        "Fare" => ml.Regressor(),
        "IsLong" => ml.Features().Append(ml.BinaryClassification.Trainers.LbfgsLogisticRegression(label)),
        _ => ml.Features().Append(ml.Transforms.Conversion.MapValueToKey("Label", label)).Append(ml.MulticlassClassification.Trainers.LbfgsMaximumEntropy()),
    };
}
