using System.Globalization;
using System.Text;
using System.Text.Unicode;

namespace TypedFrames.Text;

internal enum DateOrder
{
    /// <summary>The year comes first or the month has a name, so there is nothing to mistake. It takes a time alone too.</summary>
    Plain,
    DayFirst,
    MonthFirst,
}

/// <summary>Dates as people write them, with or without a weekday, a time and an offset.</summary>
/// <param name="order">How their parts run.</param>
/// <param name="culture">Whose names of months and days are known, besides the English ones.</param>
/// <param name="takesBareDigits">Whether 20240131 is a date, as it is where a contract expects one.</param>
internal sealed class DateSpelling(DateOrder order, CultureInfo? culture, bool takesBareDigits) : Spelling
{
    private const int Weekday = 0;
    private const int LastTwoDigitYear = 2049;

    public override string Description => order switch { DateOrder.DayFirst => "with the day first", DateOrder.MonthFirst => "with the month first", _ => "as dates or times that are not in ISO form" };

    /// <summary>Whether 24-01-31 may start with its year.</summary>
    public bool TakesShortYearFirst { get; init; } = true;

    private Dictionary<string, int> Names => field ??= ListNames(culture);

    protected override int Rewrite(ReadOnlySpan<byte> text, Span<byte> target)
    {
        var rest = new DateText(text);
        if (text.IndexOf((byte)':') is 1 or 2)
        {
            return order == DateOrder.Plain && WriteTime(ref rest, target) is var time and not Refused && rest.IsDone ? time : Refused;
        }

        if (ReadDate(ref rest) is not (var year and >= 1 and <= 9999, var month and >= 1 and <= 12, var day and >= 1) || day > DateTime.DaysInMonth(year, month))
        {
            return Refused;
        }

        new DateOnly(year, month, day).TryFormat(target, out int length, "O", CultureInfo.InvariantCulture);
        if (rest.IsDone)
        {
            return length;
        }

        target[length++] = (byte)'T';
        return (rest.Take("T", ",", " at") | rest.TakeSpaces()) && WriteTime(ref rest, target[length..]) is var clock and not Refused
            && WriteOffset(ref rest, target[(length + clock)..]) is var offset and not Refused && rest.IsDone ? length + clock + offset : Refused;
    }

    private static Dictionary<string, int> ListNames(CultureInfo? culture)
    {
        var names = new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase) { ["Sept"] = 9 };
        foreach (DateTimeFormatInfo words in (DateTimeFormatInfo[])[DateTimeFormatInfo.InvariantInfo, culture?.DateTimeFormat ?? DateTimeFormatInfo.InvariantInfo])
        {
            Array.ForEach([.. words.DayNames, .. words.AbbreviatedDayNames], name => names.TryAdd(name.TrimEnd('.'), Weekday));
            foreach ((int at, string name) in ((string[][])[words.MonthNames, words.AbbreviatedMonthNames, words.MonthGenitiveNames, words.AbbreviatedMonthGenitiveNames]).SelectMany(months => months.Take(12).Index()))
            {
                names[name.TrimEnd('.')] = at + 1;
            }
        }

