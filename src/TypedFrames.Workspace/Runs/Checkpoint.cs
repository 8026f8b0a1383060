using TypedFrames.Reports;

namespace TypedFrames.Workspace;

/// <summary>How far a run has come. Its record, its trace and its reports can all be written again from this.</summary>
internal sealed record Checkpoint(RunRecord Run, StageResult[] Stages, TracedStage[] Trace)
{
    public StageResult? this[string stage] => Array.Find(Stages, done => done.Name == stage);

    public Checkpoint With(StageResult result) => this with { Stages = this[result.Name] is null ? [.. Stages, result] : Array.ConvertAll(Stages, done => done.Name == result.Name ? result : done) };
}

/// <summary>What a stage found.</summary>
/// <param name="Name">The stage.</param>
/// <param name="Digest">A hash of its findings that depends on no path, time or wording.</param>
/// <param name="Sections">Its part of the report.</param>
/// <param name="Notices">Whatever was guessed.</param>
/// <param name="Files">The hash of each file that it wrote, by name.</param>
/// <param name="Rows">The table's rows, if it counted them.</param>
/// <param name="Errors">The checks of error severity that failed.</param>
/// <param name="Warnings">The other checks that did.</param>
/// <param name="Score">The table's health, if it scored that.</param>
/// <param name="Drift">The severity of drift, if it judged that.</param>
internal sealed record StageResult(
    string Name, string? Digest, Section[] Sections, StageNotice[] Notices, Dictionary<string, string> Files, long Rows = 0, int Errors = 0, int Warnings = 0, double? Score = null, DriftSeverity? Drift = null);

internal sealed record StageNotice(string Code, string Message);

/// <summary>The content of trace.json.</summary>
internal sealed record RunTrace(string Run, TracedStage[] Stages);

/// <summary>One attempt at a stage. Its error is a code, or null if it was done.</summary>
internal sealed record TracedStage(string Name, DateTime StartedAt, double Seconds, string? Error);
