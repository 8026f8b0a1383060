using TypedFrames.Foundation;

namespace TypedFrames;

/// <summary>Which MLflow server and run are logged to. No secret is ever printed.</summary>
public sealed record MlflowTrackerOptions
{
    /// <summary>The server's address, with http or https, and with no user name or password in it.</summary>
    public required Uri Server
    {
        get;
        init => field = IsServer(value) ? value : throw new ArgumentException("It must be an http or https address, with no user name, password or query.", nameof(Server));
    }

    /// <summary>The experiment that a new run goes in, which is made if need be; <c>Default</c> unless set.</summary>
    public string Experiment { get; init => field = string.IsNullOrWhiteSpace(value) ? throw new ArgumentException("An experiment needs a name.", nameof(Experiment)) : value; } = "Default";

    /// <summary>The name of a new run. Null lets the server choose.</summary>
    public string? RunName { get; init; }

    /// <summary>A run to add to, such as the one that trained the model. Its status is left alone. Null starts a new run.</summary>
    public string? RunId { get; init; }

    /// <summary>A bearer token.</summary>
    public string? Token
    {
        get;
        init => field = value is null || IsToken(value) ? value : throw new ArgumentException("A token is visible ASCII characters, with no space or line break.", nameof(Token));
    }

    /// <summary>The user for basic authentication, which outranks a token.</summary>
    public string? UserName { get; init; }

    /// <summary>That user's password.</summary>
    public string? Password { get; init; }

    /// <summary>How often a request is sent again if the server is busy or out of reach; 3 unless set.</summary>
    public int Retries { get; init => field = value >= 0 ? value : throw new ArgumentOutOfRangeException(nameof(Retries), value, "It must be 0 or more."); } = 3;

    /// <summary>For a proxy, a client certificate or another time limit than 100 seconds. It is not disposed of.</summary>
    public HttpClient? HttpClient { get; init; }

    /// <summary>
    /// What MLflow's own variables say: <c>MLFLOW_TRACKING_URI</c>, <c>_TOKEN</c>, <c>_USERNAME</c> and <c>_PASSWORD</c>,
    /// <c>MLFLOW_EXPERIMENT_NAME</c> and <c>MLFLOW_RUN_ID</c>. Nothing else reads them.
    /// </summary>
    /// <exception cref="FrameException">They name no server, or the token is malformed.</exception>
    public static MlflowTrackerOptions FromEnvironment()
    {
        static string? Read(string name) => Environment.GetEnvironmentVariable($"MLFLOW_{name}") is { } value && !string.IsNullOrWhiteSpace(value) ? value : null;
        return new()
        {
            Server = Uri.TryCreate(Read("TRACKING_URI"), UriKind.Absolute, out Uri? server) && IsServer(server) ? server : throw new FrameException(
                ErrorCodes.Usage, "MLFLOW_TRACKING_URI names no server.", "Set it to an http or https address. A user and password go in MLFLOW_TRACKING_USERNAME and MLFLOW_TRACKING_PASSWORD."),
            Token = Read("TRACKING_TOKEN")?.Trim() is var token && (token is null || IsToken(token)) ? token
                : throw new FrameException(ErrorCodes.Usage, "MLFLOW_TRACKING_TOKEN has a space or a character beyond ASCII.", "Set it to the token alone."),
            UserName = Read("TRACKING_USERNAME"),
            Password = Read("TRACKING_PASSWORD"),
            Experiment = Read("EXPERIMENT_NAME") ?? "Default",
            RunId = Read("RUN_ID"),
        };
    }

    /// <summary>The server and the run, and no secret.</summary>
    public override string ToString() => $"{nameof(MlflowTrackerOptions)} {{ Server = {Server}, Experiment = {Experiment}, RunName = {RunName}, RunId = {RunId} }}";

    private static bool IsServer(Uri? server) => server is { IsAbsoluteUri: true, Scheme: "http" or "https", UserInfo: "", Query: "", Fragment: "" };

    private static bool IsToken(string token) => token.Length > 0 && !token.AsSpan().ContainsAnyExceptInRange('!', '~');
}
