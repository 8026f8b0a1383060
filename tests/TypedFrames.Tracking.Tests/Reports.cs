using System.Text;

namespace TypedFrames.TrackingTests;

[FrameSchema(Naming = ColumnNaming.SnakeCase)]
public partial record Order([Unique] long Id, [Between(0, 100)] double Amount, [Matches("[A-Z].*"), Matches(".{4,}")] string City);

/// <summary>A report of each kind, on tables whose figures are known.</summary>
internal static class Reports
{
    public const string Secret = "zz9";

    public static string[] HostileNames { get; } =
    [
        "a/b", "a_b", "a.b", "a:b", "..", "../../up", "価格", "price (€)", "it's \"quoted\"", "$(touch x); `y`", "<script>", "😀", "*", "%2e", "back\\slash", "A", "a",
        new string('w', 300), new string('w', 301),
    ];

    public static Frame Before { get; } = Table(row => $"{row},{row % 50},Leeds");

    /// <summary>Amounts are 60 higher, which puts 36 over the limit. One city is odd, and one has a space after it.</summary>
    public static Frame After { get; } = Table(row => $"{row},{row % 50 + 60},{(row == 7 ? Secret : row == 8 ? "\"Leeds \"" : "Leeds")}");

    public static ValidationReport Validation { get; } = Order.Validate(After);

    public static DriftReport Drift { get; } = After.DriftFrom(Before);

    public static ProfileReport Hostile { get; } = Wide(HostileNames);

    public static FramePipeline Pipeline { get; } = FramePipeline.Fit(Before, new() { OnFailure = FailureAction.Report });

    public static Dictionary<string, TrackedReport> All { get; } = new()
    {
        ["validation"] = Validation,
        ["set"] = new FrameSet().Add<Order>(After).Validate(),
        ["profile"] = After.Profile(),
        ["drift"] = Drift,
        ["repair"] = After.Repair(),
        ["detection"] = After.Detect(),
        ["score"] = After.Profile().Score(),
        ["gates"] = After.Profile().Gate(Before.Profile()),
        ["trace"] = After.WithColumn("guess", Expr.Col("amount") * 2).Trace(new() { Prediction = "guess", Reference = Before }),
        ["pipeline"] = Pipeline.Run(After),
    };

    /// <summary>Each column's mean is its place.</summary>
    public static ProfileReport Wide(IEnumerable<string> names) => FrameSource.From(
        Text($"{string.Join(',', names.Select(name => $"\"{name.Replace("\"", "\"\"")}\""))}\n{string.Join(',', names.Select((_, at) => at))}\n"),
        new FrameReadOptions { Mode = FrameReadMode.Strict }).Profile();

    /// <summary>What a tracker should hold once they are all logged, with the hostile profile.</summary>
    public static SortedDictionary<string, double> Expected() => Sorted(
        All.Append(new("hostile", Hostile)).SelectMany(report => report.Value.Metrics.Select(metric => ($"{report.Key}/{metric.Key}", metric.Value))));

    public static SortedDictionary<string, double> Sorted(IEnumerable<(string Key, double Value)> metrics) => new(metrics.ToDictionary(), StringComparer.Ordinal);

    public static async Task LogAllAsync(FrameTracker tracker)
    {
        foreach (TrackedReport report in All.Values)
        {
            await tracker.LogAsync(report);
        }

        await tracker.LogAsync(Hostile, new() { Name = "hostile" });
    }

    private static MemoryStream Text(string text) => new(Encoding.UTF8.GetBytes(text));

    private static Frame Table(Func<int, string> row) => Frame.Read(Text("id,amount,city\n" + string.Join('\n', Enumerable.Range(0, 200).Select(row))));
}
