namespace TypedFrames.IO;

internal static class Delimiters
{
    public const byte Quote = (byte)'"';

    /// <summary>No field can start with this byte, in UTF-8 or in Windows-1252.</summary>
    public const byte NoQuote = 0x81;

    /// <summary>Those that are detected. Where two split a file equally well, the rarer in text is the delimiter.</summary>
    public const string Usual = "\t;|,";

    public static string NameOf(char delimiter) => delimiter switch { '\t' => "tabs", ';' => "semicolons", '|' => "bars", ',' => "commas", _ => $"'{delimiter}'" };

    public static bool IsUsable(char delimiter) => delimiter is > '\0' and <= '\x7F' and not ('"' or '\r' or '\n');

    public static char? Require(char? delimiter) => delimiter is not { } given || IsUsable(given)
        ? delimiter
        : throw new ArgumentOutOfRangeException(nameof(delimiter), "A delimiter is one ASCII character other than a quote or a line break.");

    public static byte For(char? chosen, string name) => (byte)(chosen ?? (Formats.HasExtension(name, ".tsv") ? '\t' : ','));
}
