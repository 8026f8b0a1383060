using System.Text;
using TypedFrames.Text;

namespace TypedFrames.Repair.Mending;

/// <summary>What one text could mean as a date: ticks since 1970 with the day read first, and with the month. They are equal where the order is plain.</summary>
/// <param name="Kind">How much of a time it gives.</param>
/// <param name="DayFirst">Null if it cannot be read so.</param>
/// <param name="MonthFirst">Null if it cannot be read so.</param>
/// <param name="Layout">The mark between its day and month, or zero if its form settles their order.</param>
internal readonly record struct WrittenDate(DateKind Kind, long? DayFirst, long? MonthFirst, char Layout)
{
    private const int ShortestDate = 6;
    private static readonly DateSpelling Plain = new(DateOrder.Plain, culture: null, takesBareDigits: false) { TakesShortYearFirst = false };
    private static readonly DateSpelling DayThenMonth = new(DateOrder.DayFirst, culture: null, takesBareDigits: false);
    private static readonly DateSpelling MonthThenDay = new(DateOrder.MonthFirst, culture: null, takesBareDigits: false);

    public static WrittenDate? Read(string text)
    {
        ReadOnlySpan<char> trimmed = text.AsSpan().Trim();
        Span<byte> bytes = stackalloc byte[Spelling.LongestText];
        if (trimmed.Length is < ShortestDate or > Spelling.LongestText || !trimmed.ContainsAnyInRange('0', '9') || !Encoding.UTF8.TryGetBytes(ZoneNames.AsOffset(trimmed), bytes, out int length))
        {
            return null;
        }

        bytes = bytes[..length];
        if (Read(bytes, Plain) is var (kind, ticks))
        {
            return new WrittenDate(kind, ticks, ticks, '\0');
        }

        (var dayFirst, var monthFirst) = (Read(bytes, DayThenMonth), Read(bytes, MonthThenDay));
        return (dayFirst ?? monthFirst) is { } either ? new WrittenDate(either.Kind, dayFirst?.Ticks, monthFirst?.Ticks, trimmed[trimmed.IndexOfAny('/', '-', '.')]) : null;
    }

    private static (DateKind Kind, long Ticks)? Read(ReadOnlySpan<byte> text, DateSpelling spelling)
    {
        Span<byte> iso = stackalloc byte[2 * Spelling.LongestText];
        int length = spelling.Respell(text, iso);
        return length == Spelling.Refused ? null
            : new DateTimeSyntax(isInstant: false).TryParse(iso[..length], out long ticks) ? (length == DateSyntax.Length ? DateKind.Date : DateKind.DateTime, ticks)
            : new DateTimeSyntax(isInstant: true).TryParse(iso[..length], out ticks) ? (DateKind.Timestamp, ticks) : null;
    }
}
