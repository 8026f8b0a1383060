using System.Net;
using System.Net.Http.Headers;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using TypedFrames.Foundation;

namespace TypedFrames.Tracking;

/// <summary>Calls MLflow's REST API, again if it is busy, and words its errors.</summary>
internal sealed class MlflowClient(MlflowTrackerOptions options)
{
    private static readonly TimeSpan FirstPause = TimeSpan.FromSeconds(0.5), LongestPause = TimeSpan.FromSeconds(30);

    // A redirect would turn a POST into a GET, and a login page would then pass for success.
    private static readonly HttpClient Shared = new(new SocketsHttpHandler { AllowAutoRedirect = false, UseCookies = false, PooledConnectionLifetime = TimeSpan.FromMinutes(5) });

    private readonly AuthenticationHeaderValue? credentials =
        options.UserName is { } user ? new("Basic", Convert.ToBase64String(Encoding.UTF8.GetBytes($"{user}:{options.Password}")))
        : options.Token is { } token ? new("Bearer", token)
        : null;

    public async ValueTask<JsonNode> GetAsync(string call, string key, string value, Job job) => (await CallAsync(Query(call, key, value), job).ConfigureAwait(false))!;

    /// <summary>Null if there is no such thing.</summary>
    public ValueTask<JsonNode?> FindAsync(string call, string key, string value, Job job) => CallAsync(Query(call, key, value) with { Harmless = "RESOURCE_DOES_NOT_EXIST" }, job);

    public async ValueTask<JsonNode> PostAsync(string call, JsonObject body, Job job, bool mayRepeat = true) => (await CallAsync(Post(call, body) with { MayRepeat = mayRepeat }, job).ConfigureAwait(false))!;

    /// <summary>It is no error if the thing is there already.</summary>
    public ValueTask<JsonNode?> CreateAsync(string call, JsonObject body, Job job) => CallAsync(Post(call, body) with { Harmless = "RESOURCE_ALREADY_EXISTS" }, job);

    public ValueTask<JsonNode?> PutArtifactAsync(string path, string json, Job job) => CallAsync(new(HttpMethod.Put, "an artifact", $"mlflow-artifacts/artifacts/{path}", json), job);

    public string TextOf(JsonNode answer, params string[] path) => Text(answer, path) ?? throw NotMlflow($"an answer has no {path[^1]}");

    private static Call Query(string call, string key, string value) => new(HttpMethod.Get, call, $"mlflow/{call}?{key}={Uri.EscapeDataString(value)}", null);

    private static Call Post(string call, JsonObject body) => new(HttpMethod.Post, call, $"mlflow/{call}", JsonOutput.Spell(body));

    private static string? Text(JsonNode? node, params string[] path) =>
        path.Aggregate(node, (parent, name) => (parent as JsonObject)?[name]) is JsonValue value && value.TryGetValue(out string? text) ? text : null;

    private static JsonObject? Parsed(HttpContent content)
    {
        try
        {
            // The content is buffered by now, so this waits for nothing.
            return JsonNode.Parse(content.ReadAsStream()) as JsonObject;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private async ValueTask<JsonNode?> CallAsync(Call call, Job job)
    {
        for (int attempt = 0; ; attempt++)
        {
            TimeSpan pause = FirstPause * Math.Pow(2, Math.Min(attempt, 10));
            bool wasNotRun = false;
            try
            {
                using HttpResponseMessage response = await SendAsync(call, job).ConfigureAwait(false);
                pause = response.Headers.RetryAfter?.Delta ?? pause;
                wasNotRun = response.StatusCode is HttpStatusCode.TooManyRequests or HttpStatusCode.ServiceUnavailable;
                return Read(call, response);
            }
            catch (FrameException error) when (error.Retryable && attempt < options.Retries && (call.MayRepeat || wasNotRun))
            {
                pause = pause < LongestPause ? pause : LongestPause;
                await job.Either(() => job.Cancellation.WaitHandle.WaitOne(pause), () => Task.Delay(pause, job.Cancellation)).ConfigureAwait(false);
                job.Cancellation.ThrowIfCancellationRequested();
            }
        }
    }

    private async ValueTask<HttpResponseMessage> SendAsync(Call call, Job job)
    {
        using var request = new HttpRequestMessage(call.Method, $"{options.Server.AbsoluteUri.TrimEnd('/')}/api/2.0/{call.Path}")
        {
            Headers = { Authorization = credentials },
            Content = call.Body is null ? null : new StringContent(call.Body, new MediaTypeHeaderValue("application/json")),
        };
        try
        {
            HttpClient http = options.HttpClient ?? Shared;
            return job.IsAsync ? await http.SendAsync(request, job.Cancellation).ConfigureAwait(false) : http.Send(request, job.Cancellation);
        }
        catch (Exception error) when (error is HttpRequestException or IOException || (error is OperationCanceledException && !job.Cancellation.IsCancellationRequested))
        {
            // The cause is not kept, since it may quote what the server sent.
            bool isLasting = error is HttpRequestException { HttpRequestError: HttpRequestError.SecureConnectionError or HttpRequestError.InvalidResponse };
            throw new FrameException(
                TrackingCodes.Unavailable, $"{options.Server}: MLflow cannot be reached: {Scrubbed((isLasting ? error.GetBaseException() : error).Message)}.", "Check the address, and that the server is up.", retryable: !isLasting);
        }
    }

    private JsonObject? Read(Call call, HttpResponseMessage response)
    {
        (JsonObject? answer, int status) = (Parsed(response.Content), (int)response.StatusCode);
        string? code = Text(answer, "error_code");
        string problem = $"{options.Server}: MLflow answered {status} to {call.Name}{(Text(answer, "message") is { } said ? $": {Scrubbed(said)}" : "")}.";
        return status switch
        {
            >= 200 and < 300 => answer ?? throw NotMlflow($"the answer to {call.Name} is not a JSON object"),
            _ when code is not null && code == call.Harmless => null,
            401 or 403 => throw new FrameException(ErrorCodes.AccessDenied, problem, "Check Token, or UserName and Password, and what they are allowed to do."),
            408 or 429 or 500 or 502 or 503 or 504 => throw new FrameException(TrackingCodes.Unavailable, problem, "Try again later.", retryable: true),
            _ when code is null => throw NotMlflow($"{call.Name} got the status {status}"),
            _ => throw new FrameException(TrackingCodes.Refused, problem, "Check that the experiment and the run exist, and are not deleted."),
        };
    }

    private FrameException NotMlflow(string why) =>
        new(TrackingCodes.Refused, $"{options.Server}: this does not answer as MLflow does: {why}.", "Check the address, and that no redirect or login page is in the way.");

    private string Scrubbed(string said) => Secrets.Scrub(said, options.Token, options.Password, credentials?.Parameter);

    private sealed record Call(HttpMethod Method, string Name, string Path, string? Body)
    {
        /// <summary>Whether it is safe to send again when it may have been carried out.</summary>
        public bool MayRepeat { get; init; } = true;

        /// <summary>The one error code that is an answer.</summary>
        public string? Harmless { get; init; }
    }
}
