namespace TypedFrames;

/// <summary>How much of a contract is checked.</summary>
public enum ValidationDepth
{
    /// <summary>Everything.</summary>
    Full,

    /// <summary>The columns, their types and their nulls, and no check on values.</summary>
    Shape,

    /// <summary>Nothing, and <c>Validate</c> reads no rows. A read still enforces the types and nullability that its frame promises.</summary>
    Off,
}
