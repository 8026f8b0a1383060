using System.Text.Json;
using TypedFrames.Foundation;
using TypedFrames.Reports;
using TypedFrames.Workspace;

namespace TypedFrames;

/// <summary>Whether a run gives the same result again.</summary>
public sealed class ReplayReport
{
    private readonly RunRecord was;

    private ReplayReport(RunRecord was, string[] differences) => (this.was, Differences) = (was, differences.AsReadOnly());

    /// <summary>Whether the outcome, every count, every example and every figure are as they were recorded.</summary>
    public bool IsSame => Differences.Count == 0;

    /// <summary>What is not, in words.</summary>
    public IReadOnlyList<string> Differences { get; }

    internal Section Section => new("Replay", Verdict, IsSame ? Tone.Passed : Tone.Failed) { Tables = [new("Differences", ["What differs"], [.. Differences.Select(difference => (Entry[])[difference])])] };

    private string Verdict => $"Run {was.Id} {(IsSame ? "gives the same result" : "gives another result")}{(was.Version == RunRecord.ThisVersion ? "" : $" in version {RunRecord.ThisVersion} {(IsSame ? "as" : "than")} in {was.Version}")}.";

    /// <summary>The report as the tool prints it with <c>--json</c>.</summary>
    public string ToJson() => JsonOutput.Write("replay", [], WriteFields);

    /// <summary>The verdict, and a line for each difference.</summary>
    public override string ToString() => string.Join(Environment.NewLine, Lines().Select(line => Wording.Printable(line)));

    /// <summary>Runs every stage again with the run's own contract, reference, options and time, and writes nothing.</summary>
    internal static async ValueTask<ReplayReport> MakeAsync(ScanRun run, string? movedTo, FrameScanOptions options, Job job)
    {
        RunRecord was = run.Record;
        if (was.Result is null)
        {
            throw new FrameException(WorkspaceCodes.NoRun, $"Run {run.Id} has no result to compare with.", run.Outcome == ScanOutcome.Running ? "Wait for it to end." : $"Run 'typedframes resume {run.Id}' first.");
        }

        using var attempt = new Attempt(was.Options.Limits with { Seconds = null }, options, job);
        (Stages stages, Checkpoint done) = (new Stages(run.Files, was, attempt) { MovedTo = movedTo }, new Checkpoint(was, [], []));
        foreach (string stage in stages.Names)
        {
            done = done.With((await stages.RunAsync(stage, done).ConfigureAwait(false)).Result);
        }

        return new ReplayReport(was, Compare(was, RunReport.Concluded(done)));
    }

    internal string[] Lines() => [$"{(IsSame ? "SAME" : "DIFFERENT")}: {Verdict}", .. Differences];

    internal void WriteFields(Utf8JsonWriter json)
    {
        json.WriteString("run", was.Id);
        json.WriteBoolean("same", IsSame);
        json.WriteString("recordedVersion", was.Version);
        json.WriteString("version", RunRecord.ThisVersion);
        json.WriteStrings("differences", Differences);
    }

    private static string[] Compare(RunRecord was, RunRecord now)
    {
        static Dictionary<string, string> Facts(RunRecord run) => new(
        [
            new("the outcome", Phrases.Lower(run.Outcome)),
            new("the number of rows", Wording.Number(run.Result!.Rows)),
            new("the number of checks", Wording.Number(run.Result.Checks)),
            new("the number of failed checks", Wording.Number(run.Result.FailedChecks)),
            new("the number of warnings", Wording.Number(run.Result.Warnings)),
            new("the health score", run.Result.Score is { } score ? Phrases.Score(score) : "none"),
            new("the drift", Phrases.Lower(run.Result.Drift.GetValueOrDefault())),
            .. run.Result.Findings.GroupBy(finding => $"{finding.Column} {finding.Check}".TrimStart())
                .Select(same => KeyValuePair.Create(same.Key, string.Join(" and ", same.Select(finding => finding.Failures is { } count ? Wording.Count(count, "failure") : "a failure")))),
        ]);

        (Dictionary<string, string> before, Dictionary<string, string> after) = (Facts(was), Facts(now));
        return
        [
            .. before.Keys.Union(after.Keys).Select(fact => (Fact: fact, Was: before.GetValueOrDefault(fact, "passing"), Now: after.GetValueOrDefault(fact, "passing")))
                .Where(fact => fact.Was != fact.Now).Select(fact => $"{fact.Fact}: {fact.Was} then, and {fact.Now} now"),
            .. now.Result!.Digests.Where(stage => was.Result!.Digests.GetValueOrDefault(stage.Key) != stage.Value).Select(stage => $"the stage {stage.Key} finds other counts, examples or figures"),
        ];
    }
}
