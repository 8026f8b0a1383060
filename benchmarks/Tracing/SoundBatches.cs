using TypedFrames;

/// <summary>How often a pipeline fails a batch that has nothing wrong with it: rows drawn from the same table as its training data.</summary>
internal static class SoundBatches
{
    private const int BatchesOfEachSize = 10;

    private static readonly string[] Tables = ["taxis", "titanic", "bike-hour", "winequality-white", "nycflights13-planes", "nycflights13-weather"];
    private static readonly int[] Sizes = [1, 10, 100, 400];

    public static void Measure(string corpus, bool printsEach)
    {
        var results = Tables.SelectMany(name =>
        {
            Frame rows = Damage.Shuffled(Frame.Read(Path.Combine(corpus, "tables", $"{name}.csv")), new Random(0));
            long training = Math.Min(5000, rows.RowCount / 2);
            FramePipeline pipeline = FramePipeline.Fit(rows.Take(training), new() { OnFailure = FailureAction.Report });
            return from size in Sizes
                   from seed in Enumerable.Range(0, BatchesOfEachSize)
                   select (Table: name, Size: size, Result: pipeline.Run(rows.Skip(training).Sample(size, seed)));
        }).ToList();
        foreach ((string table, int size, PipelineResult result) in results.Where(each => printsEach && !each.Result.Passed))
        {
            Console.WriteLine($"{table}, {size} rows: {string.Join("; ", result.Failures)}");
        }

        Console.WriteLine("| Rows | Batches | Failed | Excellent |");
        foreach (IGrouping<int, PipelineResult> size in results.GroupBy(each => each.Size, each => each.Result))
        {
            Console.WriteLine($"| {size.Key} | {size.Count()} | {size.Count(result => !result.Passed)} | {size.Count(result => result.Health.Band == HealthBand.Excellent)} |");
        }
    }
}
