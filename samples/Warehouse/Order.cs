using TypedFrames;

namespace Warehouse;

[FrameSchema(Naming = ColumnNaming.SnakeCase)]
internal sealed partial record Order(
    [RowKey] long OrderId, [Digits(12, 2), Between(0, 10_000)] decimal Amount, [OneOf("Paid", "Refunded")] string Status, DateOnly Placed, DateOnly? Shipped)
{
    [Check] private bool ShipsAfterPlacing => Shipped == null || Shipped >= Placed;
}
