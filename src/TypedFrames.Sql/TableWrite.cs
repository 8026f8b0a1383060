namespace TypedFrames;

/// <summary>What is done with a table that is there already. One that is not is created.</summary>
public enum TableWrite
{
    /// <summary>It is an error.</summary>
    Create,

    /// <summary>The rows are added to its own.</summary>
    Append,

    /// <summary>The rows take the place of its own.</summary>
    Replace,
}
