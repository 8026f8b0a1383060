using System.Collections.Concurrent;
using System.Diagnostics;
using System.Diagnostics.Metrics;

namespace TypedFrames.TrackingTests;

/// <summary>Listeners hear the whole process, so each test keeps only what happens under its own trace.</summary>
public sealed class TelemetryTests : IDisposable
{
    private static readonly RepairPlan Plan = Reports.After.Repair().Plan;
    private static readonly ProfileReport Profile = Reports.Before.Profile();

    private static readonly Dictionary<string, (Func<string, object> Call, string Span)> Verbs = new()
    {
        ["validate"] = (path => Order.Validate(path), "validate failed Order 200 38"),
        ["validate async"] = (_ => Order.ValidateAsync(Reports.Before), "validate ok Order 200 0"),
        ["read"] = (path => Frame.Read(path), "read ok  200 "),
        ["read typed"] = (_ => Reports.Before.As<Order>(), "read ok Order 200 0"),
        ["read invalid"] = (path => Assert.Throws<FrameValidationException>(() => Frame.Read<Order>(path)), "read failed Order 200 38"),
        ["read batches"] = (path => Frame.ReadBatches(path).ToList(), "read ok  200 "),
        ["read typed batches"] = (_ => Frame.ReadBatchesAsync<Order>(Reports.Before).ToListAsync().AsTask(), "read ok Order 200 "),
        ["split"] = (path => Order.Split(path), "split failed Order 200 38"),
        ["split batches"] = (path => Order.SplitBatches(path).ToList(), "split failed Order 200 38"),
        ["write"] = (path => Reports.After.WriteAsync(path), "write ok  200 "),
        ["append"] = (_ => new FrameWriter(Stream.Null).AppendAsync(Reports.After), "write ok  200 "),
        ["profile"] = (path => FrameSource.From(path).Profile(), "profile ok  200 "),
        ["learn"] = (path => FrameContract.Learn(path), "learn ok Table  "),
        ["drift"] = (path => FrameSource.From(path).DriftFrom(Reports.Before), "drift failed  200 1"),
        ["drift of profiles"] = (_ => Profile.DriftFrom(Profile), "drift ok  200 0"),
        ["detect"] = (_ => Reports.Before.Detect(), "detect ok  200 0"),
        ["repair"] = (_ => Reports.After.Repair(), "repair ok  200 1"),
        ["apply"] = (_ => Plan.Apply(Reports.After), "repair ok  200 1"),
        ["trace"] = (_ => Reports.Before.Trace(new() { Prediction = "amount" }), "trace ok  200 0"),
    };

    private readonly Scratch scratch = new();
    private readonly ConcurrentQueue<Activity> spans = [];
    private readonly ConcurrentQueue<(string Name, double Value, string Tags)> counts = [];
    private readonly ActivityTraceId trace = ActivityTraceId.CreateRandom();
    private readonly ActivityListener tracer;
    private readonly MeterListener meter = new();
    private readonly string path;

    public TelemetryTests()
    {
        path = scratch.PathOf("orders.csv");
        Reports.After.Write(path);
        GC.KeepAlive(Verbs);
        tracer = new ActivityListener
        {
            ShouldListenTo = source => source.Name == "TypedFrames",
            Sample = (ref options) => options.TraceId == trace ? ActivitySamplingResult.AllData : ActivitySamplingResult.None,
            ActivityStopped = span => Keep(span.TraceId, spans, span),
        };
        ActivitySource.AddActivityListener(tracer);
        meter.InstrumentPublished = (instrument, listener) =>
        {
            if (instrument.Meter.Name == "TypedFrames")
            {
                listener.EnableMeasurementEvents(instrument);
            }
        };
        meter.SetMeasurementEventCallback<long>((instrument, value, tags, _) => Count(instrument, value, tags));
        meter.SetMeasurementEventCallback<double>((instrument, value, tags, _) => Count(instrument, value, tags));
        meter.Start();
    }

    public static TheoryData<string> Names { get; } = [.. Verbs.Keys];

    public void Dispose()
    {
        tracer.Dispose();
        meter.Dispose();
        scratch.Dispose();
    }

