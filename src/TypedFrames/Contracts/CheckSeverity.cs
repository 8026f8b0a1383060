namespace TypedFrames;

/// <summary>What it means for a check to fail.</summary>
public enum CheckSeverity
{
    /// <summary>The report fails, and <c>Split</c> calls the rows invalid.</summary>
    Error,

    /// <summary>The failure is reported, and nothing more.</summary>
    Warning,
}
