using Peers;
using TypedFrames;

namespace Stress;

/// <summary>Made-up orders, from a fixed seed.</summary>
internal static class Orders
{
    private static readonly string[] Statuses = ["Pending", "Paid", "Shipped", "Refunded", "Cancelled"];
    private static readonly string[] Domains = ["example.com", "example.org", "mail.example.net"];

    public static IEnumerable<Order> Clean(int count)
    {
        var random = new Random(1);
        return Enumerable.Range(0, count).Select(row => (Row: row, Placed: new DateOnly(2020, 1, 1).AddDays(random.Next(2000)))).Select(next => new Order
        {
            OrderId = next.Row * 2_654_435_761 % 1_000_000_000_039,
            CustomerId = random.Next(1, 1_000_000),
            Quantity = random.Next(1, 100),
            Amount = random.Next(100_000) / 100.0,
            Discount = random.Next(10) == 0 ? null : random.Next(500) / 1000.0,
            Score = random.Next(-3_000_000, 3_000_000) / 1e6,
            Status = Statuses[random.Next(Statuses.Length)],
            Country = random.GetString("ABCDE", 2),
            Sku = FormattableString.Invariant($"SKU-{random.Next(1_000_000):D6}"),
            Email = random.Next(20) == 0 ? null : FormattableString.Invariant($"user{random.Next(10_000_000)}@{Domains[random.Next(Domains.Length)]}"),
            Placed = next.Placed,
            Shipped = random.Next(5) == 0 ? null : next.Placed.AddDays(random.Next(14)),
        });
    }

    /// <summary>Every value that has a check fails it, but for the first of each key.</summary>
    public static IEnumerable<Order> Broken(int count) => Clean(count).Select(order => order with
    {
        OrderId = order.OrderId % 1000,
        CustomerId = -order.CustomerId,
        Quantity = -order.Quantity,
        Amount = -1 - order.Amount,
        Discount = order.Discount + 2,
        Score = order.Score + 20,
        Status = order.Status.ToUpperInvariant(),
        Country = order.Country + "X",
        Sku = order.Sku.Replace('-', '_'),
        Email = order.Email?.Replace('@', '.'),
        Shipped = order.Placed.AddDays(-1),
    });

    /// <summary>Validates, and makes sure of the verdict.</summary>
    public static Action Validating(FrameContract contract, FrameSource source, bool passes = true, FrameValidationOptions? options = null) => () =>
    {
        ValidationReport report = contract.Validate(source, options);
        _ = report.Passed == passes ? 0 : throw new InvalidOperationException(report.ToString());
    };
}
