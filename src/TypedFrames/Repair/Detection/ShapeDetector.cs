using System.Text;
using TypedFrames.Foundation;

namespace TypedFrames.Repair.Detection;

/// <summary>Finds the odd ones out in a column of numbers, or of numbers set in fixed text, such as dates and codes.</summary>
internal static class ShapeDetector
{
    private const char Hole = '\uE000';
    private const string NumberShape = "\uE000";
    private const int MostShapes = 3;
    private const int LongestValue = 64;

    public static ValueLesson? Learn(CodedColumn column)
    {
        if (!column.IsText || column.Present.Where(value => value.Text.AsSpan().ContainsAnyInRange('0', '9')).Sum(value => value.Count) < 0.6 * column.PresentCount)
        {
            return null;
        }

        string[] shapes = Array.ConvertAll(column.Values, value => value is null ? "" : WrittenNumber.Is(value) ? NumberShape : Split(value).Shape);
        Dictionary<string, int> rows = column.Present.AggregateBy(value => shapes[value.Code], 0, (sum, value) => sum + value.Count).ToDictionary();
        bool holdsNumbers = rows.GetValueOrDefault(NumberShape) > 0.8 * column.PresentCount;
        string[] usual = holdsNumbers ? [NumberShape] : [.. rows.Keys.Where(shape => rows[shape] >= Math.Max(2, 0.05 * column.PresentCount))];
        string[] patterns = Array.FindAll(usual, shape => shape.Contains(Hole));

        // A few values with digits in them are categories, and show no pattern.
        if (!holdsNumbers && (patterns.Length > MostShapes || usual.Sum(shape => rows[shape]) < 0.9 * column.PresentCount || shapes.Count(patterns.Contains) < 10))
        {
            return null;
        }

        string reason = holdsNumbers ? "not a number, in a column of numbers" : $"not shaped like most, such as {Wording.Quote(column.Present.FirstOrDefault(value => patterns.Contains(shapes[value.Code])).Text)}";
        return ValueLesson.IfAny(column, ValueFault.Stray, column.Present.Where(value => !usual.Contains(shapes[value.Code]) && (holdsNumbers || !IsPlural(shapes[value.Code], patterns))).ToDictionary(
            value => value.Text,
            value => new Correction(holdsNumbers ? null : Reshaped(value.Text, patterns), false, reason, holdsNumbers ? 0.85 : 0.7)));
    }

    private static bool IsPlural(string shape, string[] patterns) => patterns.Any(pattern => pattern is [.., >= 'a' and <= 'z'] && (pattern == shape + "s" || shape == pattern + "s"));

    /// <summary>The text with a hole in place of each number, and those numbers.</summary>
    private static (string Shape, List<Range> Numbers) Split(string text)
    {
        var shape = new StringBuilder();
        List<Range> numbers = [];
        for (int at = 0; at < text.Length;)
        {
            int sign = at == 0 && text is ['-', >= '0' and <= '9', ..] ? 1 : 0, length = char.IsAsciiDigit(text[at + sign]) ? sign + WrittenNumber.LengthAtStart(text.AsSpan(at + sign)) : 0;
            if (length > 0)
            {
                numbers.Add(at..(at + length));
            }

            shape.Append(length > 0 ? Hole : text[at] == Hole ? '?' : text[at]);
            at += Math.Max(1, length);
        }

        return (shape.ToString(), numbers);
    }

    /// <summary>The value's numbers in the one pattern that it holds as whole words, or whose words it misspells.</summary>
    private static string? Reshaped(string text, string[] patterns)
    {
        if (text.Length > LongestValue)
        {
            return null;
        }

        (string shape, List<Range> numbers) = Split(text);
        string Filled(string pattern, int first) => string.Concat(pattern.Split(Hole).Select((part, at) => at == 0 ? part : text[numbers[first + at - 1]] + part));
        int PlaceOf(string pattern) => $" {shape} ".IndexOf($" {pattern} ", StringComparison.Ordinal);
        if (Array.FindAll(patterns, pattern => pattern != NumberShape && PlaceOf(pattern) >= 0) is [var held])
        {
            return Filled(held, shape.AsSpan(0, PlaceOf(held)).Count(Hole));
        }

        // A letter that touches a number may have been one of its digits.
        static bool TouchesNumber(string shape) => shape.Zip(shape.Skip(1)).Any(pair => (pair.First == Hole && char.IsLetter(pair.Second)) || (pair.Second == Hole && char.IsLetter(pair.First)));
        bool IsMisspelt(string pattern) => pattern.Count(char.IsLetter) / 4 is > 0 and var most && pattern.Count(Hole) == numbers.Count && pattern.IndexOf(Hole) == shape.IndexOf(Hole)
            && !TouchesNumber(shape) && EditDistance.AtMost(shape, pattern, most) <= most;
        return Array.FindAll(patterns, IsMisspelt) is [var near] ? Filled(near, 0) : null;
    }
}
