using System.Globalization;
using System.Text;
using TypedFrames.Shared;

namespace TypedFrames.Text;

/// <summary>Dates in a .NET format that the user gave.</summary>
internal sealed class GivenDateFormat(string format, CultureInfo? culture) : Spelling
{
    private static readonly DateTimeOffset Midnight = new(2024, 11, 23, 0, 0, 0, TimeSpan.Zero);

    // A format's letters do not tell: G has a time, and 'Kiel' no offset.
    private readonly bool hasTime = Shows(format, Midnight.AddHours(13));
    private readonly bool hasOffset = Shows(format, new DateTimeOffset(Midnight.DateTime, TimeSpan.FromHours(2)));

    public override string Description => $"as {format}";

    protected override int Rewrite(ReadOnlySpan<byte> text, Span<byte> target) =>
        DateTimeOffset.TryParseExact(Encoding.UTF8.GetString(text), format, culture ?? CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out DateTimeOffset time)
            ? Encoding.UTF8.GetBytes(Literal.Spell(hasOffset ? time : hasTime ? time.DateTime : (object)DateOnly.FromDateTime(time.DateTime)), target)
            : Refused;

    private static bool Shows(string format, DateTimeOffset changed) => changed.ToString(format, CultureInfo.InvariantCulture) != Midnight.ToString(format, CultureInfo.InvariantCulture);
}
