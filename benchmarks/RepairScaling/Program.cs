using System.Diagnostics;
using TypedFrames;

const int Few = 100_000, Many = 1_000_000;
const double MostGrowth = 13;

(Frame few, Frame many) = (Dirty(Few), Dirty(Many));
(double small, double large) = (Best(few, runs: 6), Best(many, runs: 3));
Console.WriteLine($"full repair: {small:F2} s for {Few:N0} rows, {large:F2} s for {Many:N0}: {large / small:F1} times, of at most {MostGrowth}");
return large / small <= MostGrowth ? 0 : 1;

// Every kind of fault, in columns whose distinct values grow with the rows as well as in those whose values do not.
static Frame Dirty(int count)
{
    var random = new Random(1);
    string[] towns = [.. Enumerable.Range(0, 300).Select(_ => random.GetString("abcdefghijklmnop", 9))];
    string? Spoil(string text) => random.Next(200) switch { 0 => null, 1 => $" {text}", 2 => text.ToUpperInvariant(), 3 => "N/A", 4 => text.Insert(2, "x"), _ => text };
    var rows = Enumerable.Range(0, count).Select(row => (Row: row, Town: random.Next(towns.Length))).Select(next => new
    {
        id = next.Row,
        town = Spoil(towns[next.Town]),
        region = Spoil(towns[next.Town % 12]),
        contact = Spoil($"{random.GetString("abcdefghijklmnop", 8)}@example.org"),
        mass = Spoil(random.Next(20) == 0 ? $"{random.Next(1, 9)} kg" : $"{random.Next(1000, 9000)}"),
        day = Spoil(FormattableString.Invariant($"{new DateOnly(2020, 1, 1).AddDays(random.Next(1500)):dd/MM/yyyy}")),
        price = random.Next(50) == 0 ? (double?)null : Math.Round(Math.Exp(random.NextDouble() * 5) * (random.Next(2000) == 0 ? 40 : 1), 2),
    }).ToList();
    return Frame.From(rows.Concat(rows.Where(_ => random.Next(100) == 0)));
}

static double Best(Frame table, int runs) => Enumerable.Range(0, runs).Min(_ =>
{
    GC.Collect();
    long start = Stopwatch.GetTimestamp();
    table.Repair(new FrameRepairOptions { Level = RepairLevel.Full });
    return Stopwatch.GetElapsedTime(start).TotalSeconds;
});
