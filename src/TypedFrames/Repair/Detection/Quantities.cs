using System.Globalization;

namespace TypedFrames.Repair.Detection;

/// <summary>A number in invariant digits, its unit if it has one, and whether words follow that.</summary>
internal readonly record struct Quantity(string Number, Unit? Unit, bool HasRemark);

/// <summary>Reads numbers that carry a unit, a currency or a percent sign.</summary>
internal static class Quantities
{
    private const int LongestCurrency = 4;

    /// <summary>The number in the given unit. A unit of "" drops a currency or percent sign. Currencies are never converted.</summary>
    public static bool TryConvert(string text, string unit, out string number)
    {
        number = "";
        if (Read(text) is not { } quantity)
        {
            // A bare number may have an exponent.
            number = WrittenNumber.Is(text) ? text.Trim() : "";
            return number.Length > 0;
        }

        Unit? from = quantity.Unit, to = Unit.Find(unit);
        number = (from is null || from == to || (unit.Length == 0 && (from.IsCurrency || from == Unit.Percent)) ? quantity.Number
            : from.Dimension == to?.Dimension ? Rescale(quantity.Number, from, to) : null) ?? "";
        return number.Length > 0;
    }

    /// <summary>The same, by a decimal mark. Bare numbers are respelt too, so that a column is left with one mark. Null for text that stays as it is.</summary>
    public static string? Respell(string text, string unit, char decimalMark)
    {
        string pointed = DecimalMarks.WithPoint(text, decimalMark);
        return (pointed != text || text.Contains(',') || !WrittenNumber.Is(text)) && TryConvert(pointed, unit, out string number) ? number : null;
    }

    public static Quantity? Read(ReadOnlySpan<char> text)
    {
        text = text.Trim();
        int start = text.IndexOfAnyInRange('0', '9');
        if (start is < 0 or > LongestCurrency + 3)
        {
            return null;
        }

        start -= text[..start] is [.., '.'] ? 1 : 0;
        int end = start + WrittenNumber.LengthAtStart(text[start..]);
        ReadOnlySpan<char> before = text[..start], currency = before.Trim(" \u00A0+-−"), after = text[end..];
        int minuses = before.Count('-') + before.Count('−');

        // A dash after letters joins the parts of a code.
        if (minuses > 1 || before is [.., >= 'A' and <= 'z', '-'] || WrittenNumber.Invariant(text[start..end]) is not { } digits)
        {
            return null;
        }

        string number = minuses == 1 ? "-" + digits : digits;
        return !currency.IsEmpty ? (after.IsEmpty && Unit.Find(currency) is { IsCurrency: true } money ? new Quantity(number, money, false) : null)
            : after.IsEmpty ? new Quantity(number, null, false)
            : WithUnit(number, after);
    }

    private static Quantity? WithUnit(string number, ReadOnlySpan<char> after)
    {
        // The 1990s are no number of seconds.
        if (after is ['s', ..] and (['s'] or [_, ' ', ..]))
        {
            return null;
        }

        after = after.TrimStart();
        for (int length = Math.Min(after.Length, Unit.LongestSpelling); length > 0; length--)
        {
            ReadOnlySpan<char> rest = after[length..] is ['.', .. var undotted] ? undotted : after[length..];
            if (rest is [] or [' ', ..] && Unit.Find(after[..length]) is { } unit)
            {
                return rest.IsEmpty || IsRemark(rest.TrimStart(), unit) ? new Quantity(number, unit, !rest.IsEmpty) : null;
            }
        }

        return null;
    }

    // Words that could change the amount or the dimension are not dropped.
    private static bool IsRemark(ReadOnlySpan<char> words, Unit unit) =>
        !unit.IsCurrency && unit.Name.Length > 1 && unit.Name != "in" && char.IsLetter(words[0]) && !words.ContainsAnyInRange('0', '9') && !words.Contains('/')
        && !words.StartsWith("per ", StringComparison.OrdinalIgnoreCase) && !words.StartsWith("or ", StringComparison.OrdinalIgnoreCase) && Unit.Find(words) is null;

    private static string? Rescale(string number, Unit from, Unit to)
    {
        try
        {
            decimal amount = decimal.Parse(number, NumberStyles.Float, CultureInfo.InvariantCulture) * from.Size, result = amount / to.Size;

            // A quotient that does not end, as of grams in pounds, fills every digit that a decimal has.
            string digits = result.ToString("0.############################", CultureInfo.InvariantCulture);
            return digits.Length < 26 ? digits : result.ToString("0.############", CultureInfo.InvariantCulture);
        }
        catch (OverflowException)
        {
            return null;
        }
    }
}
