using TypedFrames;

namespace UploadApi;

[FrameSchema(Naming = ColumnNaming.SnakeCase)]
public partial record Order
{
    [Unique]
    public required long OrderId { get; init; }

    /// <summary>In euros.</summary>
    [Between(0, 10_000)]
    public required double Amount { get; init; }

    [OneOf("Paid", "Refunded")]
    public required string Status { get; init; }

    public required DateOnly Placed { get; init; }
}

[FrameSchema(Naming = ColumnNaming.SnakeCase)]
public partial record Revenue(DateOnly Day, int Orders, double Total);
