using System.Diagnostics;
using TypedFrames;

if (args is not [string path])
{
    Console.Error.WriteLine("Usage: Generating CONTRACT");
    return 2;
}

const int Rows = 1_000_000;
FrameContract contract = FrameContract.Load(path);
string file = Path.Combine(Path.GetTempPath(), $"{Guid.NewGuid():N}.csv");
try
{
    double first = Time(() => contract.Generate(Rows));
    contract.Generate(Rows).Write(file);

    // In turns, so that a busy moment costs each the same.
    (double Generating, double Reading)[] rounds = [.. Enumerable.Range(0, 12).Select(seed => (Time(() => contract.Generate(Rows, seed)), Time(() => contract.Read(file))))];
    (double generating, double reading) = (rounds.Min(round => round.Generating), rounds.Min(round => round.Reading));
    Console.WriteLine($"{Rows:N0} rows: generated in {generating:F3} s ({first:F2} s the first time), read from CSV in {reading:F3} s, which is {generating / reading:F2} times as long");
    return 0;
}
finally
{
    File.Delete(file);
}

static double Time(Action work)
{
    long start = Stopwatch.GetTimestamp();
    work();
    return Stopwatch.GetElapsedTime(start).TotalSeconds;
}
