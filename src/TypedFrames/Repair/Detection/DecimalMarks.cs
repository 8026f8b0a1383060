namespace TypedFrames.Repair.Detection;

/// <summary>Tells whether 1.234 is a fraction or a thousand, which only other numbers can show.</summary>
internal static class DecimalMarks
{
    private const int MostValuesSeen = 1000;

    /// <summary>The decimal mark that a column of numbers shows, with or without units. Null if it shows none, or holds other text.</summary>
    public static char? ShownBy(CodedColumn column)
    {
        string[] texts = column.IsText ? [.. column.Present.Take(MostValuesSeen).Select(value => value.Text)] : [];
        string[] numbers = Array.FindAll(texts, text => Quantities.Read(text) is not null);
        return 2 * numbers.Length <= texts.Length ? null : Commonest(numbers.Select(text => ShownBy(DigitsOf(text))));
    }

    /// <summary>Null unless one mark is shown more often than the other.</summary>
    public static char? Commonest(IEnumerable<char?> marks) => marks.Sum(mark => mark switch { ',' => 1, '.' => -1, _ => 0 }) switch { > 0 => ',', < 0 => '.', _ => null };

    /// <summary>The first number in the text, with its marks.</summary>
    public static ReadOnlySpan<char> DigitsOf(ReadOnlySpan<char> text) =>
        text.IndexOfAnyInRange('0', '9') is >= 0 and var start ? text.Slice(start, WrittenNumber.LengthAtStart(text[start..])) : [];

    public static bool ReadsBothWays(ReadOnlySpan<char> digits) =>
        WrittenNumber.IsAmbiguous(digits) || (!digits.Contains(',') && digits is [not '0', .., '.', _, _, _] and { Length: <= 7 });

    private static char? ShownBy(ReadOnlySpan<char> digits) => WrittenNumber.HasDecimalComma(digits) ? ',' : digits.Contains('.') && !ReadsBothWays(digits) ? '.' : null;
}
