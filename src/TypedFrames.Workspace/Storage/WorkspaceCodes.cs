namespace TypedFrames.Workspace;

/// <summary>The codes of errors and notices that only a workspace has. Programs match on them, so they never change.</summary>
internal static class WorkspaceCodes
{
    public const string NoBaseline = "no-baseline";
    public const string BaselineExists = "baseline-exists";
    public const string NoRun = "no-run";
    public const string BadRecord = "bad-record";
    public const string RunBusy = "run-busy";
    public const string KeyConflict = "key-conflict";
    public const string InputChanged = "input-changed";
    public const string ResultChanged = "result-changed";
    public const string Cancelled = "cancelled";
    public const string Internal = "internal";
}
