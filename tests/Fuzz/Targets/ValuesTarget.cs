using System.Globalization;
using System.Numerics;
using System.Text;
using TypedFrames.Kernels;
using TypedFrames.Text;
using static TypedFrames.Fuzz.Oracle;

namespace TypedFrames.Fuzz;

/// <summary>The first line is a cell, and the rest is what lies behind it in memory. Each syntax must agree with itself and with .NET.</summary>
internal static class ValuesTarget
{
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;
    private static readonly NumberFormatInfo DecimalComma = new() { NumberDecimalSeparator = ",", NumberGroupSeparator = "." };
    private static readonly DateTimeFormatInfo DayFirst = new() { ShortDatePattern = "dd/MM/yyyy" };
    private static readonly DateSpelling[] Orders = [.. Enum.GetValues<DateOrder>().Select(order => new DateSpelling(order, null, takesBareDigits: true))];

    public static void Run(byte[] input)
    {
        var cell = new Cell([.. input, .. new byte[TextView.Slack]], input.IndexOf((byte)'\n') is >= 0 and var end ? end : input.Length);
        string text = Encoding.UTF8.GetString(cell.Text);
        Integer<sbyte>(cell, text);
        Integer<int>(cell, text);
        Integer<long>(cell, text);
        Integer<ulong>(cell, text);
        Number<double>(cell, text, new FloatSyntax<double>());
        Number<float>(cell, text, new FloatSyntax<float>());
        NarrowFloat(cell, text);
        Number<decimal>(cell, text, new DecimalSyntax(28, 9));
        Number<decimal>(cell, text, new DecimalSyntax(5, 2));
        Number<decimal>(cell, text, new DecimalSyntax(38, 30));
        Times(cell, text);
        _ = cell.Read(new BoolSyntax());
        if (cell.Read(new GuidSyntax()) is { } held)
        {
            RequireSame(Guid.Parse(text), GuidSyntax.Release(held), "A GUID");
        }

        SpeltNumber(cell, text, NumberSpelling.Point, Invariant.NumberFormat);
        SpeltNumber(cell, text, NumberSpelling.Comma, DecimalComma);
        SpeltDate(cell, text, DateOrder.Plain, Invariant.DateTimeFormat);
        SpeltDate(cell, text, DateOrder.MonthFirst, Invariant.DateTimeFormat);
        SpeltDate(cell, text, DateOrder.DayFirst, DayFirst);
    }

    private static void Integer<T>(Cell cell, string text)
        where T : struct, IBinaryInteger<T>
    {
        Number<T>(cell, text, new IntegerSyntax<T>());
        bool isPlain = !text.Contains('\0') && T.TryParse(text, NumberStyles.AllowLeadingSign, Invariant, out _);
        Require(!isPlain || cell.Read(new IntegerSyntax<T>()) is not null, $"a plain {typeof(T).Name} is read");
    }

    private static void Number<T>(Cell cell, string text, ISyntax<T> syntax)
        where T : struct, INumber<T>
    {
        if (cell.Read(syntax) is { } ours && T.TryParse(text, NumberStyles.Float, Invariant, out T theirs))
        {
            RequireSame(theirs, ours, typeof(T).Name);
        }
    }

    // .NET rounds to a float without a word, so a double says whether digits were lost.
    private static void NarrowFloat(Cell cell, string text)
    {
        if (cell.Read(new FloatSyntax<float>()) is { } ours && double.TryParse(text, NumberStyles.Float, Invariant, out double written) && double.IsFinite(written))
        {
            int digits = text.TakeWhile(letter => letter is not ('e' or 'E')).Where(char.IsAsciiDigit).SkipWhile(digit => digit == '0').Reverse().SkipWhile(digit => digit == '0').Count();
            string[] printings = [ours.ToString("R", Invariant), ours.ToString($"E{Math.Max(digits - 1, 0)}", Invariant)];
            Require(printings.Any(printed => double.Parse(printed, Invariant) == written), "a float keeps the digits that were written");
        }
    }

    private static void Times(Cell cell, string text)
    {
        long? theirs = Ticks(text, Invariant.DateTimeFormat);
        foreach (long? ours in (long?[])[cell.Read(new DateSyntax()) * TimeSpan.TicksPerDay, cell.Read(new DateTimeSyntax(false)), cell.Read(new DateTimeSyntax(true))])
        {
            RequireSame(theirs ?? ours, ours ?? theirs, "A date and time");
        }

        bool isDate = DateOnly.TryParseExact(text, "yyyy-MM-dd", Invariant, DateTimeStyles.None, out _);
        Require(!isDate || text.Contains('\0') || cell.Read(new DateSyntax()) is not null, "an ISO date is read");
        foreach (bool isDuration in (bool[])[false, true])
        {
            if (cell.Read(new ClockSyntax(isDuration)) is { } ticks && TimeSpan.TryParse(text, Invariant, out TimeSpan span))
            {
                RequireSame(span.Ticks, ticks, "A time");
            }
        }
    }

    private static void SpeltNumber(Cell cell, string text, NumberSpelling spelling, NumberFormatInfo format)
    {
        if (cell.Respelt(spelling)?.Read(new FloatSyntax<double>()) is { } ours && double.TryParse(text, NumberStyles.Float | NumberStyles.AllowThousands, format, out double theirs))
        {
            RequireSame(theirs, ours, $"A number {spelling.Description}");
        }
    }

    private static void SpeltDate(Cell cell, string text, DateOrder order, DateTimeFormatInfo format)
    {
        Cell? iso = cell.Respelt(Orders[(int)order]);

        // .NET guesses where a year of two digits stands, and drops a year or a day that follows a month's name in some orders.
        if ((iso?.Read(new DateTimeSyntax(false)) ?? iso?.Read(new DateTimeSyntax(true))) is { } ours
            && text.Contains(Encoding.UTF8.GetString(iso!.Text[..4]), StringComparison.Ordinal) && Ticks(text, format) is { } theirs)
        {
            RequireSame(new DateTime(theirs + DateTime.UnixEpoch.Ticks), new DateTime(ours + DateTime.UnixEpoch.Ticks), $"A date, {order}");
        }
    }

    private static long? Ticks(string text, DateTimeFormatInfo format) =>
        DateTimeOffset.TryParse(text, format, DateTimeStyles.AssumeUniversal, out DateTimeOffset time) ? time.UtcTicks - DateTime.UnixEpoch.Ticks : null;

    private sealed record Cell(byte[] Memory, int Length)
    {
        public ReadOnlySpan<byte> Text => Memory.AsSpan(0, Length);

        /// <summary>Reads it both ways, and then reads what its value is written as.</summary>
        public T? Read<T>(ISyntax<T> syntax)
            where T : struct
        {
            T? value = syntax.TryParse(Text, out T slow) ? slow : null;
            if (syntax.TryParseQuickly(ref Memory[0], Length, out T quick))
            {
                RequireSame(value, quick, $"The quick way of {syntax}");
            }

            if (value is not null)
            {
                Span<byte> written = stackalloc byte[Syntax.LongestValue];
                RequireSame(value, syntax.TryParse(written[..syntax.Format(slow, written)], out T again) ? again : null, $"A round trip by {syntax}");
            }

            return value;
        }

        public Cell? Respelt(Spelling spelling)
        {
            byte[] target = new byte[2 * Spelling.LongestText + TextView.Slack];
            return spelling.Respell(Text, target.AsSpan(0, 2 * Spelling.LongestText)) is var length and not Spelling.Refused ? new Cell(target, length) : null;
        }
    }
}
