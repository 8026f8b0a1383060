using TypedFrames;

namespace Quickstart;

[FrameSchema(Naming = ColumnNaming.SnakeCase)]
public partial record Order
{
    [Unique]
    public required long OrderId { get; init; }

    [Between(0, 10_000)]
    public required double Amount { get; init; }

    [OneOf("Paid", "Refunded")]
    public required string Status { get; init; }

    [Matches("SKU-[0-9]{6}")]
    public required string Sku { get; init; }

    [Named("e-mail")]
    public string? Contact { get; init; }

    [AtLeast("2020-01-01")]
    public required DateOnly Placed { get; init; }

    public DateOnly? Shipped { get; init; }

    [Check]
    private bool ShipsAfterPlacing => Shipped == null || Shipped >= Placed;
}
