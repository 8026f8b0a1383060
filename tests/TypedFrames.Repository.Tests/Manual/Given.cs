using System.Data.Common;
using System.Diagnostics.CodeAnalysis;
using DuckDB.NET.Data;
using Quickstart;

namespace TypedFrames.RepositoryTests.Manual;

[FrameSchema]
public partial record Product(string Sku, string Name, int Stock);

[FrameSchema]
public partial record Revenue(string Status, double Total);

/// <summary>What the manual's code uses without declaring it.</summary>
[SuppressMessage("Style", "IDE1006", Justification = "They stand for the reader's variables.")]
[SuppressMessage("Naming", "CA1708", Justification = "They stand for the reader's variables.")]
public static class Given
{
    private static readonly DuckDBConnection Shop = ManualFiles.OpenShop(":memory:");

    public static Frame<Order> orders { get; } = Order.Split(Repository.PathOf("samples/Quickstart/orders.csv")).Valid;

    public static Frame<Product> products { get; } = Frame.From([new Product("SKU-900412", "Desk", 3)]);

    public static Frame<Revenue> revenue => Revenue(orders);

    public static ValidationReport validation => Order.Validate(orders);

    public static DriftReport drift => orders.DriftFrom(orders);

    public static ProfileReport profile => orders.Profile();

    public static FrameDatabase database => new(Shop);

    public static DbCommand command => new DuckDBCommand("SELECT * FROM incoming", Shop);

    public static bool isBrief => false;

    public static string connectionString => "";

    public static string token => "";

    public static Frame<Revenue> Revenue(Frame<Order> orders) => orders.GroupBy(o => o.Status).Select(g => new Revenue(g.Key, g.Sum(o => o.Amount)));
}
