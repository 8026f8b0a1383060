using System.Globalization;
using TypedFrames.Text;

namespace TypedFrames.IO;

/// <summary>The rival ways to read a column's numbers or dates.</summary>
internal enum Reading
{
    Invariant,
    Point,
    Comma,
    PlainDate,
    DayFirst,
    MonthFirst,
    GivenFormat,
}

/// <summary>The readings that a source's options leave open, and which of two wins where the values cannot tell.</summary>
internal sealed class Spellings
{
    public const int Count = (int)Reading.GivenFormat + 1;

    private readonly Spelling?[] all;

    public Spellings(FrameReadOptions options, bool underContract, bool isSheet)
    {
        // A sheet's own numbers are invariant, and a text cell such as 1,5 must not make 1.234 a thousand times larger.
        CultureInfo? culture = options.Culture;
        HasDecimalComma = culture is null || isSheet ? null : culture.NumberFormat.NumberDecimalSeparator == ",";
        GivenOrder = culture?.DateTimeFormat.ShortDatePattern.FirstOrDefault(letter => letter is 'd' or 'M' or 'y') switch { 'd' => Reading.DayFirst, 'M' => Reading.MonthFirst, 'y' => Reading.PlainDate, _ => null };
        bool guesses = options.Guesses || culture is not null;
        DateSpelling? Dates(DateOrder order, Reading reading) => guesses && (order == DateOrder.Plain || (options.DateFormat is null && (GivenOrder ?? reading) == reading))
            ? new(order, culture, underContract) { TakesShortYearFirst = options.DateFormat is null && GivenOrder is null or Reading.PlainDate }
            : null;
        all =
        [
            null, guesses && !isSheet && HasDecimalComma != true ? NumberSpelling.Point : null, guesses && !isSheet && HasDecimalComma != false ? NumberSpelling.Comma : null,
            Dates(DateOrder.Plain, Reading.PlainDate), Dates(DateOrder.DayFirst, Reading.DayFirst), Dates(DateOrder.MonthFirst, Reading.MonthFirst),
            options.DateFormat is { } format ? new GivenDateFormat(format, culture) : null,
        ];
    }

    public static Reading[] OfDates { get; } = [Reading.PlainDate, Reading.DayFirst, Reading.MonthFirst];

    /// <summary>What the culture says, if one is given.</summary>
    public bool? HasDecimalComma { get; }

    private Reading? GivenOrder { get; }

    /// <summary>Null for the invariant reading, and for one that is ruled out.</summary>
    public Spelling? this[Reading reading] => all[(int)reading];

    public static bool IsDotted(ReadOnlySpan<byte> date) => date.IndexOfAny("./-"u8) is >= 0 and var at && date[at] == '.';

    /// <summary>Whether a value that two readings take is another in each.</summary>
    public bool Disagree(Reading one, Reading other, ReadOnlySpan<byte> text)
    {
        Span<byte> first = stackalloc byte[2 * Spelling.LongestText], second = stackalloc byte[2 * Spelling.LongestText];
        return this[one]?.Respell(text, first) is >= 0 and var length && this[other]?.Respell(text, second) is >= 0 and var otherLength && !first[..length].SequenceEqual(second[..otherLength]);
    }

    /// <summary>Whether a date is another in some order than in another.</summary>
    public bool DisputesDate(ReadOnlySpan<byte> text) =>
        Disagree(Reading.DayFirst, Reading.MonthFirst, text) || Disagree(Reading.PlainDate, Reading.DayFirst, text) || Disagree(Reading.PlainDate, Reading.MonthFirst, text);

    /// <summary>Which of several orders that all fit is meant; null if nothing tells.</summary>
    public Reading? Settle(Reading[] rivals, bool isDisputed, bool isDotted) => rivals.Length == 1 || !isDisputed ? rivals[0]
        : rivals.Contains(GivenOrder ?? Reading.Invariant) ? GivenOrder
        : isDotted && rivals.Contains(Reading.DayFirst) ? Reading.DayFirst
        : null;
}
