using System.Globalization;
using System.Text;
using TypedFrames.Contracts;
using TypedFrames.Drift;
using TypedFrames.Foundation;
using TypedFrames.IO;
using TypedFrames.Profiling;
using TypedFrames.Reports;
using TypedFrames.Validation;

namespace TypedFrames.Workspace;

/// <summary>What a stage found, and the files that it has to write.</summary>
internal sealed record StageOutput(StageResult Result, (string Name, byte[] Bytes)[] Files);

/// <summary>The stages that read the data. They write nothing, so a scan, its resumption and its replay all run the same code.</summary>
internal sealed class Stages(RunFolder folder, RunRecord run, Attempt attempt)
{
    public const string Hash = "hash", Validate = "validate", Profile = "profile", Drift = "drift", Shadow = "shadow", Report = "report";

    private HashedInput? input;
    private ProfileReport? profile;

    /// <summary>The input, if it has just been hashed.</summary>
    public HashedInput? Input { init => input = value; }

    /// <summary>Where the input is now, if it has moved.</summary>
    public string? MovedTo { get; init; }

    /// <summary>The contracts and the reference by the names of their copies, if they have just been read.</summary>
    public Dictionary<string, string> Pinned { get; init; } = [];

    public string[] Names => run.Candidate is null ? [Validate, Profile, Drift] : [Validate, Shadow];

    private bool Redacts => run.Options.Redact;

    /// <param name="stage">One of <see cref="Names"/>.</param>
    /// <param name="done">Has those before it.</param>
    public async ValueTask<StageOutput> RunAsync(string stage, Checkpoint done)
    {
        Job job = attempt.NewJob();
        FrameSource source = await OpenAsync(job).ConfigureAwait(false);
        FrameContract contract = await ContractAsync(RunFolder.ContractFile, run.Contract, job).ConfigureAwait(false);
        StageOutput output = stage switch
        {
            Validate => await ValidateAsync(source, contract, job).ConfigureAwait(false),
            Profile => await ScoreAsync(source, contract, done[Validate]!, job).ConfigureAwait(false),
            Drift => await CompareAsync(source, contract, done[Validate]!, job).ConfigureAwait(false),
            _ => await ShadowAsync(source, contract, done[Validate]!, job).ConfigureAwait(false),
        };
        input!.RequireUnchanged(job);
        return output;
    }

    // Nine digits, since the last bits of a sum may differ from one processor to another.
    private static string Digest(params IEnumerable<object?>[] rows) =>
        HashedFile.HashOf(string.Join('\n', rows.Select(row => string.Join('\t', row.Select(part => part is double real ? real.ToString("G9", CultureInfo.InvariantCulture) : Shared.Literal.Spell(part))))));

    private static string Digest(ValidationReport report) => Digest(
    [
        [report.RowCount],
        .. report.Checks.Select(IEnumerable<object?> (check) =>
            [check.Column, check.Name, check.Passed, check.Failures, .. check.Examples.Where(example => example.Row is not null).SelectMany(IEnumerable<object?> (example) => [example.Row, example.Line, example.Value])]),
    ]);

    private static StageOutput Output(string stage, string digest, Section[] sections, IEnumerable<FrameNotice> notices, (string Name, string Json) file, Func<StageResult, StageResult> complete) =>
        new(complete(new StageResult(stage, digest, sections, [.. notices.Select(notice => new StageNotice(notice.Code, notice.Message))], [])), [(file.Name, Encoding.UTF8.GetBytes(file.Json + "\n"))]);

    private async ValueTask<StageOutput> ValidateAsync(FrameSource source, FrameContract contract, Job job)
    {
        if (run.Options.Read.MaxColumns is not null)
        {
            using TableReader reader = await source.OpenAsync(job.Quiet()).ConfigureAwait(false);
            Limits.RequireColumns(reader.ColumnNames.Count, reader.Name, source.ReadOptions);
        }

        ValidationReport report = await CheckAsync(source, contract, job).ConfigureAwait(false);
        (int errors, int warnings) = Health.Failed(report);
        return Output(Validate, Digest(report), [ValidationSection.Of(report, Redacts, run.Options.FailOn)], report.Notices, ("validation.json", report.ToJson()), result =>
            result with { Rows = report.RowCount, Errors = errors, Warnings = warnings });
    }

    private async ValueTask<StageOutput> ScoreAsync(FrameSource source, FrameContract contract, StageResult validation, Job job)
    {
        ProfileReport whole = await ProfileAsync(source, contract, validation, job).ConfigureAwait(false), shown = Redacts ? whole.Redact() : whole;
        HealthScore score = Health.Of(whole, (validation.Errors, validation.Warnings), []);
        string digest = Digest([[shown.RowCount, score.Value], .. shown.Columns.Select(IEnumerable<object?> (column) => [column.Name, $"{column.Type}", column.Nulls, column.Distinct, column.Mean, column.Deviation])]);
        return Output(Profile, digest, [HealthSection.Of(score), ProfileSection.Of(shown)], shown.Notices, ("profile.json", shown.ToJson()), result => result with { Score = score.Value });
    }

