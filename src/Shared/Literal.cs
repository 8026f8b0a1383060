using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml;

namespace TypedFrames.Shared;

/// <summary>
/// A check's argument, read as a value of its column's kind. Every front end hands arguments over as
/// invariant text, so an attribute, a builder call and a contract file cannot disagree on one.
/// </summary>
/// <param name="Exact">The number itself, or days or ticks since 1970. Unused for floating-point kinds.</param>
/// <param name="Real">The value for floating-point kinds.</param>
internal readonly record struct Literal(decimal Exact, double Real)
{
    private const long EpochTicks = 621_355_968_000_000_000;
    private static readonly string[] Clocks = ["", "'T'HH:mm", " HH:mm", "'T'HH:mm:ss.FFFFFFF", " HH:mm:ss.FFFFFFF"];
    private static readonly string[] LocalFormats = [.. Clocks.Select(clock => "yyyy-MM-dd" + clock)];
    private static readonly string[] InstantFormats = [.. LocalFormats.Select(format => format + "K")];

    /// <summary>The invariant text of a constant from C#.</summary>
    public static string? Spell(object? value) => value switch
    {
        null => null,
        bool flag => flag ? "true" : "false",
        float number => number.ToString("R", CultureInfo.InvariantCulture),
        double number => number.ToString("R", CultureInfo.InvariantCulture),
        DateTime time => time.ToString("yyyy-MM-dd'T'HH:mm:ss.FFFFFFF", CultureInfo.InvariantCulture),
        DateTimeOffset time => Spell(time.UtcDateTime) + "Z",
        TimeSpan span => XmlConvert.ToString(span),
        byte[] bytes => Convert.ToBase64String(bytes),
#if NET
        TimeOnly time => time.ToString("HH:mm:ss.FFFFFFF", CultureInfo.InvariantCulture),
        DateOnly date => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
#endif
        _ => Convert.ToString(value, CultureInfo.InvariantCulture),
    };

    /// <summary>Reads a value of an ordered kind. An integer kind also takes fractions and numbers beyond its range.</summary>
    public static Literal? Parse(TypeKind kind, string text)
    {
        if (kind.Is(TypeFamilies.Temporal))
        {
            return ParseTemporal(kind, text);
        }

        if (kind.Is(TypeFamilies.Clock))
        {
            return (kind == TypeKind.Time ? ParseTime(text) : ParseDuration(text)) is { } span ? new Literal(span.Ticks, 0) : null;
        }

        if (!double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double real) || double.IsNaN(real))
        {
            return null;
        }

        if (kind.Is(TypeFamilies.Float))
        {
            // 0.1 on a float column means 0.1f.
            return new Literal(0, kind == TypeKind.Float32 ? (float)real : real);
        }

        bool fits = decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal exact);
        return new Literal(fits ? exact : real > 0 ? decimal.MaxValue : decimal.MinValue, real);
    }

    /// <summary>Reads ISO 8601's <c>P1DT2H30M</c>, or <c>1.02:30:00</c>. Years and months have no fixed length, so they are refused.</summary>
    public static TimeSpan? ParseDuration(string text)
    {
        if (text.Contains(':'))
        {
            return TimeSpan.TryParseExact(text, "c", CultureInfo.InvariantCulture, out TimeSpan span) ? span : null;
        }

        try
        {
            return Regex.IsMatch(text, @"\A-?P(?=.)([0-9]+D)?(T(?=.)([0-9]+H)?([0-9]+M)?([0-9]+(\.[0-9]{1,7}0*)?S)?)?\z") ? XmlConvert.ToTimeSpan(text) : null;
        }
        catch (Exception error) when (error is FormatException or OverflowException)
        {
            return null;
        }
    }

    /// <summary>How a value of the kind is written, for a message.</summary>
    public static string Example(TypeKind kind) => kind switch
    {
        TypeKind.Bool => "true or false",
        TypeKind.Date => "a date such as 2024-01-31",
        TypeKind.DateTime => "a date and time with no zone, such as 2024-01-31T08:30:00",
        TypeKind.Timestamp => "an instant such as 2024-01-31T08:30:00Z",
        TypeKind.Time => "a time of day such as 08:30:00",
        TypeKind.Duration => "a duration such as PT1H30M or 01:30:00",
        TypeKind.Guid => "a GUID such as 123e4567-e89b-12d3-a456-426614174000",
        TypeKind.Binary => "Base64",
        TypeKind.List => "a JSON array whose items fit",
        TypeKind.Struct => "a JSON object whose fields fit",
        _ => "a number",
    };

    private static TimeSpan? ParseTime(string text) =>
        DateTime.TryParseExact(text, ["HH:mm", "HH:mm:ss.FFFFFFF"], CultureInfo.InvariantCulture, DateTimeStyles.NoCurrentDateDefault, out DateTime time) ? time.TimeOfDay : null;

    private static Literal? ParseTemporal(TypeKind kind, string text)
    {
        string[] formats = kind switch { TypeKind.Date => [LocalFormats[0]], TypeKind.DateTime => LocalFormats, _ => InstantFormats };
        if (!DateTimeOffset.TryParseExact(text, formats, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out DateTimeOffset time))
        {
            return null;
        }

        long ticks = time.UtcTicks - EpochTicks;
        return new Literal(kind == TypeKind.Date ? ticks / TimeSpan.TicksPerDay : ticks, 0);
    }
}
