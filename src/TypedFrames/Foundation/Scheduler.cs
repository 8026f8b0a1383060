using System.Collections.Concurrent;

namespace TypedFrames.Foundation;

/// <summary>
/// Runs a job's work on at most a given number of threads, the caller's among them. The caller takes
/// work itself while it waits, so a job finishes even when the thread pool has nobody to spare.
/// </summary>
internal sealed class Scheduler(int threads) : IThreadPoolWorkItem
{
    private readonly ConcurrentQueue<Task> waiting = new();
    private int helpers;

    public int Threads => threads;

    public Task<T> Start<T>(Func<T> work)
    {
        var task = new Task<T>(work, TaskCreationOptions.RunContinuationsAsynchronously);

        // One item alone is quicker done by the caller than handed over.
        bool hasCompany = !waiting.IsEmpty;
        waiting.Enqueue(task);
        if (hasCompany && Volatile.Read(ref helpers) < threads - 1)
        {
            Interlocked.Increment(ref helpers);
            ThreadPool.UnsafeQueueUserWorkItem(this, preferLocal: false);
        }

        return task;
    }

    public ValueTask<T> FinishAsync<T>(Task<T> task, bool isAsync)
    {
        while (!task.IsCompleted && TryRunOne())
        {
        }

        return isAsync ? new ValueTask<T>(task) : new ValueTask<T>(task.GetAwaiter().GetResult());
    }

    void IThreadPoolWorkItem.Execute()
    {
        while (TryRunOne())
        {
        }

        Interlocked.Decrement(ref helpers);
    }

    private bool TryRunOne()
    {
        if (!waiting.TryDequeue(out Task? task))
        {
            return false;
        }

        task.RunSynchronously(TaskScheduler.Default);
        return true;
    }
}
