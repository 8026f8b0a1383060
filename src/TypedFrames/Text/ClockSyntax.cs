using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using TypedFrames.Shared;

namespace TypedFrames.Text;

/// <summary>A time of day, or a duration, in ticks.</summary>
internal readonly struct ClockSyntax(bool isDuration) : ISyntax<long>
{
    public bool TryParseQuickly(ref byte start, int length, out long value) => TryParse(MemoryMarshal.CreateReadOnlySpan(ref start, Math.Max(length, 0)), out value);

    public bool TryParse(ReadOnlySpan<byte> text, out long value)
    {
        ReadOnlySpan<byte> rest = text;
        if (Clock.TryTake(ref rest, out value) && rest.IsEmpty)
        {
            return true;
        }

        TimeSpan? span = isDuration && text is [not (byte)' ', .., not (byte)' '] ? Literal.ParseDuration(Encoding.UTF8.GetString(text)) : null;
        value = span.GetValueOrDefault().Ticks;
        return span is not null;
    }

    public int Format(long value, Span<byte> target) => isDuration
        ? Encoding.UTF8.GetBytes(Literal.Spell(new TimeSpan(value)), target)
        : new TimeOnly(value).TryFormat(target, out int length, "O", CultureInfo.InvariantCulture) ? Clock.TrimFraction(target[..length]) : 0;
}
