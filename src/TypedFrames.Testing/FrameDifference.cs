using System.Text.Json;
using TypedFrames.Foundation;

namespace TypedFrames;

/// <summary>The ways in which two tables can differ.</summary>
public enum DifferenceKind
{
    /// <summary>Only the expected table has the column.</summary>
    MissingColumn,

    /// <summary>Only the actual table has the column.</summary>
    UnexpectedColumn,

    /// <summary>The columns are in another order.</summary>
    ColumnOrder,

    /// <summary>A column has another type.</summary>
    Type,

    /// <summary>Only the expected table has some rows.</summary>
    MissingRows,

    /// <summary>Only the actual table has some rows.</summary>
    UnexpectedRows,

    /// <summary>A column has other values.</summary>
    Values,

    /// <summary>A figure of the two profiles differs, where the rows themselves were not kept.</summary>
    Figure,
}

/// <summary>One way in which two tables differ.</summary>
public sealed class FrameDifference
{
    internal FrameDifference(DifferenceKind kind, string? column, long count, string message, params IReadOnlyList<DifferenceExample> examples) =>
        (Kind, Column, Count, Message, Examples) = (kind, column, count, Wording.Printable(message), examples);

    /// <summary>Which way.</summary>
    public DifferenceKind Kind { get; }

    /// <summary>Null if it is about whole rows, or about several columns.</summary>
    public string? Column { get; }

    /// <summary>How many rows or cells differ so; 1 for the other kinds.</summary>
    public long Count { get; }

    /// <summary>The difference in words.</summary>
    public string Message { get; }

    /// <summary>The first few rows or cells.</summary>
    public IReadOnlyList<DifferenceExample> Examples { get; }

    internal IEnumerable<string> Lines => [Message, .. Examples.Select(example => $"  {example}"), .. Count > Examples.Count && Examples.Count > 0 ? [$"  and {Wording.Number(Count - Examples.Count)} more"] : (string[])[]];

    /// <inheritdoc/>
    public override string ToString() => Message;

    internal void WriteFields(Utf8JsonWriter json)
    {
        json.WriteString("difference", Wording.CamelCase(Kind.ToString()));
        json.WriteString("column", Column);
        json.WriteNumber("count", Count);
        json.WriteString("message", Message);
        json.WriteObjects("examples", Examples, example =>
        {
            json.WriteNumber("row", example.Row);
            json.WriteString("key", example.Key);
            json.WriteString("expected", example.Expected);
            json.WriteString("actual", example.Actual);
        });
    }
}

/// <summary>A cell that differs, or a row that only one table has.</summary>
public sealed class DifferenceExample
{
    private readonly string words;

    internal DifferenceExample(long row, string? key, string? expected, string? actual, string words) => (Row, Key, Expected, Actual, this.words) = (row, key, expected, actual, words);

    /// <summary>Its row in the expected table, from 0; or in the actual one, if it is only there.</summary>
    public long Row { get; }

    /// <summary>Such as <c>id=7</c>, if rows are paired by a key.</summary>
    public string? Key { get; }

    /// <summary>The expected value or row, as text.</summary>
    public string? Expected { get; }

    /// <summary>The actual value or row, as text.</summary>
    public string? Actual { get; }

    /// <inheritdoc/>
    public override string ToString() => Wording.Printable($"{Key ?? $"row {Row}"}: {words}", 400);
}
