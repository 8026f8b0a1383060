using Microsoft.Data.Analysis;
using static TypedFrames.MLTests.Tables;

namespace TypedFrames.MLTests;

public class DataFrameTests
{
    [Fact]
    public void A_data_frame_holds_every_value_and_gives_it_back()
    {
        DataFrame data = Frame.From(MixedRows).ToDataFrame();

        Assert.Equal(MixedRows.Select(row => row.Count), (Int32DataFrameColumn)data["Count"]);
        Assert.Equal(MixedRows.Select(row => row.Name), (StringDataFrameColumn)data["Name"]);
        Assert.Equal(MixedRows.Sum(row => row.Amount), data["Amount"].Sum());
        Assert.Equal(MixedRows, data.ToFrame().As<Mixed>().Rows);
    }

    [Fact]
    public void Null_stays_apart_from_nan_and_fine_decimals_are_not_rounded()
    {
        Frame frame = new DataFrame(
            new DoubleDataFrameColumn("x", [null, double.NaN]), new DecimalDataFrameColumn("d", [0.000000000000123m, (decimal?)null]), new CharDataFrameColumn("c", (char[])['a', 'é'])).ToFrame();

        Assert.Equal([null, double.NaN], frame.Get<double?>("x"));
        Assert.Equal([0.000000000000123m, null], frame.Get<decimal?>("d"));
        Assert.Equal(["a", "é"], frame.Get<string>("c"));
    }

    [Fact]
    public void No_rows_keep_their_columns() => Assert.Equal(Frame.From(MixedRows).ColumnNames, Frame.From(MixedRows).Take(0).ToDataFrame().ToFrame().ColumnNames);

    [Fact]
    public void A_list_is_refused_by_name() => Assert.Contains("'Vector'", Assert.Throws<FrameException>(() => Frame.From([new Embedded([1])]).ToDataFrame()).Message);
}
