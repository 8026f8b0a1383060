namespace TypedFrames.Foundation;

/// <summary>
/// Runs a job's work on at most a given number of threads, the caller's among them. The caller takes
/// work itself while it waits, so a job finishes even when the thread pool has nobody to spare.
/// </summary>
internal sealed class Scheduler(int threads) : IThreadPoolWorkItem
{
    private readonly Queue<Task> waiting = new();
    private readonly Lock turn = new();
    private int helpers;

    public int Threads => threads;

    public Task<T> Start<T>(Func<T> work)
    {
        var task = new Task<T>(work, TaskCreationOptions.RunContinuationsAsynchronously);
        bool needsHelper;
        lock (turn)
        {
            // One item alone is quicker done by the caller than handed over.
            waiting.Enqueue(task);
            helpers += (needsHelper = waiting.Count > 1 && helpers < threads - 1) ? 1 : 0;
        }

        if (needsHelper)
        {
            ThreadPool.UnsafeQueueUserWorkItem(this, preferLocal: false);
        }

        return task;
    }

    public ValueTask<T> FinishAsync<T>(Task<T> task, bool isAsync)
    {
        while (!task.IsCompleted && TryRunOne(isHelper: false))
        {
        }

        return isAsync ? new ValueTask<T>(task) : new ValueTask<T>(task.GetAwaiter().GetResult());
    }

    void IThreadPoolWorkItem.Execute()
    {
        while (TryRunOne(isHelper: true))
        {
        }
    }

    private bool TryRunOne(bool isHelper)
    {
        Task? task;
        lock (turn)
        {
            // A helper leaves in the same step in which it finds nothing, so that no new work counts on it.
            helpers -= !waiting.TryDequeue(out task) && isHelper ? 1 : 0;
        }

        task?.RunSynchronously(TaskScheduler.Default);
        return task is not null;
    }
}
