using System.Globalization;
using TypedFrames.Foundation;

namespace TypedFrames.Reports;

/// <summary>Turns of phrase that several sections use.</summary>
internal static class Phrases
{
    /// <summary>A share that is neither none nor all is never rounded to look so.</summary>
    public static string Share(double share) => share is > 0 and < 0.001 ? "under 0.1%" : share is > 0.999 and < 1 ? "over 99.9%" : Wording.Percent(share);

    public static string Score(double score) => score.ToString("0.#", CultureInfo.InvariantCulture);

    public static string Lower<TEnum>(TEnum value)
        where TEnum : struct, Enum => string.Concat(Wording.CamelCase($"{value}").Select(letter => char.IsUpper(letter) ? $" {char.ToLowerInvariant(letter)}" : $"{letter}"));

    public static string Capital(string text) => text.Length == 0 ? text : char.ToUpperInvariant(text[0]) + text[1..];

    public static string Sentence(string text) => Capital(text) + (text.EndsWith('.') ? "" : ".");

    /// <summary>The names, with a number from 2 after each that has come before.</summary>
    public static IEnumerable<string> Numbered(IEnumerable<string> names, string joint)
    {
        var seen = new Dictionary<string, int>();
        foreach (string name in names)
        {
            yield return (seen[name] = seen.GetValueOrDefault(name) + 1) is > 1 and var count ? $"{name}{joint}{count}" : name;
        }
    }

    public static string Listed(IReadOnlyCollection<string> items, int most, string lastJoint = "and") => items.Count > most
        ? $"{string.Join(", ", items.Take(most))} {lastJoint} {Wording.Number(items.Count - most)} more"
        : items.Count < 2 ? string.Concat(items) : $"{string.Join(", ", items.SkipLast(1))} {lastJoint} {items.Last()}";
}
