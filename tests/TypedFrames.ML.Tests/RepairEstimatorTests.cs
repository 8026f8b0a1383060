using Microsoft.ML;
using Microsoft.ML.Data;
using static TypedFrames.MLTests.Tables;

namespace TypedFrames.MLTests;

public class RepairEstimatorTests
{
    private static readonly Trip[] Training = Trips(1, 601);
    private static readonly Trip Dirty = Training[0] with { Distance = float.NaN, City = " Leeds ", Fare = float.NaN };
    private static readonly float Median = Training.Select(trip => trip.Distance).Order().ElementAt(300);
    private static readonly RepairPlan Plan = RepairPlan.Empty.Protect("Fare").Trim().Fill(FillMethod.Median, "Distance");

    private readonly MLContext ml = new(seed: 1);

    private IDataView View => ml.Data.LoadFromEnumerable(Training);

    [Fact]
    public void Later_data_is_filled_from_the_training_data_and_its_label_is_left()
    {
        Assert.Equal(Dirty with { Distance = Median, City = "Leeds" }, Repaired(ml.Transforms.Repair(Plan).Fit(View), Dirty));
    }

    [Fact]
    public void A_learned_plan_mends_what_training_showed_and_keeps_every_row_and_type()
    {
        IDataView untidy = ml.Data.LoadFromEnumerable([.. Training, Dirty, Training[0]]);
        RepairTransformer repair = ml.Transforms.Repair(label: "Fare").Fit(untidy);

        Trip repaired = Repaired(repair, Dirty);

        Assert.Equal(("Leeds", true, float.NaN), (repaired.City, float.IsFinite(repaired.Distance), repaired.Fare));
        Assert.Equal(603, repair.Transform(untidy).GetColumn<float>("Distance").Count());
    }

    [Fact]
    public void A_prediction_engine_repairs_each_row_as_the_whole_view_is()
    {
        TransformerChain<ITransformer> model = ml.Transforms.Repair(Plan).Append(ml.Regressor()).Fit(View);
        Trip[] trips = [Dirty, Training[1], Dirty with { Distance = Median, City = "Leeds" }];
        using PredictionEngine<Trip, Scored> engine = ml.Model.CreatePredictionEngine<Trip, Scored>(model);

        float[] scores = Array.ConvertAll(trips, trip => engine.Predict(trip).Score);

        Assert.Equal(model.Transform(ml.Data.LoadFromEnumerable(trips)).GetColumn<float>("Score"), scores);
        Assert.Equal((true, false), (scores[0] == scores[2], scores[0] == scores[1]));
    }

    [Fact]
    public void The_plan_is_saved_beside_the_model_and_put_back_without_the_training_data()
    {
        using var scratch = new Scratch();
        RepairTransformer repair = ml.Transforms.Repair(Plan).Fit(View);
        ITransformer rest = ml.Regressor().Fit(repair.Transform(View));
        repair.Plan.Save(scratch.PathOf("plan.yaml"));
        ml.Model.Save(rest, View.Schema, scratch.PathOf("model.zip"));

        TransformerChain<ITransformer> loaded = RepairPlan.Load(scratch.PathOf("plan.yaml")).ToTransformer().Append(ml.Model.Load(scratch.PathOf("model.zip"), out _));

        IDataView dirty = ml.Data.LoadFromEnumerable([Dirty]);
        Assert.Equal(repair.Append(rest).Transform(dirty).GetColumn<float>("Score"), loaded.Transform(dirty).GetColumn<float>("Score"));
        Assert.Contains("ToTransformer", Assert.Throws<FrameException>(() => ml.Model.Save(loaded, View.Schema, new MemoryStream())).Message);
        Assert.Equal("bad-plan", Assert.Throws<FrameException>(Plan.ToTransformer).Code);
    }

    [Fact]
    public void A_plan_may_drop_rows_but_not_columns()
    {
        RepairTransformer dropping = ml.Transforms.Repair(RepairPlan.Empty.DropNulls("Distance")).Fit(View);

        Assert.False(dropping.IsRowToRowMapper);
        Assert.Equal([Training[1].Distance], dropping.Transform(ml.Data.LoadFromEnumerable([Dirty, Training[1]])).GetColumn<float>("Distance"));
        Assert.Equal("bad-plan", Assert.Throws<FrameException>(() => ml.Transforms.Repair(RepairPlan.Empty.DropColumns("Noise")).Fit(View)).Code);
        Assert.Equal("bad-plan", Assert.Throws<FrameException>(() => Repaired(RepairPlan.Empty.MarkMissing("Noise").ToTransformer(), Dirty)).Code);
    }

    private Trip Repaired(RepairTransformer repair, Trip trip) => Assert.Single(ml.Data.CreateEnumerable<Trip>(repair.Transform(ml.Data.LoadFromEnumerable([trip])), reuseRowObject: false));

    public sealed class Scored
    {
        public float Score { get; set; }
    }
}
