using System.Text;

namespace TypedFrames.Repair.Detection;

/// <summary>Finds categories that differ only in their accents.</summary>
internal static class Accents
{
    // A table, since Unicode normalisation depends on what the machine has installed.
    private static readonly Dictionary<char, char> Plain = "aàáâãäåāăą cçćč dďđ eèéêëēėęě gğģ iìíîïīįı kķ lĺļľł nñńņň oòóôõöøōő rŕř sśşšș tţťț uùúûüūůűų yýÿ zźżž"
        .Split(' ').SelectMany(family => family.Skip(1).Select(accented => (accented, family[0]))).ToDictionary();

    /// <param name="words">The commonest first.</param>
    public static IEnumerable<Misspelling> Find(CountedValue[] words) => words.All(word => Ascii.IsValid(word.Text)) ? [] :
        from word in words
        where word.Text.Length > 3
        group word by Folded(word.Text) into same
        let accented = same.Where(word => !Ascii.IsValid(word.Text)).ToArray()

        // Accents are lost far more often than gained, and two ways of accenting are two words.
        where accented.Length == 1
        from word in same
        where word != accented[0]
        select new Misspelling(word, accented[0], "lacks the accents that it has elsewhere", 0.8);

    private static string Folded(string text) => string.Concat(text.ToLowerInvariant().Where(letter => letter is < '\u0300' or > '\u036F').Select(letter => Plain.GetValueOrDefault(letter, letter)));
}
