using static TypedFrames.Tests.Samples;

#pragma warning disable TF0101, TF0102 // The same mistakes must also fail clearly at run time.

namespace TypedFrames.Tests.Data;

public class FrameTests
{
    private static readonly Order[] Orders = [.. Enumerable.Range(0, 40_000).Select(id => new Order
    {
        OrderId = id,
        Amount = id / 8.0,
        Status = "Paid",
        Placed = new DateOnly(2024, 1, 1),
        Shipped = id % 3 == 0 ? null : new DateOnly(2024, 1, 2),
    })];

    [Fact]
    public void Rows_come_back_as_they_went_in()
    {
        Everything[] rows = Everything.Random(1, 17_000);
        AssertSame(rows, Frame.From(rows).Rows);
    }

    [Fact]
    public void Every_way_to_a_column_gives_its_values()
    {
        Frame<Order> orders = Frame.From(Orders);
        static Column<double> AmountOf<T>(Frame<T> frame)
            where T : IHasAmount => frame.Get(row => row.Amount);

        foreach (Column<double> amount in new[] { orders.Amount, orders.Get(Order.Columns.Amount), orders.Get<double>("Amount"), AmountOf(orders) })
        {
            AssertSame(Orders.Select(order => order.Amount), amount);
        }

        Assert.Equal(Orders.Sum(order => order.Amount), orders.Amount.Sum());
        Assert.Equal(Orders.Sum(order => order.OrderId), orders.OrderId.Sum());
        Assert.Equal((Orders[16_384].Shipped, 13_334), (orders.Shipped[16_384], orders[Order.Columns.Shipped].NullCount));
        Assert.Equal(["order_id", "amount", "status", "e-mail", "placed", "shipped"], orders.ColumnNames);
    }

    [Fact]
    public void A_wrong_name_type_or_nullability_says_what_to_do()
    {
        Frame frame = Frame.From(Orders.Take(3));

        Assert.Equal("The frame has no column 'amout'. Did you mean 'amount'?", Assert.Throws<FrameException>(() => frame["amout"]).Message);
        Assert.Equal("Ask for Double, or convert the frame with As<T>().", Assert.Throws<FrameException>(() => frame.Get<int>("amount")).Hint);
        Assert.Equal("Column 'shipped' holds 1 null. Ask for DateOnly? instead.", Assert.Throws<FrameException>(() => frame.Get<DateOnly>("shipped")).Message);
        Assert.Throws<ArgumentOutOfRangeException>(() => frame["amount"][3]);
    }

    [Fact]
    public void Records_that_a_frame_cannot_hold_are_refused()
    {
        Assert.StartsWith("Row 1: Order.Status is null", Assert.Throws<FrameException>(() => Frame.From([Orders[0], Orders[1] with { Status = null }])).Message);
        Assert.Equal("encoding", Assert.Throws<FrameException>(() => Frame.From([Orders[0] with { Status = "\ud83d" }])).Code);
    }

    [Fact]
    public void A_sum_that_overflows_throws() =>
        Assert.Throws<OverflowException>(() => Frame.From([Orders[0] with { OrderId = long.MaxValue }, Orders[1]]).OrderId.Sum());

    [Fact]
    public void A_sum_that_overflows_names_its_column()
    {
        var frame = Frame.From(Enumerable.Repeat(new { Units = long.MaxValue, Price = decimal.MaxValue, Rebate = (decimal?)decimal.MinValue }, 2));

        Assert.Contains("'Units'", Assert.Throws<OverflowException>(() => frame.Get(row => row.Units).Sum()).Message);
        Assert.Contains("'Price'", Assert.Throws<OverflowException>(() => frame.Get(row => row.Price).Sum()).Message);
        Assert.Contains("'Rebate'", Assert.Throws<OverflowException>(() => frame.Get(row => row.Rebate).Sum()).Message);
    }
}