    private async ValueTask<StageOutput> CompareAsync(FrameSource source, FrameContract contract, StageResult validation, Job job)
    {
        ProfileReport current = await ProfileAsync(source, contract, validation, attempt.NewJob()).ConfigureAwait(false);
        ProfileReport reference = ProfileFile.Parse(await TextAsync(RunFolder.ReferenceFile, run.Reference!, job).ConfigureAwait(false), run.Reference!.Path);
        DriftReport report = await DriftRun.CompareAsync(new(reference.Facts), new(current.Facts), new FrameDriftOptions { Ignore = run.Options.Ignore }, job).ConfigureAwait(false);
        report = Redacts ? report.Redacted() : report;
        string digest = Digest([[.. report.Added], [.. report.Removed], .. report.Columns.Select(IEnumerable<object?> (column) => [column.Name, column.Drifted, column.Score, column.MissingShare])]);
        return Output(Drift, digest, [DriftSection.Of(report, run.Options.FailOnDrift)], report.Notices, ("drift.json", report.ToJson()), result => result with { Drift = report.Severity });
    }

    private async ValueTask<StageOutput> ShadowAsync(FrameSource source, FrameContract contract, StageResult validation, Job job)
    {
        FrameContract candidate = await ContractAsync(RunFolder.CandidateFile, run.Candidate!, job).ConfigureAwait(false);
        ValidationReport report = await CheckAsync(source, candidate, job).ConfigureAwait(false);
        Section section = ShadowSection.Of(validation.Sections[0].Judgements, report, Redacts ? [] : FrameContract.Diff(contract, candidate), run.Options);
        return Output(Shadow, Digest(report), [section], report.Notices, ("candidate-validation.json", report.ToJson()), result => result);
    }

    private async ValueTask<ValidationReport> CheckAsync(FrameSource source, FrameContract contract, Job job)
    {
        if (PlannedCheck.Of(contract).Length is var checks && checks > run.Options.Limits.Checks)
        {
            throw new FrameException(
                ErrorCodes.Limit, $"The contract runs {Wording.Count(checks, "check")}, and the limit is {Wording.Number(run.Options.Limits.Checks.Value)}.", "If it is meant to, raise MaxChecks, or --max-checks.");
        }

        var options = new FrameValidationOptions { MaxExamples = run.Options.MaxExamples, TimeProvider = new StoppedClock(run.StartedAt) };
        ValidationReport report = await Verbs.ValidateAsync(contract, source, options, job).ConfigureAwait(false);
        attempt.RequireRows(report.RowCount);
        return Redacts ? report.Redacted() : report;
    }

    private async ValueTask<ProfileReport> ProfileAsync(FrameSource source, FrameContract contract, StageResult validation, Job job) => profile ??= await BaselineLearning.ProfileAsync(
        source, contract, [.. validation.Sections[0].Judgements.Where(check => check is { Check: PlannedCheck.Present, Failures: > 0 }).Select(check => check.Column!)], job).ConfigureAwait(false);

    private async ValueTask<FrameSource> OpenAsync(Job job)
    {
        if (input is null)
        {
            FrameWorkspace workspace = folder.Baseline.Workspace;
            HashedInput found = await HashedInput.TakeAsync(MovedTo ?? Folders.Shown(workspace.PathOf(run.Input.Path)), workspace.Folder, mostBytes: null, job).ConfigureAwait(false);
            input = HashedInput.AreSame(found.Files, run.Input.Files) ? found : throw new FrameException(
                WorkspaceCodes.InputChanged, $"{found.Path}: its content is not what run {run.Id} read.", "Restore it, or say where the original is with --input. To check what it holds now, scan it.");
        }

        return await ProfileFile.RequireTableAsync(FrameSource.From(input.Path, run.Options.Read.ToOptions()), "scan", job).ConfigureAwait(false);
    }

    private async ValueTask<FrameContract> ContractAsync(string copy, HashedFile original, Job job) => new(ContractReader.Read(await TextAsync(copy, original, job).ConfigureAwait(false), original.Path));

    private async ValueTask<string> TextAsync(string copy, HashedFile original, Job job) =>
        Pinned.GetValueOrDefault(copy) ?? (Pinned[copy] = await folder.FindPinnedAsync(copy, original, job).ConfigureAwait(false) ?? throw new FrameException(
            WorkspaceCodes.InputChanged, $"{original.Path}: it is not as run {run.Id} had it, and the run has no sound copy.", "Restore that version of it, as from version control."));

    /// <summary>Freshness is judged as of the run's start, however much later it is resumed or replayed.</summary>
    private sealed class StoppedClock(DateTime time) : TimeProvider
    {
        public override DateTimeOffset GetUtcNow() => time.ToUniversalTime();
    }
}
