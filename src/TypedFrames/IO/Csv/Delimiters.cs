namespace TypedFrames.IO;

internal static class Delimiters
{
    public const byte Quote = (byte)'"';

    public static bool IsUsable(char delimiter) => delimiter is > '\0' and <= '\x7F' and not ('"' or '\r' or '\n');

    public static char? Require(char? delimiter) => delimiter is not { } given || IsUsable(given)
        ? delimiter
        : throw new ArgumentOutOfRangeException(nameof(delimiter), "A delimiter is one ASCII character other than a quote or a line break.");

    public static byte For(char? chosen, string name) => (byte)(chosen ?? (name.EndsWith(".tsv", StringComparison.OrdinalIgnoreCase) ? '\t' : ','));
}
