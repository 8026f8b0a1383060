namespace TypedFrames.Foundation;

/// <summary>Numbered pieces of work in memory, on every core. Results and errors come in the order of the pieces.</summary>
internal static class Workers
{
    private static readonly AsyncLocal<int?> Cap = new();

    /// <summary>Keeps to a job's threads until the calling async method returns.</summary>
    public static void KeepTo(Job job) => Cap.Value = job.Scheduler.Threads;

    public static T[] Map<T>(int count, Func<int, T> work)
    {
        if (count == 1)
        {
            return [work(0)];
        }

        var scheduler = new Scheduler(Cap.Value ?? Environment.ProcessorCount);
        Task<T>[] pieces = [.. Enumerable.Range(0, count).Select(piece => scheduler.Start(() => work(piece)))];
        return Array.ConvertAll(pieces, piece => Job.Completed(scheduler.FinishAsync(piece, isAsync: false)));
    }

    public static void For(int count, Action<int> work) => Map(count, piece =>
    {
        work(piece);
        return true;
    });

    /// <summary>Hands each result to the caller's thread, with only a few under way at once. A piece's arena lasts until it has been taken.</summary>
    public static void InOrder<T>(int count, Func<int, Arena, T> work, Action<int, T> take)
    {
        (int, Arena, T) Start(int piece)
        {
            var arena = new Arena();
            return (piece, arena, work(piece, arena));
        }

        foreach ((int piece, Arena arena, T result) in Job.Enumerate(new Capped { MaxThreads = Cap.Value }, job => job.MapAsync(AsyncEnumerable.Range(0, count), Start), CancellationToken.None))
        {
            take(piece, result);
            arena.Dispose();
        }
    }

    private sealed record Capped : FrameOptions;
}
