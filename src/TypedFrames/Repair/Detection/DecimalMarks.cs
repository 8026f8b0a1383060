namespace TypedFrames.Repair.Detection;

/// <summary>Tells whether 1.234 is a fraction or a thousand, which only other numbers can show.</summary>
internal static class DecimalMarks
{
    /// <summary>Among fewer, one value is no stray.</summary>
    public const int FewValues = 4;

    private const int MostValuesSeen = 1000;

    /// <summary>The decimal mark that a column of numbers shows, with or without units. Null if it shows none, or holds other text.</summary>
    public static char? ShownBy(CodedColumn column)
    {
        CountedValue[] values = column.IsText ? [.. column.Present.Take(MostValuesSeen)] : [];
        CountedValue[] numbers = Array.FindAll(values, value => Quantities.Read(WithPoint(value.Text, ',')) is not null);
        char? mark = 2 * numbers.Length <= values.Length ? null : Commonest(numbers.Select(value => ShownBy(DigitsOf(value.Text))));
        return column.PresentCount < FewValues || numbers.Where(value => ShownBy(DigitsOf(value.Text)) == mark).Sum(value => (long)value.Count) > 1 ? mark : null;
    }

    /// <summary>Null unless one mark is shown more often than the other.</summary>
    public static char? Commonest(IEnumerable<char?> marks) => marks.Sum(mark => mark switch { ',' => 1, '.' => -1, _ => 0 }) switch { > 0 => ',', < 0 => '.', _ => null };

    /// <summary>The first number in the text, with its marks.</summary>
    public static ReadOnlySpan<char> DigitsOf(ReadOnlySpan<char> text) =>
        text.IndexOfAnyInRange('0', '9') is >= 0 and var start ? text.Slice(start, WrittenNumber.LengthAtStart(text[start..])) : [];

    public static bool ReadsBothWays(ReadOnlySpan<char> digits) =>
        WrittenNumber.IsAmbiguous(digits) || (!digits.Contains(',') && digits is [not '0', .., '.', _, _, _] and { Length: <= 7 });

    public static char? ShownBy(ReadOnlySpan<char> digits) => WrittenNumber.HasDecimalComma(digits) || HasPointedThousands(digits) ? ','
        : (digits.Count('.') == 1 && !ReadsBothWays(digits)) || (digits.Count(',') > 1 && WrittenNumber.IsGrouped(digits, ',')) ? '.'
        : null;

    /// <summary>The text with its number's marks exchanged, if it takes a decimal comma to read them rightly.</summary>
    public static string WithPoint(string text, char mark)
    {
        ReadOnlySpan<char> digits = DigitsOf(text);
        if (mark != ',' || !(ReadsBothWays(digits) || HasPointedThousands(digits)))
        {
            return text;
        }

        int start = text.AsSpan().IndexOfAnyInRange('0', '9');
        return string.Concat(text.AsSpan(0, start), digits.Contains(',') ? digits.ToString().Replace(',', '.') : digits.ToString().Replace('.', ','), text.AsSpan(start + digits.Length));
    }

    // Four groups may be an address.
    private static bool HasPointedThousands(ReadOnlySpan<char> digits) => digits.Count('.') == 2 && !digits.Contains(',') && WrittenNumber.IsGrouped(digits, '.');
}
