namespace TypedFrames.Text;

/// <summary>Numbers with one decimal mark, whose thousands are set off by the other mark, a space or an apostrophe.</summary>
internal sealed class NumberSpelling(byte point, byte other, string description) : Spelling
{
    private static readonly byte[][] GroupMarks = [[.. " "u8], [.. "'"u8], [.. "\u00A0"u8], [.. "\u202F"u8], [.. "\u2009"u8], [.. "\u2019"u8]];

    public static NumberSpelling Point { get; } = new((byte)'.', (byte)',', "with a decimal point and marks between thousands, as in 1,234.5");

    public static NumberSpelling Comma { get; } = new((byte)',', (byte)'.', "with a decimal comma, as in 1.234,5");

    public override string Description => description;

    protected override int Rewrite(ReadOnlySpan<byte> text, Span<byte> target)
    {
        int length = 0, signLength = text is [(byte)'-' or (byte)'+', ..] ? 1 : text.StartsWith("\u2212"u8) ? 3 : 0;
        if (signLength > 0)
        {
            target[length++] = signLength == 1 ? text[0] : (byte)'-';
            text = text[signLength..];
        }

        int digits = CountDigits(text);
        bool mayGroup = digits is > 0 and <= 3 && text[0] != '0';
        for (bool isFirst = true; ; isFirst = false)
        {
            text[..digits].CopyTo(target[length..]);
            length += digits;
            text = text[digits..];
            int mark = mayGroup ? MarkLength(text) : 0;

            // In India, all groups but the last have two digits.
            if (!isFirst && digits != 3 && !(digits == 2 && mark > 0 && text[0] == ',' && other == ','))
            {
                return Refused;
            }

            if (mark == 0)
            {
                break;
            }

            text = text[mark..];
            digits = CountDigits(text);
        }

        // The rest is a fraction, an exponent or a word such as NaN, which the number's own syntax will judge.
        text.CopyTo(target[length..]);
        target.Slice(length, text.Length).Replace(point, (byte)'.');
        return text.Contains(other) ? Refused : length + text.Length;
    }

    private static int CountDigits(ReadOnlySpan<byte> text) => text.IndexOfAnyExceptInRange((byte)'0', (byte)'9') is >= 0 and var end ? end : text.Length;

    private int MarkLength(ReadOnlySpan<byte> text)
    {
        if (text.IsEmpty || text[0] == point || text[0] == other)
        {
            return text.StartsWith(other) ? 1 : 0;
        }

        foreach (byte[] mark in GroupMarks)
        {
            if (text.StartsWith(mark))
            {
                return mark.Length;
            }
        }

        return 0;
    }
}
