namespace TypedFrames.Text;

/// <summary>How values of one type are written in UTF-8. Reading never loses information: what does not fit is refused.</summary>
internal interface ISyntax<T>
{
    /// <summary>
    /// Reads the commonest spelling, and may refuse any other. It may load
    /// <see cref="Kernels.TextView.Slack"/> bytes from the start, whatever the length.
    /// </summary>
    bool TryParseQuickly(ref byte start, int length, out T value);

    bool TryParse(ReadOnlySpan<byte> text, out T value);

    /// <summary>Writes the invariant or ISO spelling into at least <see cref="Syntax.LongestValue"/> bytes, and gives its length.</summary>
    int Format(T value, Span<byte> target);
}

internal static class Syntax
{
    public const int LongestValue = 64;
}
