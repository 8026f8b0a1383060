using TypedFrames;

namespace Mistakes;

[FrameSchema(Naming = ColumnNaming.SnakeCase, Lock = "order.contract.yaml")]
internal sealed partial record Order(long OrderId, long CustomerId, [AtLeast(0)] double Amount, string Status); // TF0202: 'amount' was at least 0 and at most 10000

[FrameSchema(Naming = ColumnNaming.SnakeCase, Sample = "customers.csv")]
internal sealed partial record Customer(long CustomerId, string Country); // TF0201: it has no column 'country'. It has 'contry'.
