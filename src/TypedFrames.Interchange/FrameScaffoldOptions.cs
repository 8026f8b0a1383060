namespace TypedFrames;

/// <summary>The options of <see cref="FrameScaffold"/>.</summary>
public sealed record FrameScaffoldOptions : FrameOptions
{
    /// <summary>The record's name, exactly. Unless set, it is made from the contract's.</summary>
    public string? Name { get; init; }

    /// <summary>The record's namespace; the global one unless set.</summary>
    public string? Namespace { get; init; }

    /// <summary>The contract file that the record is locked to, as a path from the record's own folder.</summary>
    public string? Lock { get; init; }

    /// <summary>Whether a record for data also gets the checks that <c>FrameContract.Learn</c> proposes.</summary>
    public bool LearnChecks { get; init; }

    /// <summary>Whether a rule that a record cannot hold is an error.</summary>
    public bool Strict { get; init; }
}
