using System.CommandLine;
using TypedFrames.Foundation;
using TypedFrames.Workspace;

namespace TypedFrames.Cli;

/// <summary>The flags that say which workspace and which baseline.</summary>
internal sealed class WorkspaceFlags
{
    private readonly Option<string?> folder = new("--workspace") { Description = "The folder that holds .typedframes; the current one unless set.", HelpName = "folder" };
    private readonly Option<string?> name = new("--name", "-n") { HelpName = "baseline" };

    public WorkspaceFlags(Command command, string ofName = "The baseline, if there are several.")
    {
        name.Description = ofName;
        name.CompletionSources.Add(context => Workspace(context.ParseResult).Baselines);
        command.Options.Add(name);
        command.Options.Add(folder);
    }

    public enum DriftLimit
    {
        Low = DriftSeverity.Low,
        Medium,
        High,
        Critical,
        Never,
    }

    public static DriftSeverity? Severity(DriftLimit? limit) => limit == DriftLimit.Never ? DriftSeverity.None : (DriftSeverity?)limit;

    public FrameWorkspace Workspace(ParseResult parsed) => new(parsed.GetValue(folder) is { Length: > 0 } given ? given : ".");

    public string? Name(ParseResult parsed) => parsed.GetValue(name);

    public Baseline Baseline(ParseResult parsed) => Workspace(parsed).Find(Name(parsed));

    public Argument<string?> RunArgument(string ifNone)
    {
        var run = new Argument<string?>("run") { Description = $"A run's id, or any part of it. {ifNone}", HelpName = "run", Arity = ArgumentArity.ZeroOrOne };
        run.CompletionSources.Add(context => RunIds(Workspace(context.ParseResult)));
        return run;
    }

    /// <summary>The run of that id, or else the latest, preferring some.</summary>
    public ValueTask<ScanRun> RunAsync(ParseResult parsed, string? id, Func<ScanRun, bool> isPreferred, Job job) =>
        id is null ? Workspace(parsed).FindLatestAsync(Name(parsed), isPreferred, job) : Workspace(parsed).FindRun(id, Name(parsed)).ReadAsync(job);

    private static IEnumerable<string> RunIds(FrameWorkspace workspace) => workspace.Baselines.SelectMany(baseline => new RunStore(workspace.Find(baseline)).All).Select(run => run.Id);
}
