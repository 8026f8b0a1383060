using System.Globalization;
using System.Runtime.InteropServices;

namespace TypedFrames.Text;

/// <summary>ISO 8601 dates with a time, as ticks since 1970. An instant must have <c>Z</c> or an offset, and any other must not.</summary>
internal readonly struct DateTimeSyntax(bool isInstant) : ISyntax<long>
{
    public bool TryParseQuickly(ref byte start, int length, out long value) =>
        TryParse(MemoryMarshal.CreateReadOnlySpan(ref start, Math.Max(length, 0)), out value);

    public bool TryParse(ReadOnlySpan<byte> text, out long value)
    {
        value = 0;
        if (text.Length < DateSyntax.Length || !DateSyntax.TryRead(in text[0], out int days))
        {
            return false;
        }

        value = days * TimeSpan.TicksPerDay;
        if (text[DateSyntax.Length..] is not [(byte)'T' or (byte)'t' or (byte)' ', .. var rest])
        {
            return text.Length == DateSyntax.Length && !isInstant;
        }

        long offset = 0;
        bool read = Clock.TryTake(ref rest, out long time) && (isInstant ? TryParseOffset(rest, out offset) : rest.IsEmpty);
        value += time - offset;
        return read && value is >= Epoch.FirstTick and <= Epoch.LastTick;
    }

    public int Format(long value, Span<byte> target)
    {
        Epoch.ToDateTime(value).TryFormat(target, out int length, "O", CultureInfo.InvariantCulture);
        length = Clock.TrimFraction(target[..length]);
        target[length] = (byte)'Z';
        return isInstant ? length + 1 : length;
    }

    private static bool TryParseOffset(ReadOnlySpan<byte> text, out long ticks)
    {
        ticks = 0;
        text = text is [(byte)' ', .. var spaced] ? spaced : text;
        if (text is not [(byte)'+' or (byte)'-', .. var rest])
        {
            return text is [(byte)'Z' or (byte)'z'] || text.SequenceEqual("UTC"u8);
        }

        int minutes = 0;
        if (!Clock.TryTakeTwoDigits(ref rest, 18, out int hours))
        {
            return false;
        }

        rest = rest is [(byte)':', _, ..] ? rest[1..] : rest;
        bool read = rest.IsEmpty || (Clock.TryTakeTwoDigits(ref rest, 59, out minutes) && rest.IsEmpty);
        ticks = (hours * 60 + minutes) * (text[0] == '-' ? -TimeSpan.TicksPerMinute : TimeSpan.TicksPerMinute);
        return read;
    }
}
