using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace TypedFrames.Foundation;

/// <summary>
/// One call of a verb: its threads, its cancellation and its notices. Each verb is written once, as
/// async code. In a blocking job every await is already complete, so it never leaves its thread.
/// </summary>
internal sealed class Job(FrameOptions? options, bool isAsync, CancellationToken cancellation)
{
    private readonly List<FrameNotice> notices = [];
    private HashSet<string>? said;

    public bool IsAsync { get; } = isAsync;

    public CancellationToken Cancellation { get; } = cancellation;

    public Scheduler Scheduler { get; } = new(options?.MaxThreads ?? Environment.ProcessorCount);

    public string TemporaryFolder => options?.TemporaryFolder ?? Path.GetTempPath();

    public IReadOnlyList<FrameNotice> Notices => notices;

    public Action<FrameNotice>? OnNotice { get; set; }

    public bool IsSideTask { get; private init; }

    public static T Run<T>(FrameOptions? options, Func<Job, ValueTask<T>> work, CancellationToken cancellation) =>
        Completed(work(new Job(options, isAsync: false, cancellation)));

    // Task.Run keeps the computing off the caller's thread, which may be a UI's.
    public static Task<T> RunAsync<T>(FrameOptions? options, Func<Job, ValueTask<T>> work, CancellationToken cancellation) =>
        Task.Run(() => work(new Job(options, isAsync: true, cancellation)).AsTask(), cancellation);

    public static IEnumerable<T> Enumerate<T>(FrameOptions? options, Func<Job, IAsyncEnumerable<T>> work, CancellationToken cancellation)
    {
        IAsyncEnumerator<T> items = work(new Job(options, isAsync: false, cancellation)).GetAsyncEnumerator(CancellationToken.None);
        try
        {
            while (Completed(items.MoveNextAsync()))
            {
                yield return items.Current;
            }
        }
        finally
        {
            Completed(DisposeAsync(items));
        }
    }

    public static async IAsyncEnumerable<T> EnumerateAsync<T>(FrameOptions? options, Func<Job, IAsyncEnumerable<T>> work, [EnumeratorCancellation] CancellationToken cancellation)
    {
        await Task.CompletedTask.ConfigureAwait(ConfigureAwaitOptions.ForceYielding);
        await foreach (T item in work(new Job(options, isAsync: true, cancellation)).ConfigureAwait(false))
        {
            yield return item;
            await Task.CompletedTask.ConfigureAwait(ConfigureAwaitOptions.ForceYielding);
        }
    }

    /// <summary>A job for a side task, which shares this one's way of waiting but has no progress and no notices to give.</summary>
    public Job Quiet() => new(options is null ? null : options with { Progress = null }, IsAsync, Cancellation) { IsSideTask = true };

    public void Notice(string code, string message)
    {
        // A file that is opened twice says the same twice.
        if ((said ??= []).Add(message))
        {
            notices.Add(new FrameNotice(code, message));
            OnNotice?.Invoke(notices[^1]);
        }
    }

    public void ReportProgress(long rows, double? fraction) => options?.Progress?.Report(new FrameProgress(rows, fraction));

    /// <summary>Fills the buffer, unless the stream ends first.</summary>
    public ValueTask<int> FillAsync(Stream stream, Memory<byte> buffer) => IsAsync
        ? stream.ReadAtLeastAsync(buffer, buffer.Length, throwOnEndOfStream: false, Cancellation)
        : new ValueTask<int>(stream.ReadAtLeast(buffer.Span, buffer.Length, throwOnEndOfStream: false));

    public ValueTask WriteAsync(Stream stream, ReadOnlyMemory<byte> bytes) =>
        Either(() => stream.Write(bytes.Span), () => stream.WriteAsync(bytes, Cancellation).AsTask());

    /// <summary>Calls whichever twin of an operation suits this job.</summary>
    public ValueTask Either(Action blocking, Func<Task> asynchronous)
    {
        if (IsAsync)
        {
            return new ValueTask(asynchronous());
        }

        blocking();
        return ValueTask.CompletedTask;
    }

    private static async ValueTask<bool> DisposeAsync(IAsyncDisposable disposable)
    {
        await disposable.DisposeAsync().ConfigureAwait(false);
        return true;
    }

    public static T Completed<T>(ValueTask<T> task) =>
        task.IsCompleted ? task.GetAwaiter().GetResult() : throw new UnreachableException("A blocking job awaited something unfinished.");
}
