namespace TypedFrames.AspNetCoreTests;

[FrameSchema(Naming = ColumnNaming.SnakeCase)]
public partial record Order([Unique] long OrderId, [Between(0, 10_000)] double Amount, [OneOf("Paid", "Refunded")] string Status, string? Note);

public enum Mode
{
    Road,
    Rail,
}

[FrameSchema]
public partial record Waypoint([Matches("[0-9]{5}")] string Zip, [AtMost(99)] int? Floor);

/// <summary>A journey.</summary>
[FrameSchema, RowCount(1, 3)]
public partial record Journey(
    [GreaterThan(0), LessThan(5)] decimal Price,
    [OneOf(1, 2)] int? Class,
    Mode? Mode,
    [ItemCount(1, 2), TextLength(1, 3)] string[] Labels,
    Waypoint? Depot,
    [AtLeast(0, Severity = CheckSeverity.Warning)] int Delay,
    DateOnly Day,
    [DefaultTo(7)] int Seats);

public sealed record Totals(long Rows, double Amount, string? Notes)
{
    public static Totals Of(Frame<Order> orders) => new(orders.RowCount, orders.Amount.Sum(), orders.RowCount > 10 ? null : string.Concat(orders.Rows.Select(order => order.Note)));
}

public sealed record Envelope(string Sender, Frame<Order> Orders);

public readonly record struct Gathered(int Shop, Frame<Order> Orders);
