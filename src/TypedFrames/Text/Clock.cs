namespace TypedFrames.Text;

/// <summary>The <c>HH:mm:ss.fffffff</c> part of a date and time.</summary>
internal static class Clock
{
    /// <summary>Takes a time of day off the front of the text. Digits finer than a tick must be zeros.</summary>
    public static bool TryTake(ref ReadOnlySpan<byte> text, out long ticks)
    {
        ticks = 0;
        if (!TryTakeTwoDigits(ref text, 23, out int hours) || !TryTake(ref text, ':') || !TryTakeTwoDigits(ref text, 59, out int minutes))
        {
            return false;
        }

        ticks = (hours * 60 + minutes) * TimeSpan.TicksPerMinute;
        if (!TryTake(ref text, ':'))
        {
            return true;
        }

        bool read = TryTakeTwoDigits(ref text, 59, out int seconds);
        ticks += seconds * TimeSpan.TicksPerSecond;
        return read && (!TryTake(ref text, '.') || TryTakeFraction(ref text, ref ticks));
    }

    public static bool TryTakeTwoDigits(ref ReadOnlySpan<byte> text, int most, out int value)
    {
        value = 0;
        if (text is not [>= (byte)'0' and <= (byte)'9', >= (byte)'0' and <= (byte)'9', ..])
        {
            return false;
        }

        value = (text[0] - '0') * 10 + (text[1] - '0');
        text = text[2..];
        return value <= most;
    }

    /// <summary>The length of text that ends in a fraction, without that fraction's last zeros.</summary>
    public static int TrimFraction(ReadOnlySpan<byte> text) => text.TrimEnd((byte)'0').TrimEnd((byte)'.').Length;

    private static bool TryTake(ref ReadOnlySpan<byte> text, char mark)
    {
        bool found = !text.IsEmpty && text[0] == mark;
        text = found ? text[1..] : text;
        return found;
    }

    private static bool TryTakeFraction(ref ReadOnlySpan<byte> text, ref long ticks)
    {
        int count = 0;
        for (long worth = TimeSpan.TicksPerSecond / 10; count < text.Length && char.IsAsciiDigit((char)text[count]); count++, worth /= 10)
        {
            if (worth == 0 && text[count] != '0')
            {
                return false;
            }

            ticks += (text[count] - '0') * worth;
        }

        text = text[count..];
        return count > 0;
    }
}
