using System.Text.Json;
using TypedFrames.Foundation;
using TypedFrames.Reports;
using TypedFrames.Workspace;

namespace TypedFrames;

/// <summary>How a run stands.</summary>
public enum ScanOutcome
{
    /// <summary>A process is at work on it.</summary>
    Running,

    /// <summary>It was cancelled or killed, and can be resumed.</summary>
    Interrupted,

    /// <summary>Nothing failed, and nothing warned.</summary>
    Passed,

    /// <summary>It passed, with warnings.</summary>
    Warned,

    /// <summary>A check failed, or the data has drifted.</summary>
    Failed,

    /// <summary>It could not run.</summary>
    Error,
}

/// <summary>One recorded scan.</summary>
public sealed class ScanRun
{
    private const int FindingsShown = 15;

    internal ScanRun(RunFolder files, RunRecord record, IReadOnlyList<FrameNotice> notices) => (Files, Record, Notices) = (files, record, notices);

    /// <summary>Its name, which starts with its time in UTC.</summary>
    public string Id => Files.Id;

    /// <summary>The folder that holds its record and its reports, such as <c>report.html</c>.</summary>
    public string Folder => Files.Path;

    /// <summary>When it began.</summary>
    public DateTimeOffset StartedAt => Record.StartedAt.ToUniversalTime();

    /// <summary>How it stands.</summary>
    public ScanOutcome Outcome => Record.Outcome;

    /// <summary>Whether it passed, with or without warnings.</summary>
    public bool Passed => Outcome is ScanOutcome.Passed or ScanOutcome.Warned;

    /// <summary>The table's health, from 0 to 100. Null for a shadow run, or one with no result.</summary>
    public double? Score => Record.Result?.Score;

    /// <summary>The <see cref="FrameException.Code"/> of what stopped it, if anything did.</summary>
    public string? ErrorCode => Record.Error?.Code;

    /// <summary>Whether it is an earlier run, which was found by its idempotency key.</summary>
    public bool IsReused { get; internal init; }

    /// <summary>Whatever was guessed in reading the table.</summary>
    public IReadOnlyList<FrameNotice> Notices { get; }

    internal RunFolder Files { get; }

    internal RunRecord Record { get; }

    /// <summary>The files that resuming it wrote.</summary>
    internal string[] Written { get; init; } = [];

    /// <summary>Its record, as the tool prints it with <c>--json</c>.</summary>
    public string ToJson() => JsonOutput.Write("run", Notices, WriteFields);

    /// <summary>The verdict, and a line for each thing that is wrong.</summary>
    public override string ToString() => string.Join(Environment.NewLine, Lines().Select(line => Wording.Printable(line)));

    internal void WriteFields(Utf8JsonWriter json)
    {
        StoredJson.WriteFields(json, Record, StoredJson.Default.RunRecord);
        json.WriteBoolean("passed", Passed);
        json.WriteString("folder", Folders.Shown(Folder));
        json.WriteBoolean("reused", IsReused);
        json.WriteStrings("written", Written);
    }

    internal string[] Lines()
    {
        string subject = Record.Candidate is { } candidate ? $"{candidate.Path} beside the baseline {Record.Baseline}, on {Record.Input.Path}" : $"{Record.Input.Path} against the baseline {Record.Baseline}";
        if (Record.Result is not { } result)
        {
            return [$"{$"{Outcome}".ToUpperInvariant()}: {subject}", .. Record.Error is { } error ? [$"{error.Message} {error.Hint}"] : (string[])[]];
        }

        return
        [
            $"{(Passed ? "PASSED" : "FAILED")}: {subject} ({Wording.Count(result.Rows, "row")}{(Score is { } score ? $", health {Phrases.Score(score)}" : "")})",
            .. result.Verdict,
            .. result.Findings.Length > 0 ? [""] : (string[])[],
            .. result.Findings.Take(FindingsShown).SelectMany(IEnumerable<string> (finding) =>
            [
                $"{(finding.Result == Tone.Failed ? "error" : "warning")}: {finding.Column ?? "the table"} {(finding.Check == "drift" ? "has drifted" : finding.Rule)}: {finding.Found}",
                .. finding.Example is { } example && !example.StartsWith(finding.Found, StringComparison.Ordinal) ? [$"  {example}"] : (string[])[],
            ]),
            .. result.Findings.Length > FindingsShown ? ["and more, in the report"] : (string[])[],
        ];
    }
}
