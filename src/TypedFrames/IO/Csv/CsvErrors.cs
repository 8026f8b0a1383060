using TypedFrames.Foundation;

namespace TypedFrames.IO;

/// <summary>Why a row does not have the table's fields.</summary>
internal sealed record RowDamage(string Problem, string Hint)
{
    public static RowDamage UnclosedQuote { get; } = new("a quote is opened and never closed", "Close it, or double it if it is part of the text; the file may also have been cut short.");

    public static RowDamage TextAfterQuote { get; } = new(
        "a field goes on after its closing quote", "Double each quote inside a quoted field, and check that the quote before it was meant to be closed.");

    public static RowDamage FieldCount(int fields, int expected) => new(
        $"the row has {Wording.Count(fields, "field")} where the header has {expected}",
        fields > expected ? "Put quotes around any value that holds the delimiter." : "Complete the row; the file may have been cut short.");
}

internal static class CsvErrors
{
    public const string SaveAsUtf8 = "Save it again as UTF-8 (\"CSV UTF-8\" in a spreadsheet).";

    public static FrameException Malformed(string file, long line, RowDamage damage) => new(ErrorCodes.BrokenCsv, $"{file}, line {line}: {damage.Problem}.", damage.Hint);

    public static FrameException NotUtf8(string file, long line) => new(ErrorCodes.Encoding, $"{file}, line {line}: the text is not UTF-8.", SaveAsUtf8);

    public static FrameException RowTooLong(string file, long line, FrameReadOptions options) => new(
        ErrorCodes.Limit,
        $"{file}, line {line}: the row is longer than the limit of {Wording.Count(options.MaxRowBytes, "byte")}.",
        "Look for a quote that is never closed. If the row is meant to be so long, raise MaxRowBytes, or pass --max-row-bytes.");
}
