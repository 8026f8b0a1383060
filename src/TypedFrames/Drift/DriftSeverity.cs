namespace TypedFrames;

/// <summary>How large a change is, by its score.</summary>
public enum DriftSeverity
{
    /// <summary>Under 10, and not drifted.</summary>
    None,

    /// <summary>From 10, or drifted.</summary>
    Low,

    /// <summary>From 20.</summary>
    Medium,

    /// <summary>From 25.</summary>
    High,

    /// <summary>From 50.</summary>
    Critical,
}
