using System.Globalization;
using System.Text;

namespace TypedFrames.Foundation;

/// <summary>Helps messages read the same on every machine, and keeps a user's text from acting on a terminal.</summary>
internal static class Wording
{
    public static string Number(long value) => value.ToString("N0", CultureInfo.InvariantCulture);

    public static string Count(long count, string noun) => $"{Number(count)} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>To four digits or so, but with no exponent for everyday sizes.</summary>
    public static string Rounded(double value) => value.ToString(Math.Abs(value) is >= 1000 and < 1e15 ? "N0" : "G4", CultureInfo.InvariantCulture);

    public static string Percent(double share) => (100 * share).ToString("0.#", CultureInfo.InvariantCulture) + "%";

    /// <summary>A line for each row, with its cells under one another.</summary>
    public static string[] Aligned(string[][] rows)
    {
        int[] widths = [.. rows[0].Select((_, at) => rows.Max(row => row[at].Length))];
        return Array.ConvertAll(rows, row => string.Join("  ", row.Select((text, at) => text.PadRight(widths[at]))).TrimEnd());
    }

    /// <summary>A C# name as files and JSON spell it.</summary>
    public static string CamelCase(string name) => char.ToLowerInvariant(name[0]) + name[1..];

    /// <summary>An enum's members as files and flags spell them, in the order of their values.</summary>
    public static string[] Choices<TEnum>()
        where TEnum : struct, Enum => Array.ConvertAll(Enum.GetNames<TEnum>(), CamelCase);

    /// <summary>A name or value in quotes, on one line and of bounded length.</summary>
    public static string Quote(string text) => $"'{Printable(text, 80)}'";

    /// <summary>The text with control and invisible characters spelt out.</summary>
    public static string Printable(string text, int maxLength = int.MaxValue)
    {
        if (text.Length <= maxLength && !text.AsSpan().ContainsAnyExceptInRange(' ', '~'))
        {
            return text;
        }

        var printable = new StringBuilder();
        foreach (Rune rune in text.EnumerateRunes())
        {
            if (printable.Length >= maxLength)
            {
                return printable.Append("...").ToString();
            }

            printable.Append(rune.Value switch
            {
                '\n' => @"\n",
                '\r' => @"\r",
                '\t' => @"\t",
                _ when IsInvisible(rune) => string.Create(CultureInfo.InvariantCulture, $@"\u{rune.Value:X4}"),
                _ => rune.ToString(),
            });
        }

        return printable.ToString();
    }

    private static bool IsInvisible(Rune rune) => Rune.GetUnicodeCategory(rune)
        is UnicodeCategory.Control or UnicodeCategory.Format or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator;
}
