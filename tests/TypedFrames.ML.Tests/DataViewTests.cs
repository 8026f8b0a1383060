using Microsoft.ML;
using Microsoft.ML.Data;
using static TypedFrames.MLTests.Tables;

namespace TypedFrames.MLTests;

public class DataViewTests
{
    private readonly MLContext ml = new(seed: 1);

    [Fact]
    public void ML_reads_every_value_with_nan_for_a_null_number()
    {
        IDataView view = Frame.From(MixedRows).ToDataView();

        Assert.Equal(MixedRows.Select(row => row.Id), view.GetColumn<long>("Id"));
        Assert.Equal(MixedRows.Select(row => row.Count ?? double.NaN), view.GetColumn<double>("Count"));
        Assert.Equal(MixedRows.Select(row => (double)row.Amount), view.GetColumn<double>("Amount"));
        Assert.Equal(MixedRows.Select(row => row.Name ?? ""), view.GetColumn<string>("Name"));
        Assert.Equal(MixedRows.Select(row => row.At), view.GetColumn<DateTime>("At"));
    }

    [Fact]
    public void A_frame_comes_back_as_it_went() => Assert.Equal(MixedRows, Frame.From(MixedRows).ToDataView().ToFrame().As<Mixed>().Rows);

    [Fact]
    public void Shuffling_gives_each_row_once()
    {
        long[] ids = [.. ml.Data.ShuffleRows(Frame.From(MixedRows).ToDataView(), seed: 1, shufflePoolSize: 2).GetColumn<long>("Id")];

        Assert.NotEqual(MixedRows.Select(row => row.Id), ids);
        Assert.Equal(MixedRows.Select(row => row.Id), ids.OrderDescending());
    }

    [Fact]
    public void A_model_learns_from_a_frame_what_it_does_from_MLs_own_view()
    {
        IDataView own = ml.Data.LoadFromEnumerable(Trips(1));
        float[] Scores(IDataView training) => [.. new MLContext(1).Regressor().Fit(training).Transform(own).GetColumn<float>("Score")];

        Assert.Equal(Scores(own), Scores(own.ToFrame().Cast("Noise", ColumnType.Int64).ToDataView(new() { NumbersAsFloats = true })));
    }

    [Fact]
    public void Keys_become_their_values_and_vectors_lists()
    {
        Trip[] trips = Trips(1, 5);
        var steps = ml.Transforms.Conversion.MapValueToKey("City").Append(ml.Transforms.Concatenate("Vector", "Distance", "Noise")).Fit(ml.Data.LoadFromEnumerable(trips));

        Frame frame = steps.Transform(ml.Data.LoadFromEnumerable([trips[0], trips[1] with { City = "Unseen" }])).ToFrame(["City", "Vector"]);

        Assert.Equal([trips[0].City, null], frame.Get<string>("City"));
        Assert.Equal([trips[1].Distance, trips[1].Noise], frame.As<Embedded>().Rows.Last().Vector);
        Assert.Equal(new VectorDataViewType(NumberDataViewType.Single, 2), frame.ToDataView().Schema["Vector"].Type);
    }

    [Fact]
    public void What_a_schema_cannot_hold_is_an_error_with_its_row_and_never_a_zero()
    {
        Frame<Mixed> frame = Frame.From(MixedRows[1..5]);
        IDataView view = frame.ToDataView(new() { Schema = frame.Take(1).FillNull("Count", 0).ToDataView().Schema });

        Assert.Contains("'Count' has a null, which ML.NET's Int32 cannot hold, in row 2", Assert.Throws<FrameException>(() => view.GetColumn<int>("Count").ToList()).Message);
        Assert.Equal("unknown-column", Assert.Throws<FrameException>(() => view.ToFrame(["Cuont"])).Code);
    }
}
