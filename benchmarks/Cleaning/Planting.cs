using System.Globalization;

namespace Cleaning;

internal enum Fault
{
    /// <summary>One keystroke, in any column of text.</summary>
    Typo,

    /// <summary>A number is written with a unit: as it was, or as a thousandth in the larger unit.</summary>
    UnitWritten,

    /// <summary>A number is a thousand times too large or too small, and nothing says so.</summary>
    UnitSilent,

    /// <summary>Two rows exchange their values, in any column.</summary>
    Swap,

    /// <summary>A value gives way to a spelling of null, in any column.</summary>
    NullSpelling,
}

/// <summary>Spoils about 1% of the cells in each column that can have a fault, whether or not anything could show it.</summary>
internal static class Planting
{
    private const double Share = 0.01;
    private static readonly string[] NullSpellings = ["N/A", "null", "NULL", "n/a", "?", "-", "missing", "None"];

    public static TextTable Plant(TextTable clean, Fault fault, int seed)
    {
        var random = new Random(seed);
        TextTable dirty = clean.Copy();
        foreach (string[] cells in dirty.Columns)
        {
            int[] rows = [.. Enumerable.Range(0, cells.Length).Where(row => cells[row] is not ("" or "NA"))];
            if (!Suits(fault, [.. rows.Select(row => cells[row])]))
            {
                continue;
            }

            random.Shuffle(rows);
            for (int at = 0; at < (int)Math.Round(rows.Length * (fault == Fault.Swap ? Share / 2 : Share)); at++)
            {
                (int row, int other) = (rows[at], rows[^(at + 1)]);
                if (fault == Fault.Swap)
                {
                    (cells[row], cells[other]) = (cells[other], cells[row]);
                }
                else
                {
                    cells[row] = Spoil(cells[row], fault, random);
                }
            }
        }

        return dirty;
    }

    /// <summary>Numbers are compared by value. For a planted spelling of null, a null is as right as the value that was lost.</summary>
    public static bool IsRight(string? dirty, string? mended, string clean) =>
        mended == clean || (NumberOf(mended) is { } number && number == NumberOf(clean)) || (mended == "" && dirty != clean && NullSpellings.Contains(dirty));

    private static decimal? NumberOf(string? text) => decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number) ? number : null;

    private static bool Suits(Fault fault, string[] values) => fault switch
    {
        Fault.Typo => 2 * values.Count(value => value.Any(char.IsLetter)) > values.Length,
        Fault.UnitWritten or Fault.UnitSilent => values.Distinct().Count() > 30 && values.All(value => NumberOf(value) is not null && value is not ['0', >= '0', ..]),
        _ => true,
    };

    private static string Spoil(string value, Fault fault, Random random) => (fault, random.Next(2)) switch
    {
        (Fault.Typo, _) => Mistype(value, random),
        (Fault.UnitWritten, 0) => value + " g",
        (Fault.UnitWritten, _) => FormattableString.Invariant($"{NumberOf(value) / 1000} kg"),
        (Fault.UnitSilent, var way) => NumberOf(value) == 0 ? value : FormattableString.Invariant($"{NumberOf(value) * (way == 0 ? 1000 : 0.001m)}"),
        _ => NullSpellings[random.Next(NullSpellings.Length)],
    };

    private static string Mistype(string value, Random random)
    {
        int at = random.Next(value.Length);
        char letter = (char)((char.IsUpper(value[at]) ? 'A' : 'a') + random.Next(26));
        return random.Next(4) switch
        {
            0 when value.Length > 1 => value.Remove(at, 1),
            1 when at > 0 => $"{value[..(at - 1)]}{value[at]}{value[at - 1]}{value[(at + 1)..]}",
            2 => value.Insert(at, $"{letter}"),
            _ => $"{value[..at]}{letter}{value[(at + 1)..]}",
        };
    }
}
