namespace TypedFrames.IO;

internal static class LineBreaks
{
    public static ReadOnlySpan<byte> Bytes => "\r\n"u8;

    /// <summary>Counts as an editor does: a carriage return, a line feed, or the two together.</summary>
    public static int Count(ReadOnlySpan<byte> text)
    {
        int returns = text.Count((byte)'\r');
        return text.Count((byte)'\n') + (returns == 0 ? 0 : returns - text.Count(Bytes));
    }

    /// <summary>The position after the line break that starts at <paramref name="at"/>.</summary>
    public static int After(ReadOnlySpan<byte> text, int at) => at + (text[at..].StartsWith(Bytes) ? 2 : 1);
}
