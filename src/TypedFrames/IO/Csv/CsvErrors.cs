using TypedFrames.Foundation;

namespace TypedFrames.IO;

/// <summary>Why a row does not have the table's fields.</summary>
internal sealed record RowDamage(string Problem, string Hint)
{
    public static RowDamage UnclosedQuote { get; } = new("a quote is opened and never closed", "Close it, or double it if it is part of the text; the file may also have been cut short.");

    public static RowDamage TextAfterQuote { get; } = new(
        "a field goes on after its closing quote", "Double each quote inside a quoted field, and check that the quote before it was meant to be closed.");

    public static RowDamage Footnote { get; } = new($"the row seems to be a footnote{Setting("footnotes")}", "Remove it.");

    public static RowDamage FieldCount(int fields, int expected) => new(
        $"the row has {Wording.Count(fields, "field")} where the header has {expected}{(fields > expected ? "" : Setting("shortRows"))}",
        fields > expected ? "Put quotes around any value that holds the delimiter." : "Complete the row; the file may have been cut short.");

    private static string Setting(string fault) => $" ('tolerates: [{fault}]' or --tolerates {fault} accepts that)";
}

internal static class CsvErrors
{
    public static FrameException Malformed(string file, long line, RowDamage damage) => new(ErrorCodes.BrokenCsv, $"{file}, line {line}: {damage.Problem}.", damage.Hint);

    public static FrameException NotUtf8(string file, long line) => new(ErrorCodes.Encoding, $"{file}, line {line}: the text is not UTF-8.", TextDecoding.Advice);

    public static FrameException MixedEncodings(string file, long line) =>
        new(ErrorCodes.Encoding, $"{file}, line {line}: the text is not UTF-8 here, though it is elsewhere.", "The file is damaged, or was joined from several. " + TextDecoding.Advice);
}
