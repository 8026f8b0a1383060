using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using System.Text;
using TypedFrames.IO;
using TypedFrames.Shared;

namespace TypedFrames.Cli;

/// <summary>A flag for each of the read options.</summary>
internal sealed class ReadFlags
{
    private readonly Option<FrameReadMode?> mode = Flags.Choice<FrameReadMode>("--mode", "Strict guesses nothing, and permissive skips the rows that cannot be read.");
    private readonly Option<char?> delimiter = new("--delimiter") { Description = "What separates the fields: one character, or 'tab'.", HelpName = "character", CustomParser = ParseDelimiter };
    private readonly Option<char?> quote = new("--quote") { Description = "What encloses a field: one character, or 'none'.", HelpName = "character", CustomParser = ParseQuote };
    private readonly Option<Encoding?> encoding = new("--encoding") { Description = "The text's encoding, such as windows-1250 or shift_jis.", HelpName = "name", CustomParser = ParseEncoding };
    private readonly Option<int?> headerLine = Flags.Count("--header-line", "The header's line, from 1; or 0 if there is none.", 0, int.MaxValue);
    private readonly Option<string[]> nullValues = new("--null-value") { Description = "A value that is null in every column. Repeat it for several.", HelpName = "text" };
    private readonly Option<string?> dateFormat = new("--date-format") { Description = "How dates are written, such as dd/MM/yyyy.", HelpName = "format", CustomParser = ParseDateFormat };
    private readonly Option<CultureInfo?> culture = new("--culture") { Description = "Whose numbers and dates the file has, such as de-DE.", HelpName = "name", CustomParser = ParseCulture };
    private readonly Option<TextFaults[]> tolerated = new("--tolerates") { Description = "A fault to mend even under a contract. Repeat it for both.", HelpName = "shortRows|footnotes" };
    private readonly Option<string?> sheet = new("--sheet") { Description = "A workbook's sheet, by its name or its number from 1.", HelpName = "name" };
    private readonly Option<long?> maxRowBytes = Flags.Bytes("--max-row-bytes", "The most that one row may take; 64MB unless set.", 1, FrameReadOptions.MostRowBytes);
    private readonly Option<int?> maxColumns = Flags.Count("--max-columns", "The most columns; 100,000 unless set.", 1, int.MaxValue);
    private readonly Option<int?> maxDepth = Flags.Count("--max-depth", "How deeply JSON may nest; 64 levels unless set.", 1, FrameReadOptions.MostDepth);
    private readonly Option<int?> maxExpansion = Flags.Count("--max-expansion", "How many times its size a compressed file may expand to; 500 unless set.", 1, int.MaxValue);

    public Option[] All => [mode, delimiter, quote, encoding, headerLine, nullValues, dateFormat, culture, tolerated, sheet, maxRowBytes, maxColumns, maxDepth, maxExpansion];

    public FrameReadOptions Read(ParseResult parsed, FrameReadMode usualMode) => new()
    {
        Mode = parsed.GetValue(mode) ?? usualMode,
        Delimiter = parsed.GetValue(delimiter),
        Quote = parsed.GetValue(quote),
        Encoding = parsed.GetValue(encoding),
        HeaderLine = parsed.GetValue(headerLine),
        NullValues = parsed.GetValue(nullValues) ?? [],
        DateFormat = parsed.GetValue(dateFormat),
        Culture = parsed.GetValue(culture),
        Tolerates = (parsed.GetValue(tolerated) ?? []).Aggregate(TextFaults.None, (all, fault) => all | fault),
        Sheet = parsed.GetValue(sheet),
        MaxRowBytes = (int?)parsed.GetValue(maxRowBytes) ?? FrameReadOptions.Default.MaxRowBytes,
        MaxColumns = parsed.GetValue(maxColumns) ?? FrameReadOptions.Default.MaxColumns,
        MaxDepth = parsed.GetValue(maxDepth) ?? FrameReadOptions.Default.MaxDepth,
        MaxExpansion = parsed.GetValue(maxExpansion),
    };

    private static char? ParseDelimiter(ArgumentResult result) => result.Tokens[0].Value switch
    {
        "tab" or @"\t" => '\t',
        [var only] when Delimiters.IsUsable(only) => only,
        _ => Flags.Refuse<char?>(result, "--delimiter takes one ASCII character other than a quote or a line break, or 'tab'."),
    };

    private static char? ParseQuote(ArgumentResult result) => result.Tokens[0].Value switch
    {
        "none" => '\0',
        [var only] when only == '"' || Delimiters.IsUsable(only) => only,
        _ => Flags.Refuse<char?>(result, "--quote takes one ASCII character other than a line break, or 'none'."),
    };

    private static Encoding? ParseEncoding(ArgumentResult result) =>
        TextDecoding.Find(result.Tokens[0].Value) ?? Flags.Refuse<Encoding>(result, "--encoding takes a name such as utf-8, utf-16, windows-1250 or shift_jis.");

    private static string? ParseDateFormat(ArgumentResult result) =>
        WrittenFormat.Problem(TypeKind.Date, result.Tokens[0].Value) is { } problem ? Flags.Refuse<string>(result, $"--date-format: {problem}.") : result.Tokens[0].Value;

    private static CultureInfo? ParseCulture(ArgumentResult result)
    {
        try
        {
            return CultureInfo.GetCultureInfo(result.Tokens[0].Value, predefinedOnly: true);
        }
        catch (CultureNotFoundException)
        {
            return Flags.Refuse<CultureInfo>(result, "--culture takes the name of a culture that this machine knows, such as de-DE.");
        }
    }
}
