using System.Globalization;
using System.Text;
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
        ["validate-parquet"] = folder => Validate<Order>(Path.Combine(folder, "orders.parquet")),
        ["profile"] = folder => Profile(Load(folder, "orders.arrow")),
        ["drift"] = folder => Drift(Load(folder, "orders.arrow"), Load(folder, "shifted.arrow")),
        ["repair"] = folder => Repair(Load(folder, "dirty.arrow")),
        ["read-csv"] = folder => Digested(() => FrameContract.Of<Order>().Read(Path.Combine(folder, "orders.csv"), new FrameValidationOptions { Depth = ValidationDepth.Shape })),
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

    // Clipping comes before filling, since the peer takes its quartiles from the values that are there.
    private static Work Repair(Frame dirty) => Digested(() => RepairPlan.Empty.Trim().UnifySpellings("status").DropDuplicates()
        .Outliers(OutlierRule.Iqr, OutlierAction.Clip, "amount", "discount", "score").Fill(FillMethod.Median, "amount", "discount", "score").Apply(dirty).Frame);

    private static Work Digested(Func<Frame> make) => () =>
    {
        Frame table = make();

        // A frame gathers a column when it is first used, and that belongs in the time.
        _ = table.ColumnNames.Sum(name => table[name].NullCount);
        return () => Digest(table);
    };

    /// <summary>Numbers summed, text as bytes, and dates as days since 1970.</summary>
    private static JsonObject Digest(Frame table)
    {
        IEnumerable<object?> Values(string name) => Enumerable.Range(0, (int)table.RowCount).Select(row => table[name][row]);
        static double Size(object? value) => value switch
        {
            string text => Encoding.UTF8.GetByteCount(text),
            DateOnly day => day.DayNumber - DateOnly.FromDateTime(DateTime.UnixEpoch).DayNumber,
            _ => Convert.ToDouble(value, CultureInfo.InvariantCulture),
        };
        return new JsonObject(table.ColumnNames.Select(name => KeyValuePair.Create(name, (JsonNode?)Values(name).Sum(Size)))) { ["rows"] = table.RowCount, ["statuses"] = Values("status").Distinct().Count() };
    }

    private static Work Profile(Frame orders) => () =>
    {
        ProfileReport profile = orders.Profile();
        static double Real(object? value) => Convert.ToDouble(value, CultureInfo.InvariantCulture);
        return () => new JsonObject(((string[])["customer_id", "quantity", "amount", "discount", "score"]).Select(name => profile[name]).Select(column =>
            KeyValuePair.Create(column.Name, (JsonNode?)new JsonArray(column.Nulls, column.Mean, column.Deviation, Real(column.Min), Real(column.Max)))));
    };

    private static Work Drift(Frame reference, Frame current) => () =>
    {
        DriftReport report = current.DriftFrom(reference, new FrameDriftOptions { Columns = ["customer_id", "quantity", "amount", "discount", "score", "status", "country"] });
        return () => new JsonObject(report.Columns.Select(column =>
            KeyValuePair.Create(column.Name, (JsonNode?)(column.Ks is null ? new JsonArray(column.ChiSquare) : new JsonArray(column.Ks, column.Psi, column.Jsd)))));
    };

    // The peers count each declared check under its column, and the rule under "shipped". Any other failure makes the answer wrong.
    private static JsonObject Failures(ValidationReport report) => new(report.Checks
        .Where(check => check.Failures > 0 || check.Name is not ("fields" or "present" or "type" or "notNull"))
        .GroupBy(check => check.Name == "ShipsAfterPlacing" ? "shipped" : check.Column ?? check.Name)
        .Select(checks => KeyValuePair.Create(checks.Key, (JsonNode?)checks.Sum(check => check.Failures))));
}
