using System.Diagnostics;
using System.Text.Json.Nodes;
using Peers;

if (args is not [string folder, string job] || !Jobs.ByName.TryGetValue(job, out Func<string, Work>? prepare))
{
    Console.Error.WriteLine($"Usage: Peers FOLDER {string.Join('|', Jobs.ByName.Keys)}");
    return 2;
}

// Timed as the peers are: one run to warm up, then the best of as many as fit in two seconds.
Work run = prepare(folder);
JsonNode answer = run()();
var seconds = new List<double>();
while (seconds.Count < 2 || (seconds.Sum() < 2 && seconds.Count < 200))
{
    long start = Stopwatch.GetTimestamp();
    run();
    seconds.Add(Stopwatch.GetElapsedTime(start).TotalSeconds);
}

Console.WriteLine(new JsonObject { ["job"] = job, ["peer"] = "typedframes", ["seconds"] = seconds.Min(), ["answer"] = answer }.ToJsonString());
return 0;
