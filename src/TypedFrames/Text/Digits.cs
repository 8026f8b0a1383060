namespace TypedFrames.Text;

/// <summary>A number exactly as written: <paramref name="Significand"/> × 10^<paramref name="Exponent"/>, with no zeros at the significand's end.</summary>
/// <param name="IsNegative">Whether it has a minus sign.</param>
/// <param name="Significand">The first 38 significant digits.</param>
/// <param name="Exponent">The power of ten.</param>
/// <param name="Count">How many significant digits there are, which may be more than were kept.</param>
internal readonly record struct Digits(bool IsNegative, UInt128 Significand, int Exponent, int Count)
{
    private const int MostKept = 38;

    public bool IsZero => Count == 0;

    public bool IsWhole => Exponent >= 0;

    /// <summary>Reads a sign, digits with at most one point, and an exponent.</summary>
    public static Digits? Parse(ReadOnlySpan<byte> text)
    {
        bool negative = TakeSign(ref text);
        UInt128 significand = 0;
        int count = 0, zeros = 0, fractionDigits = 0, at = 0;
        bool point = false;
        for (; at < text.Length && (char.IsAsciiDigit((char)text[at]) || (text[at] == '.' && !point)); at++)
        {
            if (text[at] == '.')
            {
                point = true;
                continue;
            }

            fractionDigits += point ? 1 : 0;
            if (text[at] == '0')
            {
                zeros += count > 0 ? 1 : 0;
                continue;
            }

            count += zeros + 1;
            for (; zeros >= 0 && count <= MostKept; zeros--)
            {
                significand = significand * 10 + (uint)(zeros == 0 ? text[at] - '0' : 0);
            }

            zeros = 0;
        }

        if (at == (point ? 1 : 0) || ParseExponent(text[at..]) is not { } exponent)
        {
            return null;
        }

        return new Digits(negative, significand, count == 0 ? 0 : exponent + zeros - fractionDigits, count);
    }

    /// <summary>The number times 10^<paramref name="scale"/>, if that is whole and has at most 38 digits.</summary>
    public Int128? Scaled(int scale = 0)
    {
        int exponent = IsZero ? 0 : Exponent + scale;
        if (exponent < 0 || Count + exponent > MostKept)
        {
            return null;
        }

        var value = (Int128)Significand;
        for (; exponent > 0; exponent--)
        {
            value *= 10;
        }

        return IsNegative ? -value : value;
    }

    private static bool TakeSign(ref ReadOnlySpan<byte> text)
    {
        bool negative = text is [(byte)'-', ..];
        text = negative || text is [(byte)'+', ..] ? text[1..] : text;
        return negative;
    }

    private static int? ParseExponent(ReadOnlySpan<byte> text)
    {
        if (text is not [(byte)'e' or (byte)'E', .. var rest])
        {
            return text.IsEmpty ? 0 : null;
        }

        bool negative = TakeSign(ref rest);
        if (rest.IsEmpty || rest.ContainsAnyExceptInRange((byte)'0', (byte)'9'))
        {
            return null;
        }

        int exponent = 0;
        foreach (byte digit in rest)
        {
            exponent = Math.Min(exponent * 10 + (digit - '0'), 100_000_000);
        }

        return negative ? -exponent : exponent;
    }
}
