namespace TypedFrames;

/// <summary>One difference between two versions of a contract.</summary>
public sealed class ContractChange
{
    internal ContractChange(string? column, string description, bool breaksReaders, bool breaksWriters) =>
        (Column, Description, BreaksReaders, BreaksWriters) = (column, description, breaksReaders, breaksWriters);

    /// <summary>The column that it is about. Null if it is about the table.</summary>
    public string? Column { get; }

    /// <summary>What has changed.</summary>
    public string Description { get; }

    /// <summary>Whether something that the old contract promised is no longer promised, so that code which relies on it may break.</summary>
    public bool BreaksReaders { get; }

    /// <summary>Whether data that passed the old contract may fail the new one.</summary>
    public bool BreaksWriters { get; }

    /// <summary>Whether it breaks readers or writers.</summary>
    public bool IsBreaking => BreaksReaders || BreaksWriters;

    /// <inheritdoc/>
    public override string ToString() => (Column is null ? "" : $"{Column}: ") + Description + (BreaksReaders, BreaksWriters) switch
    {
        (true, true) => " (breaks readers and writers)",
        (true, false) => " (breaks readers)",
        (false, true) => " (breaks writers)",
        _ => "",
    };
}
