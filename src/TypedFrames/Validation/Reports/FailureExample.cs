using TypedFrames.Foundation;

namespace TypedFrames;

/// <summary>One failure of a check.</summary>
public sealed class FailureExample
{
    private readonly Func<int, (string? Value, string Message)> describe;
    private readonly int place;

    /// <param name="row">Its row.</param>
    /// <param name="line">Its line.</param>
    /// <param name="file">Its file.</param>
    /// <param name="describe">Words any of the examples that were taken together.</param>
    /// <param name="place">Which of those it is.</param>
    internal FailureExample(long? row, long? line, string? file, Func<int, (string? Value, string Message)> describe, int place) =>
        (Row, Line, File, this.describe, this.place) = (row, line, file, describe, place);

    /// <summary>The row, counted from 0. Null if the failure is not in a row, as with a missing column, or if a database checked it.</summary>
    public long? Row { get; }

    /// <summary>The line of the file on which the row starts, counted from 1. Null if the source has no lines.</summary>
    public long? Line { get; }

    /// <summary>The file that the row is in, which tells the files of a folder apart. Null if the source is no file.</summary>
    public string? File { get; }

    /// <summary>The row's primary key, as text by column, if a database checked it and its table has one.</summary>
    public IReadOnlyDictionary<string, string?>? Key { get; internal init; }

    /// <summary>The value as it was written. For a check on several columns, each of theirs as <c>name=value</c>.</summary>
    public string? Value => describe(place).Value;

    /// <summary>What is wrong, in words and on one line.</summary>
    public string Message => Wording.Printable(describe(place).Message);

    /// <inheritdoc/>
    public override string ToString() => Message;
}
