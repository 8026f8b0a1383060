using System.Diagnostics;
using Peers;
using TypedFrames;
using static Stress.Orders;

namespace Stress;

/// <summary>What validation allocates, and what keys hold.</summary>
internal static class KeyMemory
{
    private const int Keys = 20_000_000;
    private const int Budget = 32_000_000;

    private static readonly FrameContract Unique = FrameContract.Parse("formatVersion: 1\ncolumns: { id: { type: int64, checks: [unique] } }");
    private static readonly FrameContract Foreign = FrameContract.Parse("formatVersion: 1\ncolumns: { id: { type: int64, checks: [{ references: id, table: Other }] } }");

    public static IEnumerable<Figure> Measure()
    {
        const int Rows = 5_000_000;
        Action validate = Validating(FrameContract.Of<Order>(), Frame.From(Clean(Rows)));
        validate();
        long before = GC.GetTotalAllocatedBytes(precise: true);
        validate();

        // The smallest object is 24 bytes, so this allows for none but those of each batch.
        yield return new Figure("bytes allocated for each row", (double)(GC.GetTotalAllocatedBytes(precise: true) - before) / Rows, Most: 1);

        Action scattered = Validating(Unique, Ids(Rows, Scattered));
        foreach ((string name, Func<long, long> key) in new (string, Func<long, long>)[] { ("in order", row => row), ("of high bits only", row => row << 40), ("with equal halves", row => row << 32 | row) })
        {
            yield return Figure.Ratio($"keys {name} against scattered ones", Validating(Unique, Ids(Rows, key)), scattered) with { Most = 2 };
        }

        var tight = new FrameValidationOptions { MemoryBudget = 1_000_000 };
        yield return Figure.Ratio("spilling one key in every row against scattered ones", Validating(Unique, Ids(Rows, _ => 7), passes: false, tight), Validating(Unique, Ids(Rows, Scattered), options: tight)) with { Most = 2 };

        // Memory that one case has freed would hide what the next one takes.
        foreach (string part in (string[])["unique", "foreign", "unique-budget", "foreign-budget"])
        {
            using Process alone = Process.Start(Environment.ProcessPath!, ["memory", part]);
            alone.WaitForExit();
            if (alone.ExitCode != 0)
            {
                yield return new Figure($"the exit code of '{part}'", alone.ExitCode, Most: 0);
            }
        }
    }

    public static IEnumerable<Figure> MeasureAlone(string part, string folder)
    {
        bool spills = part.EndsWith("-budget", StringComparison.Ordinal);
        FrameContract contract = part.StartsWith("unique", StringComparison.Ordinal) ? Unique : Foreign;
        Action Run(Frame ids) => Validating(contract, ids, options: new() { Related = new FrameSet().Add("Other", ids), MemoryBudget = spills ? Budget : null, TemporaryFolder = folder });
        Action validate = Run(Ids(Keys, Scattered));
        Run(Ids(1000, Scattered))();
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);

        (long before, long peak, long start) = (Environment.WorkingSet, 0, Stopwatch.GetTimestamp());
        Task running = Task.Factory.StartNew(validate, TaskCreationOptions.LongRunning);
        while (!running.Wait(2))
        {
            peak = Math.Max(peak, Environment.WorkingSet - before);
        }

        string name = $"{part}, {Keys:N0} keys in {Stopwatch.GetElapsedTime(start).TotalSeconds:F2} s";

        // The rest of the run, the collector's young generation above all, is outside the budget.
        yield return spills ? new Figure($"{name}, MB with a budget of {Budget / 1e6}", peak / 1e6, Most: 3 * Budget / 1e6) : new Figure($"{name}, bytes a key", (double)peak / Keys, Most: 24);
    }

    private static long Scattered(long row) => row * 2_654_435_761 % 1_000_000_000_039;

    private static Frame Ids(int count, Func<long, long> key) => Frame.From(Enumerable.Range(0, count).Select(row => new { id = key(row) })).Select("id");
}
