using System.Buffers;
using System.Globalization;

namespace TypedFrames.Repair.Detection;

/// <summary>Numbers as people write them, with either decimal mark and perhaps with thousands marked.</summary>
internal static class WrittenNumber
{
    private static readonly SearchValues<char> DigitsAndMarks = SearchValues.Create("0123456789.,");

    public static bool Is(string text) => TryRead(text, out _);

    public static bool TryRead(string text, out double value)
    {
        const NumberStyles Styles = NumberStyles.Float;
        value = 0;
        return text.AsSpan().ContainsAnyInRange('0', '9')
            && double.TryParse(text.Contains(',') || text.Contains('−') ? Invariant(text.AsSpan().Trim()) : text, Styles, CultureInfo.InvariantCulture, out value);
    }

    /// <summary>How many characters at the start of the text are digits, or marks before a digit.</summary>
    public static int LengthAtStart(ReadOnlySpan<char> text) => (text.IndexOfAnyExcept(DigitsAndMarks) is >= 0 and var end ? text[..end] : text).TrimEnd(".,").Length;

    /// <summary>Whether the one comma in the digits could mark thousands as well as a fraction. It is read as thousands.</summary>
    public static bool IsAmbiguous(ReadOnlySpan<char> digits) => digits.Count(',') == 1 && !digits.Contains('.') && IsGrouped(digits, ',');

    public static bool HasDecimalComma(ReadOnlySpan<char> digits) => digits.Count(',') == 1 && digits.IndexOf(',') > digits.LastIndexOf('.') && !IsGrouped(digits, ',');

    /// <summary>The same digits with a decimal point and no other mark, or null if they are no number.</summary>
    public static string? Invariant(ReadOnlySpan<char> text)
    {
        string sign = text is ['-' or '−', ..] ? "-" : "";
        ReadOnlySpan<char> digits = text is ['-' or '−' or '+', ..] ? text[1..] : text;
        if (digits.IsEmpty || LengthAtStart(digits) < digits.Length)
        {
            return null;
        }

        (char point, char thousands) = HasDecimalComma(digits) ? (',', '.') : ('.', ',');
        int at = digits.IndexOf(point);
        ReadOnlySpan<char> whole = at < 0 ? digits : digits[..at], fraction = at < 0 ? [] : digits[(at + 1)..];
        return fraction.ContainsAny('.', ',') || (whole.Contains(thousands) && !IsGrouped(whole, thousands))
            ? null
            : $"{sign}{(whole.IsEmpty ? "0" : whole.ToString().Replace($"{thousands}", "", StringComparison.Ordinal))}{(at < 0 ? "" : ".")}{fraction}";
    }

    public static bool IsGrouped(ReadOnlySpan<char> digits, char mark)
    {
        foreach (Range group in digits.Split(mark))
        {
            if (group.Start.Value == 0 ? digits[group] is [] or ['0', ..] or { Length: > 3 } : digits[group].Length != 3)
            {
                return false;
            }
        }

        return true;
    }
}
