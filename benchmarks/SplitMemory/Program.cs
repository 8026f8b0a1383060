using System.Diagnostics;
using SplitMemory;
using TypedFrames;

// Splits a 2 GB CSV with a unique integer key, from C# and from the tool, each in a process of its own, and prints its peak memory.
if (args is ["--library", string input, string validPath, string invalidPath])
{
    using FrameWriter valid = new(validPath), invalid = new(invalidPath);
    await foreach (SplitResult<Frame<Sale>> batch in Sale.SplitBatchesAsync(input))
    {
        await valid.AppendAsync(batch.Valid);
        await invalid.AppendAsync(batch.Invalid);
    }

    await invalid.CommitAsync();
    await valid.CommitAsync();
    return 0;
}

string folder = Directory.CreateTempSubdirectory("split-memory-").FullName;
try
{
    string In(string name) => Path.Combine(folder, name);
    Sale.WriteFile(In("sales.csv"), 2L << 30);
    FrameContract.Of<Sale>().Save(In("sale.yaml"));
    long rows = Sale.Validate(In("sales.csv")).RowCount;
    double budget = 400 + 24 * rows / 1e6;
    (string Name, string[] Command)[] runs =
    [
        ("C#", [typeof(Sale).Assembly.Location, "--library", In("sales.csv"), In("valid.csv"), In("invalid.csv")]),
        ("tool", [Path.Combine(AppContext.BaseDirectory, "TypedFrames.Cli.dll"), "validate", In("sales.csv"), "-c", In("sale.yaml"), "--valid", In("valid.csv"), "--invalid", In("invalid.csv")]),
    ];
    bool passed = true;
    foreach ((string name, string[] command) in runs)
    {
        (double megabytes, double seconds) = Measure(command);
        long written = File.ReadLines(In("valid.csv")).LongCount() + File.ReadLines(In("invalid.csv")).LongCount() - 2;
        Console.WriteLine($"{name}: {written:N0} of {rows:N0} rows in {seconds:F1} s, peak {megabytes:F0} MB of {budget:F0} MB allowed");
        passed &= written == rows && megabytes < budget;
        File.Delete(In("valid.csv"));
    }

    return passed ? 0 : 1;
}
finally
{
    Directory.Delete(folder, recursive: true);
}

// The system keeps the high-water mark, so looking now and then misses only the last moments.
static (double Megabytes, double Seconds) Measure(string[] command)
{
    long start = Stopwatch.GetTimestamp(), peak = 0;
    using Process process = Process.Start(new ProcessStartInfo("dotnet", command) { RedirectStandardOutput = true })!;
    process.BeginOutputReadLine();
    while (!process.WaitForExit(20))
    {
        try
        {
            process.Refresh();
            peak = Math.Max(peak, process.PeakWorkingSet64);
        }
        catch (InvalidOperationException)
        {
            // It has just ended.
        }
    }

    return (peak / 1e6, Stopwatch.GetElapsedTime(start).TotalSeconds);
}