    [Theory, MemberData(nameof(Names))]
    public async Task A_verb_gives_one_span_under_its_callers_and_counts_to_match(string name)
    {
        using Activity caller = Start();

        await (Verbs[name].Call(path) as Task ?? Task.CompletedTask);

        Activity span = Assert.Single(spans);
        double? Counted(string counter) => counts.Where(count => count.Name == $"typedframes.{counter}").Select(count => (double?)count.Value).SingleOrDefault();
        Assert.Equal(Verbs[name].Span, Spelt(span));
        Assert.Equal(($"typedframes.{span.GetTagItem("typedframes.verb")}", caller.SpanId, ActivityStatusCode.Unset), (span.OperationName, span.ParentSpanId, span.Status));
        Assert.Equal((1, (long?)span.GetTagItem("typedframes.rows"), (long?)span.GetTagItem("typedframes.findings")), (Counted("calls"), Counted("rows"), Counted("findings")));
        Assert.NotNull(Counted("duration"));
        Assert.Same(caller, Activity.Current);
        Assert.DoesNotMatch($"{Reports.Secret}|orders.csv", string.Join(' ', [.. span.TagObjects.Select(tag => $"{tag}"), .. counts.Select(count => count.Tags)]));
    }

    [Fact]
    public void A_pipeline_that_throws_has_failed_and_is_no_error()
    {
        using Activity caller = Start();

        PipelineResult result = Assert.Throws<FramePipelineException>(() => FramePipeline.Fit(Reports.Before).Run(Reports.After, new() { OnFailure = FailureAction.Throw })).Result;

        Assert.Equal(["fit ok  200 ", $"pipeline failed  200 {result.Trace.FaultyRows}"], spans.Where(span => span.ParentSpanId == caller.SpanId).Select(Spelt));
        Assert.All(spans, span => Assert.Equal(ActivityStatusCode.Unset, span.Status));
    }

    [Fact]
    public void An_error_gives_its_code_and_not_its_message()
    {
        using Activity caller = Start();

        Assert.Throws<FrameException>(() => Order.Validate(scratch.PathOf("absent.csv")));

        Activity span = Assert.Single(spans);
        Assert.Equal((ActivityStatusCode.Error, null, 0), (span.Status, span.StatusDescription, span.Events.Count()));
        Assert.Equal("[typedframes.verb, validate] [typedframes.outcome, error] [error.type, file-not-found]", string.Join(' ', span.TagObjects));
    }

    [Fact]
    public void Cancelling_is_no_error()
    {
        using Activity caller = Start();

        Assert.ThrowsAny<OperationCanceledException>(() => Order.Validate(path, cancellationToken: new CancellationToken(canceled: true)));

        Assert.Equal(("validate cancelled   ", ActivityStatusCode.Unset), (Spelt(Assert.Single(spans)), spans.Single().Status));
    }

    [Fact]
    public void Batches_that_are_given_up_end_their_span_and_never_become_the_parent_of_their_readers_work()
    {
        using Activity caller = Start();

        foreach (Frame batch in Frame.ReadBatches(path))
        {
            Assert.Same(caller, Activity.Current);
            Assert.Empty(spans);
            break;
        }

        Assert.Equal("read ok  200 ", Spelt(Assert.Single(spans)));
        Assert.Same(caller, Activity.Current);
    }

    [Fact]
    public void Counters_need_no_listener_for_spans()
    {
        tracer.Dispose();
        using Activity caller = Start();

        Order.Validate(path);

        Assert.Contains(("typedframes.findings", 38, "[typedframes.verb, validate] [typedframes.outcome, failed] [typedframes.contract, Order]"), counts);
    }

    private static string Spelt(Activity span) => string.Join(' ', new[] { "verb", "outcome", "contract", "rows", "findings" }.Select(tag => span.GetTagItem($"typedframes.{tag}")));

    private Activity Start() => new Activity("caller").SetParentId(trace, ActivitySpanId.CreateRandom()).Start();

    private void Count(Instrument instrument, double value, ReadOnlySpan<KeyValuePair<string, object>> tags) => Keep(Activity.Current?.TraceId, counts, (instrument.Name, value, string.Join(' ', tags.ToArray())));

    private void Keep<T>(ActivityTraceId? under, ConcurrentQueue<T> kept, T item)
    {
        if (under == trace)
        {
            kept.Enqueue(item);
        }
    }
}
