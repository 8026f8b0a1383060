using TypedFrames.Foundation;

namespace TypedFrames;

/// <summary>One failure of a check.</summary>
public sealed class FailureExample
{
    // Wording costs more than checking a small table does, and most examples are never read.
    private readonly Func<(string? Value, string Message)> describe;

    internal FailureExample(long? row, long? line, Func<(string? Value, string Message)> describe) => (Row, Line, this.describe) = (row, line, describe);

    /// <summary>The row, counted from 0. Null if the failure is not in a row, as with a missing column.</summary>
    public long? Row { get; }

    /// <summary>The line of the file on which the row starts, counted from 1. Null if the source has no lines.</summary>
    public long? Line { get; }

    /// <summary>The file that the row is in, which tells the files of a folder apart. Null if the source is no file.</summary>
    public string? File { get; internal init; }

    /// <summary>The value as it was written. For a check on several columns, each of theirs as <c>name=value</c>.</summary>
    public string? Value => describe().Value;

    /// <summary>What is wrong, in words and on one line.</summary>
    public string Message => Wording.Printable(describe().Message);

    /// <inheritdoc/>
    public override string ToString() => Message;
}
