using Apache.Arrow;
using TypedFrames;

// How often the verdict is "drifted" on seeded tables: when nothing has changed, and when one column of five has.
const double MostFalseAlarms = 0.05;
var random = new Random(1);
bool passed = true;
foreach ((int columns, int rows, int trials) in (ReadOnlySpan<(int, int, int)>)[(5, 200, 2000), (5, 2_000, 400), (50, 200, 1000), (50, 2_000, 100), (500, 200, 2000), (500, 2_000, 20)])
{
    double rate = Rate(trials, () => (Table(rows, columns, default), Table(rows, columns, default)));
    Console.WriteLine($"no change, {columns} columns, {rows:N0} rows: {rate:P1} of {trials} tables");
    passed &= rate <= MostFalseAlarms;
}

(string Name, Change Change)[] changes =
[
    ("mean +0.1 deviations", new(Mean: 0.1)), ("mean +0.3 deviations", new(Mean: 0.3)), ("mean +0.5 deviations", new(Mean: 0.5)),
    ("spread +25%", new(Spread: 0.25)), ("spread +50%", new(Spread: 0.5)), ("a category from 25% to 35%", new(Mix: 0.1)), ("a category from 25% to 45%", new(Mix: 0.2)),
];
foreach ((string name, Change change) in changes)
{
    (int Rows, int Trials)[] sizes = [(200, 400), (2_000, 100), (200_000, 10)];
    Console.WriteLine($"{name}: {string.Join(", ", sizes.Select(size => $"{Rate(size.Trials, () => (Table(size.Rows, 5, default), Table(size.Rows, 5, change))):P0} at {size.Rows:N0} rows"))}");
}

return passed ? 0 : 1;

static double Rate(int trials, Func<(Frame Reference, Frame Current)> make) =>
    Enumerable.Range(0, trials).Select(_ => make()).Count(pair => pair.Current.DriftFrom(pair.Reference).Drifted) / (double)trials;

// Each five columns are a normal one, a category, a skewed one, a count, and a normal one with nulls.
Frame Table(int rows, int columns, Change change)
{
    string[] categories = ["a", "b", "c", "d"];
    double Normal() => Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble());
    IArrowArray Numbers(Func<double?> next) => Enumerable.Range(0, rows).Aggregate(new DoubleArray.Builder(), (values, _) => values.Append(next())).Build();
    IArrowArray Column(int at) => (at % 5) switch
    {
        0 => Numbers(() => change.Mean + (1 + change.Spread) * Normal()),
        1 => new StringArray.Builder().AppendRange(Enumerable.Range(0, rows).Select(_ => categories[random.NextDouble() < 0.25 + change.Mix ? 0 : random.Next(1, 4)])).Build(),
        2 => Numbers(() => Math.Exp(Normal())),
        3 => Numbers(() => Math.Floor(-3 * Math.Log(1 - random.NextDouble()))),
        _ => Numbers(() => random.Next(5) == 0 ? null : Normal()),
    };
    using RecordBatch batch = Enumerable.Range(0, columns).Aggregate(new RecordBatch.Builder(), (table, at) => table.Append($"c{at}", nullable: true, Column(at))).Build();
    return Frame.Read(batch);
}

internal readonly record struct Change(double Mean = 0, double Spread = 0, double Mix = 0);
