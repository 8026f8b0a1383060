namespace TypedFrames.Foundation;

internal static class OrderedWork
{
    private const int ItemsPerThread = 3;

    /// <summary>
    /// Works on a bounded number of items at once and yields the results in the order of the items,
    /// errors included, so that nothing depends on the number of threads.
    /// </summary>
    public static async IAsyncEnumerable<TResult> MapAsync<TItem, TResult>(this Job job, IAsyncEnumerable<TItem> items, Func<TItem, TResult> work)
    {
        int window = job.Scheduler.Threads == 1 ? 1 : job.Scheduler.Threads * ItemsPerThread;
        var started = new Queue<Task<TResult>>();
        bool abandoned = false, more = true;
        IAsyncEnumerator<TItem> source = items.GetAsyncEnumerator();
        try
        {
            while (true)
            {
                job.Cancellation.ThrowIfCancellationRequested();
                while (more && started.Count < window)
                {
                    try
                    {
                        if (more = await source.MoveNextAsync().ConfigureAwait(false))
                        {
                            TItem item = source.Current;
                            started.Enqueue(job.Scheduler.Start(() => Volatile.Read(ref abandoned) ? default! : work(item)));
                        }
                    }
                    catch (FrameException error)
                    {
                        started.Enqueue(Task.FromException<TResult>(error));
                        more = false;
                    }
                }

                if (!started.TryDequeue(out Task<TResult>? next))
                {
                    yield break;
                }

                yield return await job.Scheduler.FinishAsync(next, job.IsAsync).ConfigureAwait(false);
            }
        }
        finally
        {
            // Nothing may still be running the user's checks once the verb has returned.
            Volatile.Write(ref abandoned, true);
            foreach (Task<TResult> task in started)
            {
                await SettleAsync(job, task).ConfigureAwait(false);
            }

            await source.DisposeAsync().ConfigureAwait(false);
        }
    }

    private static async ValueTask SettleAsync<TResult>(Job job, Task<TResult> task)
    {
        try
        {
            await job.Scheduler.FinishAsync(task, job.IsAsync).ConfigureAwait(false);
        }
        catch (Exception) when (task.IsFaulted)
        {
            // An earlier error is already on its way to the caller, or the caller has stopped asking.
        }
    }
}
