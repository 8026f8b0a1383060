using System.Text.Json.Nodes;
using TypedFrames;

namespace Peers;

/// <summary>Does a job's timed part. What it returns only puts the result in the form in which the peers give theirs.</summary>
internal delegate Func<JsonNode> Work();

internal static class Jobs
{
    /// <summary>Each is given the workload's folder. Loading is outside the timed part, but for the jobs that name a file format.</summary>
    public static Dictionary<string, Func<string, Work>> ByName { get; } = new()
    {
        ["validate-numeric"] = folder => Validate<OrderNumbers>(Load(folder, "orders.arrow")),
        ["validate"] = folder => Validate<Order>(Load(folder, "orders.arrow")),
        ["validate-1k"] = folder => Validate<Order>(Load(folder, "small.arrow")),
        ["validate-csv"] = folder => Validate<Order>(Path.Combine(folder, "orders.csv")),
        ["query"] = folder => Query(Load(folder, "orders.arrow").Assume<Order>()),
    };

    private static Frame Load(string folder, string name) => Frame.Read(Path.Combine(folder, name));

    private static Work Validate<T>(FrameSource source)
        where T : IFrameSchema<T> => () =>
    {
        ValidationReport report = FrameContract.Of<T>().Validate(source);
        return () => Failures(report);
    };

    private static Work Query(Frame<Order> orders) => () =>
    {
        Frame<double> revenues = orders.Where(order => order.Amount > 50)
            .GroupBy(order => new { order.Country, order.Status })
            .Select(group => group.Sum(order => order.Amount * order.Quantity));
        double largest = revenues.Rows.Max();
        return () => new JsonArray(revenues.RowCount, largest);
    };

    // The peers count each declared check under its column, and the rule under "shipped". Any other failure makes the answer wrong.
    private static JsonObject Failures(ValidationReport report) => new(report.Checks
        .Where(check => check.Failures > 0 || check.Name is not ("fields" or "present" or "type" or "notNull"))
        .GroupBy(check => check.Name == "ShipsAfterPlacing" ? "shipped" : check.Column ?? check.Name)
        .Select(checks => KeyValuePair.Create(checks.Key, (JsonNode?)checks.Sum(check => check.Failures))));
}
