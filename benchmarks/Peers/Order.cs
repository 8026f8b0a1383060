using TypedFrames;

namespace Peers;

/// <summary>The columns that the job validate-numeric looks at.</summary>
[FrameSchema(Naming = ColumnNaming.SnakeCase)]
internal partial record OrderNumbers
{
    [Between(1, 1_000_000)]
    public required long CustomerId { get; init; }

    [Between(1, 1000)]
    public required int Quantity { get; init; }

    [Between(0, 10_000)]
    public required double Amount { get; init; }

    [Between(0, 1)]
    public double? Discount { get; init; }

    [Between(-10, 10)]
    public required double Score { get; init; }

    public required DateOnly Placed { get; init; }

    public DateOnly? Shipped { get; init; }

    [Check]
    private bool ShipsAfterPlacing => Shipped == null || Shipped >= Placed;
}

[FrameSchema]
internal sealed partial record Order : OrderNumbers
{
    [Unique]
    public required long OrderId { get; init; }

    [OneOf("Pending", "Paid", "Shipped", "Refunded", "Cancelled")]
    public required string Status { get; init; }

    [TextLength(2, 2)]
    public required string Country { get; init; }

    [Matches("SKU-[0-9]{6}")]
    public required string Sku { get; init; }

    [Matches(@"[a-z0-9._]+@[a-z0-9.]+\.[a-z]+")]
    public string? Email { get; init; }
}