        return names;
    }

    private static int WriteTime(ref DateText rest, Span<byte> target)
    {
        int second = 0;
        if (rest.TakeNumber(out int hour) is not (1 or 2) || !rest.Take(":") || rest.TakeNumber(out int minute) != 2 || (rest.Take(":") is var hasSeconds && hasSeconds && rest.TakeNumber(out second) != 2))
        {
            return Refused;
        }

        ReadOnlySpan<byte> fraction = hasSeconds && rest.Take(".", ",") ? rest.TakeDigits() : [];
        rest.TakeSpaces();
        bool isAfternoon = rest.Take("PM", "p.m."), hasHalf = isAfternoon || rest.Take("AM", "a.m.");
        if (hasHalf ? hour is < 1 or > 12 : hour > 23)
        {
            return Refused;
        }

        // A bare 1:30 keeps its lack of seconds, since it may be no time of day at all.
        Utf8.TryWrite(target, CultureInfo.InvariantCulture, $"{(hasHalf ? hour % 12 + (isAfternoon ? 12 : 0) : hour):D2}:{minute:D2}:{second:D2}.{fraction}", out int length);
        return minute > 59 || second > 59 ? Refused : !fraction.IsEmpty ? length : hasSeconds || hasHalf ? length - 1 : length - 4;
    }

    private static int WriteOffset(ref DateText rest, Span<byte> target)
    {
        rest.TakeSpaces();
        bool isNamed = rest.Take("Z", "UTC", "GMT");
        (char sign, int minutes) = (rest.Next, 0);
        if (!rest.Take("+", "-"))
        {
            target[0] = (byte)'Z';
            return isNamed ? 1 : 0;
        }

        int digits = rest.TakeNumber(out int hours);
        (hours, minutes) = digits == 4 ? Math.DivRem(hours, 100) : (hours, minutes);
        return (digits == 4 || (digits is 1 or 2 && (!rest.Take(":") || rest.TakeNumber(out minutes) == 2)))
            && Utf8.TryWrite(target, CultureInfo.InvariantCulture, $"{sign}{hours:D2}:{minutes:D2}", out int length) ? length : Refused;
    }

    private static int FullYear(Part year) => year.Digits == 4 ? year.Value : year.Digits == 2 ? LastTwoDigitYear - (LastTwoDigitYear - year.Value) % 100 : 0;

    private (int Year, int Month, int Day)? ReadDate(ref DateText rest)
    {
        Part first = ReadPart(ref rest);
        if (first is { Digits: 0, Value: Weekday })
        {
            rest.Take(",");
            rest.TakeSpaces();
            first = ReadPart(ref rest);
        }

        if (first.Digits == 8)
        {
            return takesBareDigits && order == DateOrder.Plain ? (first.Value / 10_000, first.Value / 100 % 100, first.Value % 100) : null;
        }

        (char mark, Part second, char nextMark, Part third) = (ReadMark(ref rest), ReadPart(ref rest), ReadMark(ref rest), ReadPart(ref rest));
        bool isNumeric = mark == nextMark && mark is '-' or '/' or '.' && second.Digits is 1 or 2;

        // With dots and no century, only 01.02.24 is a date: 1.2.24 is as likely a version.
        bool isShortFirst = isNumeric && first.Digits is 1 or 2 && (third.Digits == 4 || mark != '.' || first.Digits + second.Digits == 4);
        return (order, first.Digits, second.Digits, third.Digits) switch
        {
            (DateOrder.DayFirst, _, _, _) when isShortFirst => (FullYear(third), second.Value, first.Value),
            (DateOrder.MonthFirst, _, _, _) when isShortFirst => (FullYear(third), first.Value, second.Value),
            (DateOrder.Plain, 0, 1 or 2, _) => (FullYear(third), first.Value, second.Value),
            (DateOrder.Plain, 1 or 2, 0, _) => (FullYear(third), second.Value, first.Value),
            (DateOrder.Plain, 4, _, 1 or 2) when isNumeric || second.Digits == 0 => (first.Value, second.Value, third.Value),
            (DateOrder.Plain, 2, 2, 2) when isNumeric && mark == '-' && TakesShortYearFirst => (FullYear(first), second.Value, third.Value),
            _ => null,
        };
    }

    private static char ReadMark(ref DateText rest)
    {
        char mark = rest.Next;
        return rest.Take("-", "/", ".", ",") | rest.TakeSpaces() ? mark : '\0';
    }

    private Part ReadPart(ref DateText rest)
    {
        if (rest.TakeNumber(out int value) is > 0 and var digits)
        {
            _ = digits <= 2 && rest.Take("st", "nd", "rd", "th");
            return new Part(value, digits);
        }

        Span<char> letters = stackalloc char[LongestText];
        letters = letters[..Encoding.UTF8.GetChars(rest.TakeLetters(), letters)];
        return new Part(Names.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(letters, out int month) ? month : -1, Digits: 0);
    }

    /// <summary>A number, or with no digits a name.</summary>
    private readonly record struct Part(int Value, int Digits);
}
