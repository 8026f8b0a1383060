using System.Diagnostics;
using SplitMemory;
using TypedFrames;

// Splits a 2 GB CSV with a unique integer key, from C# and from the tool, each in a process of its own, and prints its peak memory.
// Then converts and validates it with no check that needs whole columns, after a last row that widens the key's type.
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
    string tool = Path.Combine(AppContext.BaseDirectory, "TypedFrames.Cli.dll");
    double budget = 400 + 24 * rows / 1e6;
    (string Name, string[] Command)[] runs =
    [
        ("C#", [typeof(Sale).Assembly.Location, "--library", In("sales.csv"), In("valid.csv"), In("invalid.csv")]),
        ("tool", [tool, "validate", In("sales.csv"), "-c", In("sale.yaml"), "--valid", In("valid.csv"), "--invalid", In("invalid.csv")]),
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

    File.AppendAllText(In("sales.csv"), "0.5,1,Paid,2024-01-15,last@example.com\n");
    File.WriteAllText(In("rows.yaml"), "formatVersion: 1\ncolumns: { id: { type: float64 }, amount: { type: float64, checks: [{ between: [0, 10000] }] }, day: { type: date }, contact: { type: string, checks: [email] } }");
    foreach (string[] words in (string[][])[["convert", In("sales.csv"), In("out.arrow")], ["convert", In("sales.csv"), In("out.parquet")], ["validate", In("sales.csv"), "-c", In("rows.yaml")]])
    {
        (double megabytes, double seconds) = Measure([tool, .. words]);
        bool isWhole = words[0] == "validate" || Frame.ReadBatches(words[2]).Aggregate((Rows: 0L, Last: 0.0), (all, batch) => (all.Rows + batch.RowCount, batch.Get<double>("id")[batch.RowCount - 1])) == (rows + 1, 0.5);
        Console.WriteLine($"{words[0]} {Path.GetFileName(words[^1])}: {seconds:F1} s, peak {megabytes:F0} MB of 400 MB allowed{(isWhole ? "" : ", but rows are lost")}");
        passed &= isWhole && megabytes < 400;
        File.Delete(In("out.arrow"));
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

    return process.ExitCode > 1 ? throw new InvalidOperationException($"{command[1]} could not run.") : (peak / 1e6, Stopwatch.GetElapsedTime(start).TotalSeconds);
}
