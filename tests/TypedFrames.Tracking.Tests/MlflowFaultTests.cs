using System.Collections.Concurrent;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;

namespace TypedFrames.TrackingTests;

/// <summary>The faults that a real server cannot be made to have, from a stand-in on loopback.</summary>
public sealed class MlflowFaultTests : IAsyncLifetime
{
    private const string Sound = """{"experiment":{"experiment_id":"1"},"run":{"info":{"run_id":"r","artifact_uri":"mlflow-artifacts://elsewhere.example/1/r/artifacts"}}}""";

    private readonly ConcurrentQueue<(string Path, string Authorization)> calls = [];
    private Func<HttpContext, IResult> fault = _ => null;
    private WebApplication app;

    private MlflowTrackerOptions Options => new() { Server = new($"{app.Urls.Single()}/behind/proxy") };

    public async Task InitializeAsync()
    {
        WebApplicationBuilder builder = WebApplication.CreateSlimBuilder();
        builder.Logging.ClearProviders();
        builder.WebHost.UseUrls("http://127.0.0.1:0");
        app = builder.Build();
        app.Map("/behind/proxy/api/2.0/{**call}", (string call, HttpContext http) =>
        {
            calls.Enqueue((call, http.Request.Headers.Authorization));
            http.Response.Headers.RetryAfter = "0";
            return fault(http) ?? Results.Text(Sound, "application/json");
        });
        await app.StartAsync();
    }

    public async Task DisposeAsync() => await app.DisposeAsync();

    [Theory, InlineData("t0ken", null, "Bearer t0ken"), InlineData(null, "ann", "Basic YW5uOmh1bnRlcjI=")]
    public void Credentials_go_with_every_call_to_the_given_server_and_into_no_message(string? token, string? user, string header)
    {
        MlflowTrackerOptions options = Options with { Token = token, UserName = user, Password = "hunter2" };
        new MlflowTracker(options).Log(Reports.Drift);
        Assert.Equal([header], calls.Select(call => call.Authorization).Distinct());
        Assert.Equal(1, Count("mlflow-artifacts/artifacts/1/r/artifacts/drift/columns.json"));

        fault = http => Results.Json(new { message = $"No entry for {http.Request.Headers.Authorization}\n(hunter2)" }, statusCode: 401);
        FrameException error = Assert.Throws<FrameException>(() => new MlflowTracker(options).Log(Reports.Drift));

        Assert.Equal(("access-denied", false), (error.Code, error.Retryable));
        Assert.Contains(@"***\n(***)", error.Message);
        Assert.DoesNotMatch("t0ken|hunter2|YW5u", $"{error} {options}");
    }

    [Fact]
    public void A_malformed_secret_is_refused_without_being_shown() => Assert.All(
        [() => Options with { Token = "hunter2\nX: y" }, () => Options with { Server = new("http://ann:hunter2@localhost") }],
        (Func<object> make) => Assert.DoesNotContain("hunter2", Assert.Throws<ArgumentException>(make).Message));

    [Theory, InlineData(429, true), InlineData(503, false), InlineData(500, true)]
    public async Task A_busy_server_is_tried_again_and_then_called_retryable(int status, bool blocks)
    {
        var tracker = new MlflowTracker(Options with { Retries = 2 });
        Task Log() => blocks ? Task.Run(() => tracker.Log(Reports.Drift)) : tracker.LogAsync(Reports.Drift);
        fault = _ => calls.Last().Path == "mlflow/runs/log-batch" && Count("mlflow/runs/log-batch") <= 5 ? Results.StatusCode(status) : null;

        FrameException error = await Assert.ThrowsAsync<FrameException>(Log);
        Assert.Equal(("tracker-unavailable", true, 3), (error.Code, error.Retryable, Count("mlflow/runs/log-batch")));

        await Log();
        Assert.Equal((6, 1), (Count("mlflow/runs/log-batch"), Count("mlflow/runs/create")));
    }

    [Theory, InlineData(504, 1), InlineData(429, 4)]
    public void A_run_that_may_have_been_made_is_not_asked_for_again(int status, int attempts)
    {
        fault = _ => calls.Last().Path == "mlflow/runs/create" ? Results.StatusCode(status) : null;

        Assert.True(Assert.Throws<FrameException>(() => new MlflowTracker(Options).Log(Reports.Drift)).Retryable);
        Assert.Equal(attempts, Count("mlflow/runs/create"));
    }

    [Theory, InlineData(200, "<html>Log in</html>"), InlineData(200, "{}"), InlineData(200, "{\"experiment\":[]}"), InlineData(302, ""), InlineData(404, "Not found")]
    public void What_is_not_mlflow_is_never_taken_for_success(int status, string body)
    {
        fault = _ => Results.Text(body, statusCode: status);

        Assert.Contains("does not answer as MLflow does", Assert.Throws<FrameException>(() => new MlflowTracker(Options).Log(Reports.Drift)).Message);
        Assert.Single(calls);
    }

    [Fact]
    public void A_dropped_connection_is_retryable()
    {
        fault = http =>
        {
            http.Abort();
            return Results.Empty;
        };

        FrameException error = Assert.Throws<FrameException>(() => new MlflowTracker(Options with { Retries = 0 }).Log(Reports.Drift));

        Assert.Equal(("tracker-unavailable", true), (error.Code, error.Retryable));
    }

    [Fact]
    public void Cancelling_ends_the_retries()
    {
        using var stop = new CancellationTokenSource();
        fault = _ =>
        {
            stop.Cancel();
            return Results.StatusCode(503);
        };

        Assert.ThrowsAny<OperationCanceledException>(() => new MlflowTracker(Options).Log(Reports.Drift, cancellationToken: stop.Token));
        Assert.Single(calls);
    }

    [Fact]
    public void Mlflows_own_variables_give_the_options()
    {
        (string Name, string Value)[] variables = [("TRACKING_URI", $"{Options.Server}"), ("TRACKING_TOKEN", "t0ken\n"), ("TRACKING_USERNAME", null), ("TRACKING_PASSWORD", null), ("EXPERIMENT_NAME", "x"), ("RUN_ID", "r")];
        Array.ForEach(variables, variable => Environment.SetEnvironmentVariable($"MLFLOW_{variable.Name}", variable.Value));
        try
        {
            Assert.Equal(Options with { Token = "t0ken", Experiment = "x", RunId = "r" }, MlflowTrackerOptions.FromEnvironment());
            Environment.SetEnvironmentVariable("MLFLOW_TRACKING_URI", "postgresql://ann:hunter2@localhost/mlflow");
            Assert.DoesNotContain("hunter2", Assert.Throws<FrameException>(MlflowTrackerOptions.FromEnvironment).Message);
        }
        finally
        {
            Array.ForEach(variables, variable => Environment.SetEnvironmentVariable($"MLFLOW_{variable.Name}", null));
        }
    }

    private int Count(string path) => calls.Count(call => call.Path == path);
}
