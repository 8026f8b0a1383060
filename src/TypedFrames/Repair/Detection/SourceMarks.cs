namespace TypedFrames.Repair.Detection;

/// <summary>What a source says of its decimal mark, beyond the text that is left in its table.</summary>
internal sealed record SourceMarks
{
    public static SourceMarks None { get; } = new();

    public bool IsDelimited { get; init; }

    /// <summary>Whether its own numbers are spelt with a point whatever its text has, as a sheet's are.</summary>
    public bool HasInvariantNumbers { get; init; }

    public char? OfCulture { get; init; }

    /// <summary>Those of the columns that were read as numbers.</summary>
    public char?[] OfNumbers { get; init; } = [];

    public char? OfDelimiter { get; init; }

    /// <summary>As a reader decides: by the culture, else by the columns, else by the delimiter.</summary>
    public Lazy<char?> With(IEnumerable<CodedColumn> columns) => new(() => OfCulture ?? DecimalMarks.Commonest(columns.Select(DecimalMarks.ShownBy).Concat(OfNumbers)) ?? OfDelimiter);
}
