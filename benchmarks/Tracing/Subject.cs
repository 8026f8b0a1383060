using Microsoft.ML;
using Microsoft.ML.Data;
using Microsoft.ML.Trainers;
using Microsoft.ML.Trainers.FastTree;
using Microsoft.ML.Transforms;
using TypedFrames;

/// <summary>A table of the corpus, and what a model is to predict from which of its columns.</summary>
internal sealed record Subject(string File, string Label, bool Classifies, string[] Inputs)
{
    /// <summary>The tables that tracing was developed on.</summary>
    public static Subject[] Main { get; } =
    [
        new("taxis.csv", "fare", false, ["passengers", "distance", "tip", "tolls", "color", "payment", "pickup_borough", "dropoff_borough"]),
        new("winequality-white.csv", "quality", false, ["fixed acidity", "volatile acidity", "citric acid", "residual sugar", "chlorides", "free sulfur dioxide", "total sulfur dioxide", "density", "pH", "sulphates", "alcohol"]),
        new("nycflights13-planes.csv", "engine", true, ["year", "type", "manufacturer", "engines", "seats"]),
    ];

    /// <summary>Three more tasks, to see that it holds beyond those.</summary>
    public static Subject[] Others { get; } =
    [
        new("bike-hour.csv", "cnt", false, ["season", "yr", "mnth", "hr", "holiday", "weekday", "workingday", "weathersit", "temp", "atemp", "hum", "windspeed"]),
        new("nycflights13-weather.csv", "visib", false, ["origin", "month", "hour", "temp", "dewp", "humid", "wind_dir", "wind_speed", "wind_gust", "precip", "pressure"]),
        new("taxis.csv", "color", true, ["passengers", "distance", "fare", "total", "payment", "pickup_borough", "dropoff_borough"]),
    ];

    public override string ToString() => $"{Path.GetFileNameWithoutExtension(File)} ({Label})";

    /// <summary>Boosted trees, or a linear model for every other seed.</summary>
    public Trained Train(Frame training, int seed)
    {
        var ml = new MLContext(seed);
        IEstimator<ITransformer> steps = new EstimatorChain<ITransformer>();
        foreach (string input in Inputs)
        {
            steps = training[input].Type == ColumnType.String
                ? steps.Append(ml.Transforms.Categorical.OneHotEncoding(input))
                : steps.Append(ml.Transforms.ReplaceMissingValues(input, replacementMode: MissingValueReplacingEstimator.ReplacementMode.Mean)).Append(ml.Transforms.NormalizeMeanVariance(input, fixZero: false));
        }

        steps = steps.Append(ml.Transforms.Concatenate("Features", Inputs)).AppendCacheCheckpoint(ml);
        steps = (Classifies, seed % 2 == 0) switch
        {
            (false, true) => steps.Append(ml.Regression.Trainers.FastTree(new FastTreeRegressionTrainer.Options { LabelColumnName = Label, NumberOfTrees = 60, NumberOfThreads = 1 })),
            (false, false) => steps.Append(ml.Regression.Trainers.Sdca(new SdcaRegressionTrainer.Options { LabelColumnName = Label, MaximumNumberOfIterations = 30, L2Regularization = 0.01f, NumberOfThreads = 1 })),
            (true, var trees) => steps.Append(ml.Transforms.Conversion.MapValueToKey("Label", Label)).Append(trees
                ? ml.MulticlassClassification.Trainers.OneVersusAll(ml.BinaryClassification.Trainers.FastTree(new FastTreeBinaryTrainer.Options { NumberOfTrees = 20, NumberOfThreads = 1 }))
                : (IEstimator<ITransformer>)ml.MulticlassClassification.Trainers.LbfgsMaximumEntropy(new LbfgsMaximumEntropyMulticlassTrainer.Options { NumberOfThreads = 1 })),
        };
        IDataView view = training.ToDataView(new() { NumbersAsFloats = true });
        return new Trained(this, steps.Fit(view), view.Schema);
    }
}
