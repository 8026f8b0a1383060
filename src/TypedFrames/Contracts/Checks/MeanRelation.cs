namespace TypedFrames;

/// <summary>What a t-test is to find about a mean.</summary>
public enum MeanRelation
{
    /// <summary>It does not differ significantly from the other.</summary>
    Equal,

    /// <summary>It differs significantly.</summary>
    NotEqual,

    /// <summary>It is significantly greater.</summary>
    Greater,

    /// <summary>It is significantly less.</summary>
    Less,
}
