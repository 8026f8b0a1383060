using System.Diagnostics;
using System.Diagnostics.Metrics;

namespace TypedFrames.Foundation;

/// <summary>What telemetry is told of a verb's result. It has no room for a value, a path or a message.</summary>
/// <param name="Rows">The rows that the verb went through, if it knows.</param>
/// <param name="Findings">Failures, drifted columns, suspect cells, changed cells or faulty rows, if it looks for any.</param>
/// <param name="Passed">The verdict on the data.</param>
/// <param name="Contract">The name of the contract that it ran.</param>
internal readonly record struct Observation(long? Rows, long? Findings = null, bool Passed = true, string? Contract = null);

/// <summary>An exception that is a verdict on the data, and no fault of the run.</summary>
internal interface IObservedFailure
{
    Observation Observation { get; }
}

/// <summary>A span and some counts for each call of a verb. With no listener, the work is called as it is.</summary>
internal static class Telemetry
{
    private const string Name = nameof(TypedFrames);

    private static readonly ActivitySource Spans = new(Name);
    private static readonly Meter Meter = new(Name);
    private static readonly Counter<long> Calls = Meter.CreateCounter<long>("typedframes.calls", "{call}", "Calls of a verb that have ended.");
    private static readonly Counter<long> Rows = Meter.CreateCounter<long>("typedframes.rows", "{row}", "Rows that a verb went through.");
    private static readonly Counter<long> Findings = Meter.CreateCounter<long>("typedframes.findings", "{finding}", "Failures, drifted columns, suspect cells, changed cells or faulty rows.");
    private static readonly Histogram<double> Duration = Meter.CreateHistogram(
        "typedframes.duration", "s", "How long a verb took.", tags: null, new InstrumentAdvice<double> { HistogramBucketBoundaries = [0.001, 0.005, 0.025, 0.1, 0.5, 2.5, 10, 60, 300] });

    public static ValueTask<T> ObserveAsync<T>(this Job job, string verb, Func<ValueTask<T>> work, Func<T, Observation> describe) =>
        IsHeard(job) ? RecordAsync(verb, work, describe) : work();

    /// <summary>One span for all the batches. Each is described together with what was observed before it.</summary>
    public static IAsyncEnumerable<T> Observe<T>(this Job job, string verb, IAsyncEnumerable<T> batches, Func<Observation, T, Observation> describe) =>
        IsHeard(job) ? RecordAsync(verb, batches, describe) : batches;

    // A side task is part of its verb, and would count the same rows twice.
    private static bool IsHeard(Job job) => !job.IsSideTask && (Spans.HasListeners() || Calls.Enabled || Rows.Enabled || Findings.Enabled || Duration.Enabled);

    private static async ValueTask<T> RecordAsync<T>(string verb, Func<ValueTask<T>> work, Func<T, Observation> describe)
    {
        using var call = new Call(verb);
        T result = await call.WatchAsync(work).ConfigureAwait(false);
        call.Seen = describe(result);
        return result;
    }

    private static async IAsyncEnumerable<T> RecordAsync<T>(string verb, IAsyncEnumerable<T> batches, Func<Observation, T, Observation> describe)
    {
        using var call = new Call(verb);
        IAsyncEnumerator<T> items = batches.GetAsyncEnumerator();
        await using (items.ConfigureAwait(false))
        {
            while (await call.WatchAsync(items.MoveNextAsync).ConfigureAwait(false))
            {
                call.Seen = describe(call.Seen, items.Current);
                yield return items.Current;
            }
        }
    }

    private sealed class Call(string verb) : IDisposable
    {
        private readonly Activity? span = Spans.StartActivity($"typedframes.{verb}");
        private readonly long start = Stopwatch.GetTimestamp();
        private Exception? fault;

        public Observation Seen { get; set; } = new(Rows: null);

        public async ValueTask<T> WatchAsync<T>(Func<ValueTask<T>> work)
        {
            try
            {
                return await work().ConfigureAwait(false);
            }
            catch (Exception error)
            {
                (Seen, fault) = error is IObservedFailure failure ? (failure.Observation, null) : (Seen, error);
                throw;
            }
        }

        public void Dispose()
        {
            TagList tags = Tags();
            Calls.Add(1, tags);
            Duration.Record(Stopwatch.GetElapsedTime(start).TotalSeconds, tags);
            foreach ((Counter<long> counter, long? count) in (ReadOnlySpan<(Counter<long>, long?)>)[(Rows, Seen.Rows), (Findings, Seen.Findings)])
            {
                if (count is { } known)
                {
                    counter.Add(known, tags);
                    span?.SetTag(counter.Name, known);
                }
            }

            foreach ((string key, object? value) in tags)
            {
                span?.SetTag(key, value);
            }

            span?.SetStatus(fault is null or OperationCanceledException ? ActivityStatusCode.Unset : ActivityStatusCode.Error).Dispose();
        }

        private TagList Tags()
        {
            string outcome = fault switch { null => Seen.Passed ? "ok" : "failed", OperationCanceledException => "cancelled", _ => "error" };
            var tags = new TagList { { "typedframes.verb", verb }, { "typedframes.outcome", outcome } };
            if (Seen.Contract is { } contract)
            {
                tags.Add("typedframes.contract", contract);
            }

            if (fault is not (null or OperationCanceledException))
            {
                tags.Add("error.type", (fault as FrameException)?.Code ?? fault.GetType().FullName);
            }

            return tags;
        }
    }
}
