namespace TypedFrames;

/// <summary>What becomes of columns in the data that a contract does not name.</summary>
public enum ExtraColumns
{
    /// <summary>They are kept, after the contract's own.</summary>
    Allow,

    /// <summary>They are left out of the frame.</summary>
    Drop,

    /// <summary>They fail the check <c>extraColumns</c>.</summary>
    Forbid,
}
