using System.Diagnostics;
using TypedFrames;

const int Few = 1_000_000, Many = 10_000_000;
const double MostGrowth = 15;

(string Name, Func<Frame<Reading>, Frame<Reading>, double> Run)[] jobs =
[
    // Each ends by reading a column of its result, since rows are not moved until then.
    ("sort by a number", (rows, _) => rows.OrderBy(row => row.Value).Id.Sum()),
    ("sort by text", (rows, _) => rows.OrderBy(row => row.Code).Id.Sum()),
    ("join on a number", (rows, others) => rows.Join(others, row => row.Id, other => other.Id, (row, other) => new { Gap = row.Value - other.Value }).Get(row => row.Gap).Sum()),
    ("join on text", (rows, others) => rows.Join(others, row => row.Code, other => other.Code, (row, other) => new { Gap = row.Value - other.Value }).Get(row => row.Gap).Sum()),
];

(Frame<Reading>, Frame<Reading>) few = (Shuffled(Few, seed: 1), Shuffled(Few, seed: 2)), many = (Shuffled(Many, seed: 1), Shuffled(Many, seed: 2));
bool passed = true;
foreach ((string name, Func<Frame<Reading>, Frame<Reading>, double> run) in jobs)
{
    (double small, double large) = (Best(() => run(few.Item1, few.Item2)), Best(() => run(many.Item1, many.Item2)));
    Console.WriteLine($"{name}: {small:F3} s for {Few:N0} rows, {large:F3} s for {Many:N0}: {large / small:F1} times, of at most {MostGrowth}");
    passed &= large / small <= MostGrowth;
}

return passed ? 0 : 1;

static Frame<Reading> Shuffled(int count, int seed)
{
    var random = new Random(seed);
    int[] ids = [.. Enumerable.Range(0, count)];
    random.Shuffle(ids);
    return Frame.From(ids.Select(id => new Reading(id, FormattableString.Invariant($"R-{id:D8}"), random.NextDouble())));
}

static double Best(Func<double> run) => Enumerable.Range(0, 6).Min(_ =>
{
    GC.Collect();
    long start = Stopwatch.GetTimestamp();
    run();
    return Stopwatch.GetElapsedTime(start).TotalSeconds;
});

[FrameSchema]
internal sealed partial record Reading(long Id, string Code, double Value);
