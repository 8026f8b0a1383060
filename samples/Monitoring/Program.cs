using Microsoft.ML;
using Monitoring;
using TypedFrames;

// Trains a model of delivery times, and guards it through four days, on three of which the data goes wrong.
//   dotnet run --project samples/Monitoring -- FOLDER
string folder = Directory.CreateDirectory(args is [var given] ? given : "monitoring").FullName;
(string pipelineFile, string modelFile) = (Path.Combine(folder, "deliveries.pipeline.json"), Path.Combine(folder, "deliveries.zip"));
var ml = new MLContext(seed: 1);

// Training: the model learns from rows that are repaired just as each day's will be.
Frame<Delivery> history = Delivery.Simulate(seed: 0, count: 3000);
FramePipeline fitted = FramePipeline.Fit(history, new() { Label = "minutes", OnFailure = FailureAction.Report });
IDataView training = fitted.Plan.Apply(history).Frame.ToDataView(new() { NumbersAsFloats = true });
ITransformer trained = ml.Transforms.Categorical.OneHotEncoding("vehicle")
    .Append(ml.Transforms.Concatenate("Features", "distance", "weight", "vehicle"))
    .Append(ml.Transforms.NormalizeMeanVariance("Features"))
    .Append(ml.Regression.Trainers.Sdca(new() { LabelColumnName = "minutes", L2Regularization = 1e-4f, MaximumNumberOfIterations = 30, NumberOfThreads = 1 }))
    .Fit(training);
fitted.Save(pipelineFile);
ml.Model.Save(trained, training.Schema, modelFile);

// Production: all that is needed is the two files.
FramePipeline pipeline = FramePipeline.Load(pipelineFile);
FrameModel model = ml.Model.Load(modelFile, out DataViewSchema schema).ToFrameModel(schema);
var tracker = new DvcTracker(folder);
(string Story, Func<Delivery, Delivery>? Fault)[] days =
[
    ("all is well", null),
    ("one depot sends metres", delivery => delivery with { Distance = delivery.Distance * 1000 }),
    ("a scale breaks", delivery => delivery with { Weight = null }),
    ("scooters join the fleet", delivery => delivery with { Vehicle = "scooter", Minutes = delivery.Minutes - 5 }),
];
for (int day = 1; day <= days.Length; day++)
{
    PipelineResult result = pipeline.Run(Delivery.Simulate(seed: day, count: 500, days[day - 1].Fault), new() { Model = model, Top = 2 });
    tracker.Log(result, new() { Step = day });

    Console.WriteLine($"Day {day}: {days[day - 1].Story}");
    Console.WriteLine(result);
    foreach (SuspectRow row in result.Passed ? [] : result.Trace.Rows)
    {
        Console.WriteLine(row);
    }

    Console.WriteLine();
}

Console.WriteLine($"Each day's figures are in {Path.Combine(folder, "pipeline", "history.json")}.");
