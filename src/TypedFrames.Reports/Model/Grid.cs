using TypedFrames.Foundation;

namespace TypedFrames.Reports;

/// <summary>A table.</summary>
internal sealed record Grid(string Caption, string[] Headers, Entry[][] Rows)
{
    /// <summary>No table of a report grows with the data beyond this.</summary>
    public const int MostRows = 1000;

    public const string RowHeader = "Row, from 0";

    /// <summary>How many more rows there would be.</summary>
    public long Omitted { get; init; }

    /// <summary>Whether it is for those who ask, and so is closed on a page and left out of a summary.</summary>
    public bool IsDetail { get; init; }

    public Grid Head(int rows) => rows >= Rows.Length ? this : this with { Rows = Rows[..rows], Omitted = Omitted + Rows.Length - rows };

    public bool IsNumeric(int column) => Array.Exists(Rows, row => row[column].Number is not null);
}

/// <summary>A cell of a table.</summary>
/// <param name="Text">What it shows.</param>
/// <param name="Number">What a spreadsheet holds in place of that. A value from the data never has one, so that it stays as it was written.</param>
/// <param name="Tone">Its colour.</param>
/// <param name="IsData">Whether it is a name or a value from the data.</param>
internal readonly record struct Entry(string Text, double? Number = null, Tone? Tone = null, bool IsData = false)
{
    private const int LongestValue = 120;

    public static implicit operator Entry(string? text) => new(text ?? "");

    public static implicit operator Entry(long? count) => count is { } number ? new(Wording.Number(number), number) : new("");

    public static Entry Real(double? figure) => figure is { } number && double.IsFinite(number) ? new(Wording.Rounded(number), number) : new("");

    /// <summary>A line or a row, spelt as an editor would.</summary>
    public static Entry Place(long? number) => new(FormattableString.Invariant($"{number}"), number);

    public static Entry Name(string? name) => new(name ?? "", IsData: name is not null);

    public static Entry Value(string? value) => value switch { null => new("(null)"), "" => new("(empty)"), _ => new(Wording.Printable(value, LongestValue), IsData: true) };

    public static Entry Status(Tone tone, string? word = null) => new(word ?? tone.Word(), Tone: tone);
}
