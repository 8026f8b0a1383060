namespace TypedFrames.Shared;

/// <summary>What a diagnostic hands to its code fixes.</summary>
internal static class FixProperties
{
    /// <summary>The column that a name is most likely a slip for.</summary>
    public const string Nearest = "nearest";

    /// <summary>The documentation id of a record, and the declarations of the properties that it lacks, one to a line.</summary>
    public const string Record = "record";
    public const string Declarations = "declarations";
}
