using System.Globalization;
using System.Text.RegularExpressions;

namespace TypedFrames.Shared;

/// <summary>A declared way of writing dates or numbers, which turns a value so written into invariant text.</summary>
internal sealed class WrittenFormat
{
    private static readonly DateTimeOffset Sample = new(2024, 11, 23, 13, 45, 56, TimeSpan.Zero);
    private readonly TypeKind kind;
    private readonly string format;
    private readonly Regex? number;

    private WrittenFormat(TypeKind kind, string format, Regex? number) => (this.kind, this.format, this.number) = (kind, format, number);

    /// <summary>Null if the format is not one for the kind.</summary>
    public static WrittenFormat? Of(TypeKind kind, string format)
    {
        if (!kind.Is(TypeFamilies.Number))
        {
            var dates = new WrittenFormat(kind, format, null);
            return (kind == TypeKind.Time || kind.Is(TypeFamilies.Temporal)) && dates.IsSound() ? dates : null;
        }

        Match marks = Regex.Match(format, @"\A(?:#(?<group>[^#0-9-])##)?0(?:(?<point>[.,])[0#]+)?\z");
        (string group, string point) = (marks.Groups["group"].Value, marks.Groups["point"].Value);
        string separator = string.IsNullOrWhiteSpace(group) ? "[ \u00A0\u202F]" : Regex.Escape(group);
        string whole = group.Length == 0 ? "[0-9]+" : $"[1-9][0-9]{{0,2}}(?:{separator}[0-9]{{3}})+|[0-9]+";
        string fraction = $"(?:{Regex.Escape(point.Length > 0 ? point : group == "." ? "," : ".")}([0-9]+))?";
        return marks.Success && (group != point || group.Length == 0) ? new WrittenFormat(kind, format, new Regex($@"\A([+-]?)({whole}){fraction}\z")) : null;
    }

    public static string? Problem(TypeKind kind, string format) => Of(kind, format) is not null ? null
        : kind.Is(TypeFamilies.Number) ? $"'{format}' is not a number format such as '#,##0.00', '#.##0,00' or '0,0'"
        : $"'{format}' cannot be read as a {kind.Name()}; a date needs a year and a month, as in dd.MM.yyyy, where MM is the month and mm the minute";

    /// <summary>Null if the text is not in this format.</summary>
    public string? ToInvariant(string text)
    {
        if (number is not null)
        {
            return number.Match(text) is { Success: true, Groups: var parts } ? $"{parts[1].Value}{new string([.. parts[2].Value.Where(char.IsDigit)])}.{parts[3].Value}" : null;
        }

        return !DateTimeOffset.TryParseExact(text, format, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out DateTimeOffset time) ? null
            : kind == TypeKind.Timestamp ? Literal.Spell(time)
            : kind == TypeKind.Time ? time.ToString("HH:mm:ss.FFFFFFF", CultureInfo.InvariantCulture)
            : Literal.Spell(time.Offset == TimeSpan.Zero ? time.DateTime : (object)time);
    }

    // A format with no year would take today's, and "mm" for "MM" would make every month January.
    private bool IsSound()
    {
        try
        {
            string expected = kind == TypeKind.Time ? "13:" : "2024-11-";
            return ToInvariant(Sample.ToString(format, CultureInfo.InvariantCulture))?.StartsWith(expected, StringComparison.Ordinal) == true;
        }
        catch (FormatException)
        {
            return false;
        }
    }
}
