using System.Globalization;
using TypedFrames.Foundation;
using TypedFrames.Reports;
using TypedFrames.Validation;

namespace TypedFrames.Workspace;

/// <summary>Makes a run's result and its report from what its stages found.</summary>
internal static class RunReport
{
    private const int MostFindings = 100, MostPoints = 30;

    public static Tone ToneOf(ScanOutcome outcome) => outcome switch
    {
        ScanOutcome.Passed => Tone.Passed,
        ScanOutcome.Warned => Tone.Warning,
        ScanOutcome.Failed => Tone.Failed,
        ScanOutcome.Error => Tone.Error,
        _ => Tone.Neutral,
    };

    public static string Time(DateTime time) => time.ToUniversalTime().ToString("d MMM yyyy, HH:mm 'UTC'", CultureInfo.InvariantCulture);

    /// <summary>The record with its outcome and its result. Every stage that reads the data must be done.</summary>
    public static RunRecord Concluded(Checkpoint done)
    {
        Section[] judges = Array.FindAll(SectionsOf(done), section => section.Tone != Tone.Neutral);
        StageResult validation = done[Stages.Validate]!;

        // A missing column is found both by a check and by drift.
        RunFinding[] findings = [.. judges.SelectMany(section => section.Judgements).Where(each => each.Tone >= Tone.Warning).DistinctBy(each => (each.Column, each.Check, each.Rule))
            .OrderByDescending(each => each.Tone).ThenByDescending(each => each.Check == PlannedCheck.Present).ThenByDescending(each => each.Failures).Take(MostFindings)
            .Select(each => new RunFinding(each.Column, each.Check, each.Tone, each.Rule, each.Found, each.Failures, each.Examples.FirstOrDefault()))];
        return done.Run with
        {
            Outcome = judges.Select(section => section.Tone).Worst() switch { Tone.Failed => ScanOutcome.Failed, Tone.Warning => ScanOutcome.Warned, _ => ScanOutcome.Passed },
            Error = null,
            Result = new RunResult(
                Array.ConvertAll(judges, section => section.Verdict),
                validation.Rows,
                done[Stages.Profile]?.Score,
                validation.Sections[0].Judgements.Length,
                validation.Errors,
                validation.Warnings,
                done[Stages.Drift]?.Drift,
                findings,
                done.Stages.Where(stage => stage.Digest is not null).ToDictionary(stage => stage.Name, stage => stage.Digest!)),
        };
    }

    /// <summary>It holds nothing that differs when it is made again.</summary>
    public static Document Of(Checkpoint done)
    {
        RunRecord run = done.Run;
        Section[] sections = run.Error is { } error ? [Section.Of(error.ToException())] : SectionsOf(done);
        Plot? trend = done[Stages.Report]?.Sections.FirstOrDefault()?.Trend;
        string against = run.Candidate is { } candidate ? $"{Path.GetFileName(candidate.Path)} beside the baseline" : "Checked against the baseline";
        return new Document(run.Input.Files.Length == 1 ? Path.GetFileName(run.Input.Files[0].Path) : run.Input.Path, [.. sections.Select(section => section.Title == "Health" ? section with { Trend = trend } : section), About(run)])
        {
            Subtitle = $"{against} {run.Baseline}{(run.Options.Read.Sheet is { } sheet ? $" · sheet {sheet}" : "")} · {Time(run.StartedAt)}",
            IsRedacted = run.Options.Redact,
        };
    }

    public static async ValueTask<Document> LoadAsync(ScanRun run, Job job) =>
        await run.Files.TryReadCheckpointAsync(job).ConfigureAwait(false) is { } done && (done.Run.Result is not null || done.Run.Outcome == ScanOutcome.Error) ? Of(done) : throw Missing(run);

    public static FrameException Missing(ScanRun run) =>
        new(WorkspaceCodes.NoRun, $"Run {run.Id} has no report{(run.Record.Result is null ? " yet" : " left")}.", run.Outcome == ScanOutcome.Running ? "Wait for it to end." : $"Run 'typedframes resume {run.Id}'.");

    /// <summary>Null with fewer than two scores.</summary>
    public static Plot? Trend(IEnumerable<RunRecord> runs) => runs.Where(run => run.Result?.Score is not null).TakeLast(MostPoints).ToArray() is [var first, .., var last] scored
        ? new Plot(Array.ConvertAll(scored, run => $"{run.Input.Path}, {Time(run.StartedAt)}"), Array.ConvertAll(scored, run => run.Result!.Score!.Value))
        {
            Tones = Array.ConvertAll(scored, run => ToneOf(run.Outcome)),
            Axis = [Path.GetFileName(first.Input.Path), Path.GetFileName(last.Input.Path)],
        }
        : null;

    /// <param name="baseline">Whose runs they are.</param>
    /// <param name="runs">Oldest first.</param>
    public static Section History(string baseline, IReadOnlyList<ScanRun> runs)
    {
        double[] scores = [.. runs.Select(run => run.Score).OfType<double>()];
        string trend = scores is not [.., var before, var last] ? "" : last == before ? $" The health score is steady at {Phrases.Score(last)}." : $" The health score {(last > before ? "rose" : "fell")} from {Phrases.Score(before)} to {Phrases.Score(last)} in the last run.";
        return new Section("History", runs.Count == 0 ? $"The baseline {baseline} has no runs yet." : $"Of {Wording.Count(runs.Count, "run")}, {Wording.Number(runs.Count(run => run.Passed))} passed.{trend}")
        {
            Trend = Trend(runs.Select(run => run.Record)),
            Tables = [new("Runs", ["Run", "File", "Result", "Rows", "Failed", "Drift", "Health"], [.. runs.Reverse().Select(run => (Entry[])
            [
                run.Id, Entry.Name(run.Record.Input.Path), Status(run), run.Record.Result?.Rows, run.Record.Result?.FailedChecks, run.Record.Result?.Drift is { } drift ? Phrases.Lower(drift) : "", Entry.Real(run.Score),
            ])])],
        };
    }

    public static Entry Status(ScanRun run) =>
        Entry.Status(ToneOf(run.Outcome), $"{run.Outcome}{(run.Outcome == ScanOutcome.Error ? $": {run.ErrorCode}" : "")}{(run.Record.Candidate is null ? "" : " (shadow)")}");

    // A shadow run judges the candidate, so how the data fares today is no part of its verdict.
    private static Section[] SectionsOf(Checkpoint done) =>
        [.. ((string[])(done.Run.Candidate is null ? [Stages.Validate, Stages.Drift, Stages.Profile] : [Stages.Shadow])).SelectMany(stage => done[stage]?.Sections ?? [])];

    private static Section About(RunRecord run) => new("This run", $"Run {run.Id}, by TypedFrames {run.Version.Split('+')[0]}.")
    {
        Tables =
        [
            new("What it read", ["File", "Bytes", "SHA-256"], [.. ((HashedFile?[])[.. run.Input.Files.Take(Grid.MostRows), run.Contract, run.Reference, run.Candidate]).OfType<HashedFile>()
                .Select(file => (Entry[])[Entry.Name(file.Path), file.Bytes, file.Sha256])]) { IsDetail = true },
        ],
    };
}
