using System.Security.Cryptography;
using System.Text.Json.Nodes;
using TypedFrames.Foundation;
using TypedFrames.Tracking;

namespace TypedFrames;

/// <summary>Logs reports to one Weights &amp; Biases run. There is no SDK for .NET, so each report starts Python for a few seconds, and is handed to the SDK there.</summary>
public sealed class WandbTracker : FrameTracker
{
    // The exit codes of the script.
    private const int NoPackage = 3, NotAllowed = 4, Unreachable = 5;

    private readonly WandbTrackerOptions options;

    /// <summary>Nothing is started until a report is logged.</summary>
    public WandbTracker(WandbTrackerOptions? options = null) => (this.options, RunId) = (options ?? new(), options?.RunId ?? RandomNumberGenerator.GetHexString(12, lowercase: true));

    /// <summary>The run's id.</summary>
    public string RunId { get; }

    private static string Script => field ??= new StreamReader(typeof(WandbTracker).Assembly.GetManifestResourceStream("log_to_wandb.py")!).ReadToEnd();

    private protected override async ValueTask WriteAsync(Entry entry, Job job)
    {
        // Names go as data on standard input, and never into the script or its arguments.
        var request = new JsonObject
        {
            ["run"] = new JsonObject
            {
                ["id"] = RunId,
                ["project"] = options.Project,
                ["entity"] = options.Entity,
                ["name"] = options.RunName,
                ["dir"] = options.Folder,
                ["mode"] = options.Offline ? "offline" : null,
            },
            ["name"] = entry.Name,
            ["step"] = entry.Step,
            ["metrics"] = new JsonObject(entry.Figures.Metrics.Select(metric => KeyValuePair.Create(metric.Key, (JsonNode?)metric.Value))),
            ["tables"] = new JsonObject(entry.Figures.Tables.Select(table => KeyValuePair.Create(table.Name, (JsonNode?)table.ToColumnsAndData()))),
            ["report"] = entry.Report,
            ["folder"] = entry.Folder,
        };
        (int exit, string said) = await PythonProcess.RunAsync(options.Python, Script, request.ToJsonString(), job).ConfigureAwait(false);
        string problem = $"Weights & Biases did not take the report: {Secrets.Scrub(said.Length > 0 ? said : $"{options.Python} ended with {exit}", Environment.GetEnvironmentVariable("WANDB_API_KEY"))}.";
        _ = exit switch
        {
            0 when said == "logged" => true,
            NoPackage => throw new FrameException(TrackingCodes.Missing, $"{options.Python}: this Python cannot import wandb.", "Install that package, or set Python to one that has it."),
            NotAllowed => throw new FrameException(ErrorCodes.AccessDenied, problem, "Run wandb login or set WANDB_API_KEY; or set Offline."),
            Unreachable => throw new FrameException(TrackingCodes.Unavailable, problem, "Try again later, or set Offline.", retryable: true),
            _ => throw new FrameException(TrackingCodes.Refused, problem, "Check the options, and that Python names Python 3."),
        };
    }
}
