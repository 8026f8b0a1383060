namespace TypedFrames;

/// <summary>One failure of a check.</summary>
public sealed class FailureExample
{
    internal FailureExample(long? row, long? line, string? value, string message) => (Row, Line, Value, Message) = (row, line, value, message);

    /// <summary>The row, counted from 0. Null if the failure is not in a row, as with a missing column.</summary>
    public long? Row { get; }

    /// <summary>The line of the file on which the row starts, counted from 1. Null if the source has no lines.</summary>
    public long? Line { get; }

    /// <summary>The value as it was written. For a check on several columns, each of theirs as <c>name=value</c>.</summary>
    public string? Value { get; }

    /// <summary>What is wrong, in words and on one line.</summary>
    public string Message { get; }

    /// <inheritdoc/>
    public override string ToString() => Message;
}
