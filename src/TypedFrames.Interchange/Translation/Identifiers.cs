using System.Globalization;
using System.Text;
using TypedFrames.Generators.Discovery;

namespace TypedFrames.Interchange;

/// <summary>Makes names for code out of any text, and keeps those of one scope apart.</summary>
internal sealed class Identifiers(IEnumerable<string> reserved)
{
    private const int Longest = 100;

    private readonly HashSet<string> taken = [.. reserved];

    public static string Pascal(string text, string fallback, bool isAscii = false)
    {
        var name = new StringBuilder();
        bool IsKept(char c) => isAscii ? char.IsAsciiLetterOrDigit(c) : char.IsLetter(c) || char.IsAsciiDigit(c);
        string spaced = string.Concat(text.Where(c => c is not ('\'' or '’') && char.GetUnicodeCategory(c) != UnicodeCategory.NonSpacingMark).Select(c => IsKept(c) ? c : ' '));
        foreach (string word in spaced.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            // Two numbers in a row would read as one.
            name.Append(name.Length > 0 && char.IsDigit(name[^1]) && char.IsDigit(word[0]) ? "_" : "").Append(char.ToUpperInvariant(word[0])).Append(word.Any(char.IsLower) ? word[1..] : word[1..].ToLowerInvariant());
        }

        return (name.Length == 0 || char.IsDigit(name[0]) ? fallback : "") + name.ToString(0, Math.Min(name.Length, Longest));
    }

    public static string Snake(string text, string fallback) => text is [>= 'a' and <= 'z', ..] && text.All(c => char.IsAsciiLetterLower(c) || char.IsAsciiDigit(c) || c == '_')
        ? text
        : Naming.SnakeCase.Apply(Pascal(text, fallback + "_", isAscii: true));

    /// <summary>Whether a character can stand for itself in a line of code.</summary>
    public static bool IsVisible(Rune rune) => rune.Value == ' ' || Rune.GetUnicodeCategory(rune) is not (UnicodeCategory.Control or UnicodeCategory.Format or UnicodeCategory.SpaceSeparator
        or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator or UnicodeCategory.PrivateUse or UnicodeCategory.OtherNotAssigned);

    /// <summary>The name, with a number after it if it is taken.</summary>
    public string Claim(string name) => taken.Add(name) ? name : Enumerable.Range(2, int.MaxValue - 2).Select(number => $"{name}{(char.IsDigit(name[^1]) ? "_" : "")}{Literal.Spell(number)}").First(taken.Add);
}
