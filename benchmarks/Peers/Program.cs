using System.Diagnostics;
using System.Text.Json.Nodes;
using Peers;
using TypedFrames;

if (args is not [string folder, string job] || Prepare(folder, job) is not { } run)
{
    Console.Error.WriteLine("Usage: Peers FOLDER validate-numeric|validate|validate-1k|validate-csv");
    return 2;
}

// Timed as the peers are: one run to warm up, then the best of as many as fit in two seconds.
ValidationReport report = run();
var seconds = new List<double>();
while (seconds.Count < 2 || (seconds.Sum() < 2 && seconds.Count < 200))
{
    long start = Stopwatch.GetTimestamp();
    run();
    seconds.Add(Stopwatch.GetElapsedTime(start).TotalSeconds);
}

Console.WriteLine(new JsonObject { ["job"] = job, ["peer"] = "typedframes", ["seconds"] = seconds.Min(), ["answer"] = Answer(report) }.ToJsonString());
return 0;

// Loading is outside the timed part, but for the job that names a file format.
static Func<ValidationReport>? Prepare(string folder, string job)
{
    Func<ValidationReport> InMemory<T>(string name)
        where T : IFrameSchema<T>
    {
        Frame frame = Frame.Read(Path.Combine(folder, name));
        return () => FrameContract.Of<T>().Validate(frame);
    }

    return job switch
    {
        "validate-numeric" => InMemory<OrderNumbers>("orders.arrow"),
        "validate" => InMemory<Order>("orders.arrow"),
        "validate-1k" => InMemory<Order>("small.arrow"),
        "validate-csv" => () => Order.Validate(Path.Combine(folder, "orders.csv")),
        _ => null,
    };
}

// The peers count each declared check under its column, and the rule under "shipped". Any other failure makes the answer wrong.
static JsonObject Answer(ValidationReport report) => new(report.Checks
    .Where(check => check.Failures > 0 || check.Name is not ("fields" or "present" or "type" or "notNull"))
    .GroupBy(check => check.Name == "ShipsAfterPlacing" ? "shipped" : check.Column ?? check.Name)
    .Select(checks => KeyValuePair.Create(checks.Key, (JsonNode?)checks.Sum(check => check.Failures))));
