using System.Collections;
using System.Text.RegularExpressions;

namespace TypedFrames.Text.Patterns;

/// <summary>The first so many UTF-16 units, sorted into the classes that a pattern cannot tell apart.</summary>
/// <param name="ClassOf">Each unit's class.</param>
/// <param name="Classes">How many classes there are.</param>
/// <param name="AtomHas">For each atom of the pattern, the classes that it matches.</param>
internal sealed record Alphabet(int[] ClassOf, int Classes, BitArray[] AtomHas)
{
    public const int Ascii = 128;
    public const int Utf16 = 65_536;

    public static Alphabet Of(PatternSyntax syntax, int size)
    {
        char[] units = new char[size];
        for (int unit = 0; unit < size; unit++)
        {
            units[unit] = (char)unit;
        }

        BitArray[] members = [.. syntax.Atoms.Select(atom => Members(atom, syntax.IgnoresCase, units))];
        int[] classOf = new int[size];
        int classes = 1;
        foreach (BitArray set in members)
        {
            // Each atom splits every class into the units that it matches and the rest.
            int[] renumbered = new int[classes * 2];
            classes = 0;
            for (int unit = 0; unit < size; unit++)
            {
                ref int number = ref renumbered[classOf[unit] * 2 + (set[unit] ? 1 : 0)];
                number = number == 0 ? ++classes : number;
                classOf[unit] = number - 1;
            }
        }

        int[] examples = [.. Enumerable.Range(0, classes).Select(number => Array.IndexOf(classOf, number))];
        return new Alphabet(classOf, classes, [.. members.Select(set => new BitArray(Array.ConvertAll(examples, unit => set[unit])))]);
    }

    private static BitArray Members(string atom, bool ignoreCase, char[] units)
    {
        var members = new BitArray(units.Length);
        var runs = new Regex($"(?:{atom})+", RegexOptions.CultureInvariant | (ignoreCase ? RegexOptions.IgnoreCase : RegexOptions.None), Regex.InfiniteMatchTimeout);
        foreach (ValueMatch run in runs.EnumerateMatches(units))
        {
            for (int unit = run.Index; unit < run.Index + run.Length; unit++)
            {
                members[unit] = true;
            }
        }

        return members;
    }
}
