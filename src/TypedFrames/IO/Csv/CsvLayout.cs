namespace TypedFrames.IO;

/// <summary>What the top of a delimited file says about the rest.</summary>
/// <param name="Delimiter">What separates the fields.</param>
/// <param name="Quote">What encloses them.</param>
/// <param name="Names">The columns' names, each different and none empty.</param>
/// <param name="NamedCount">How many columns there are without the unnamed ones at the end.</param>
/// <param name="DataStart">The position of the first byte after the header.</param>
/// <param name="FirstLine">That byte's line, from 1.</param>
internal sealed record CsvLayout(byte Delimiter, byte Quote, string[] Names, int NamedCount, int DataStart, long FirstLine)
{
    /// <summary>Zero if there is none.</summary>
    public long HeaderLine { get; init; }

    /// <summary>The empty rows above the header, where nothing else is.</summary>
    public LineTally EmptyAbove { get; init; }

    /// <summary>Whether <c>""</c> is how this file writes a null.</summary>
    public bool QuotesEveryField { get; init; }

    /// <summary>Whether it stands for a sheet, whose rows are its lines whatever their cells hold.</summary>
    public bool IsSheet { get; init; }
}

/// <summary>What becomes of a row that does not have the table's fields.</summary>
internal enum DamageHandling
{
    Refuse,
    Count,
    Skip,
}

/// <summary>How strict one pass over text is.</summary>
internal readonly record struct RowRules(DamageHandling Damage, TextFaults Mended)
{
    public static RowRules For(ReadPurpose purpose, FrameReadOptions options, SourceGuide guide) => new(
        options.Mode == FrameReadMode.Permissive ? DamageHandling.Skip : purpose.UnderContract ? DamageHandling.Count : DamageHandling.Refuse,
        purpose.UnderContract || !options.Guesses ? options.Tolerates | guide.Tolerated : TextFaults.ShortRows | TextFaults.Footnotes);
}
