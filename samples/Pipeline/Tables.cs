using TypedFrames;

namespace Pipeline;

[FrameSchema(Naming = ColumnNaming.SnakeCase)]
internal sealed partial record Product([RowKey] string Sku, string Category, [GreaterThan(0)] decimal Price);

[FrameSchema(Naming = ColumnNaming.SnakeCase)]
internal sealed partial record Sale([RowKey] long SaleId, DateOnly Day, string Sku, [Between(1, 100)] int Quantity, [Between(0, 1)] decimal? Discount);

[FrameSchema(Naming = ColumnNaming.SnakeCase)]
internal sealed partial record Revenue(DateOnly Month, string Category, int Sales, [AtLeast(0), Digits(12, 2)] decimal Total);
