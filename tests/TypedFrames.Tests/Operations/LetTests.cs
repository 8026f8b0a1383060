using System.Data.Common;
using static TypedFrames.Tests.Operations.Tables;

namespace TypedFrames.Tests.Operations;

public class LetTests
{
    [Fact]
    public void A_let_keeps_every_digit_of_a_decimal()
    {
        (Sale[] rows, Frame<Sale> frame) = Sales(300);
        (Store[] stores, Frame<Store> storeFrame) = Stores(7);

        AssertRows(from s in rows let r = s.Price / 3 select Math.Floor(r * 3), from s in frame let r = s.Price / 3 select Math.Floor(r * 3));
        AssertRows(from s in rows let r = s.Rebate / 3 where r * 3 == s.Rebate select s.Id, from s in frame let r = s.Rebate / 3 where r * 3 == s.Rebate select s.Id);
        AssertRows(
            from s in rows let r = new { Third = s.Price / 3 } join t in stores on s.Shop equals t.Number let big = r.Third * 1e20m orderby big select Math.Floor(big / 1e20m * 3),
            from s in frame let r = new { Third = s.Price / 3 } join t in storeFrame on s.Shop equals t.Number let big = r.Third * 1e20m orderby big select Math.Floor(big / 1e20m * 3));
    }

    [Fact]
    public void The_final_select_rounds_to_the_digits_of_the_columns_that_went_in()
    {
        Frame<decimal> plain = Frame.From([1m]), fine = Frame.From([1m]).Cast("Value", ColumnType.Decimal(30, 12)).As<Fine>().Select(row => row.Value);

        Assert.Equal([0.333333333m], (from x in plain let r = x / 3 select r).Rows);
        Assert.Equal([0.333333333333m], (from x in fine let r = x / 3 let same = r select new { same }).Rows.Select(row => row.same));
    }

    [Fact]
    public void A_frame_that_is_shaped_like_a_let_is_rounded_as_it_leaves()
    {
        var frame = Frame.From([1m]).Select(x => new { x, Third = x / 3 });
        var nested = frame.Select(row => new { row, Ninth = row.Third / 3 });
        using DbDataReader reader = new Frame[] { frame, frame }.AsDataReader();

        Assert.Equal("x,Third\n1,0.333333333\n", frame.Written());
        Assert.DoesNotContain("3333333333", nested.Written());
        Assert.Equal(ColumnType.Decimal(), Frame.Read(frame)["Third"].Type);
        Assert.Equal("decimal(28,9)", reader.GetDataTypeName(1));
        Assert.Equal([0.333333333m, 0.333333333m], Frame.Read(reader).Values("Third"));
        Assert.Equal(0.333333333m, frame.ToDataTable().Rows[0][1]);
        Assert.Equal([0.333333333m, 5e15m], frame.Concat(Frame.From([new { x = 1m, Third = 5e15m }])).Values("Third"));
    }
}

[FrameSchema]
public partial record Fine([Digits(30, 12)] decimal Value);
