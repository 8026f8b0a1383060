using System.Globalization;
using System.Text;
using TypedFrames.Shared;

namespace TypedFrames.Text;

/// <summary>Dates in a .NET format that the user gave.</summary>
internal sealed class GivenDateFormat(string format, CultureInfo? culture) : Spelling
{
    public override string Description => $"as {format}";

    protected override int Rewrite(ReadOnlySpan<byte> text, Span<byte> target) =>
        DateTimeOffset.TryParseExact(Encoding.UTF8.GetString(text), format, culture ?? CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out DateTimeOffset time)
            ? Encoding.UTF8.GetBytes(Literal.Spell(format.AsSpan().ContainsAny('z', 'K') ? time : format.AsSpan().ContainsAny('h', 'H') ? time.DateTime : (object)DateOnly.FromDateTime(time.DateTime)), target)
            : Refused;
}
