namespace TypedFrames.Repair.Detection;

/// <summary>Finds short forms, such as M for Male, in a column of few categories.</summary>
internal static class Abbreviations
{
    private const int MostCategories = 120;

    public static IEnumerable<Misspelling> Find(CountedValue[] words)
    {
        if (words.Length > MostCategories)
        {
            return [];
        }

        Misspelling[] found =
        [
            .. from word in words
               let letters = word.Text.Replace(".", "", StringComparison.Ordinal)
               where letters.Length <= (word.Text.EndsWith('.') ? 6 : 3) && letters.All(char.IsLetter)
               let meanings = Array.FindAll(words, full => full.Text.Length >= Math.Max(3, letters.Length + 2) && full.Count > 1 && Shortens(letters, full.Text))
               where meanings.Length > 0 && meanings.Skip(1).All(other => 10L * other.Count <= meanings[0].Count)
               select new Misspelling(word, meanings[0], "short for another of the column's values", 0.7),
        ];

        // Car is no short form of Cargo. It takes a habit of shortening, or a rare value that is no word; and among codes, nothing is short for anything.
        bool hasCodes = words.Count(word => word.Text.Length <= 2 && word.Count > 1 && !word.Text.Equals("no", StringComparison.OrdinalIgnoreCase) && !found.Any(slip => slip.Wrong == word)) > found.Length / 2;
        bool isHabit = found.DistinctBy(slip => slip.Right).Count() >= Math.Max(2, (words.Length - found.Length) / 2.0);
        return hasCodes ? [] : found.Where(slip => isHabit || (slip.Wrong.Count < slip.Right.Count && (slip.Wrong.Text is [_] or [.., '.'] || IsInitials(slip.Wrong.Text, slip.Right.Text))));
    }

    private static bool Shortens(string letters, string full) => full.StartsWith(letters, StringComparison.OrdinalIgnoreCase) || IsInitials(letters, full);

    private static bool IsInitials(string letters, string full) =>
        letters.Length > 1 && letters == string.Concat(full.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(word => char.ToUpperInvariant(word[0])));
}
