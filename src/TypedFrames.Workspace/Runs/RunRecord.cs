using System.Reflection;
using TypedFrames.Reports;

namespace TypedFrames.Workspace;

/// <summary>What a run was asked to do and how it ended, as run.json has it. Every later release must read it, so a new field needs a default.</summary>
internal sealed record RunRecord(
    string Id,
    string Baseline,
    ScanOutcome Outcome,
    DateTime StartedAt,
    DateTime? FinishedAt,
    string Version,
    string? IdempotencyKey,
    RunInput Input,
    HashedFile Contract,
    HashedFile? Reference,
    HashedFile? Candidate,
    RunSettings Options,
    RunResult? Result,
    RunError? Error)
{
    public static string ThisVersion { get; } = typeof(RunRecord).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;
}

/// <summary>The file, folder or pattern that was scanned, and the files that it named.</summary>
internal sealed record RunInput(string Path, HashedFile[] Files);

internal sealed record RunSettings(
    ReadSettings Read, bool Redact, CheckSeverity FailOn, DriftSeverity FailOnDrift, string[] Ignore, int MaxExamples, bool FailOnRegression, KeyReuse OnExisting, RunLimits Limits);

internal sealed record RunLimits(long? Bytes, long? Rows, int? Checks, double? Seconds);

/// <param name="Verdict">A sentence for each thing that was judged.</param>
/// <param name="Rows">The table's rows.</param>
/// <param name="Score">Its health. Null for a shadow run, as the drift is.</param>
/// <param name="Checks">How many checks ran.</param>
/// <param name="FailedChecks">How many of error severity failed.</param>
/// <param name="Warnings">How many of the others did.</param>
/// <param name="Drift">The severity of its drift.</param>
/// <param name="Findings">What failed or warned, worst first.</param>
/// <param name="Digests">A hash of what each stage found, by which a replay is compared.</param>
internal sealed record RunResult(
    string[] Verdict, long Rows, double? Score, int Checks, int FailedChecks, int Warnings, DriftSeverity? Drift, RunFinding[] Findings, Dictionary<string, string> Digests);

internal sealed record RunFinding(string? Column, string Check, Tone Result, string Rule, string Found, long? Failures, string? Example);

internal sealed record RunError(string Code, string Message, string Hint, bool Retryable)
{
    public FrameException ToException(Exception? cause = null) => new(Code, Message, Hint, cause, Retryable);
}
