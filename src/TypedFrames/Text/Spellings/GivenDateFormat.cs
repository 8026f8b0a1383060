using System.Globalization;
using System.Text;
using TypedFrames.Shared;

namespace TypedFrames.Text;

/// <summary>Dates in a .NET format that the user gave.</summary>
internal sealed class GivenDateFormat(string format, CultureInfo? culture) : Spelling
{
    // What a format keeps of a sample shows whether it has a time and an offset. Its letters do not: G has a time, and 'Kiel' no offset.
    private readonly DateTimeOffset kept = DateTimeOffset.ParseExact(
        new DateTimeOffset(2024, 11, 23, 13, 45, 56, TimeSpan.FromHours(2)).ToString(format, CultureInfo.InvariantCulture), format, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal);

    public override string Description => $"as {format}";

    protected override int Rewrite(ReadOnlySpan<byte> text, Span<byte> target) =>
        DateTimeOffset.TryParseExact(Encoding.UTF8.GetString(text), format, culture ?? CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out DateTimeOffset time)
            ? Encoding.UTF8.GetBytes(Literal.Spell(kept.Offset != TimeSpan.Zero ? time : kept.TimeOfDay != TimeSpan.Zero ? time.DateTime : (object)DateOnly.FromDateTime(time.DateTime)), target)
            : Refused;
}
