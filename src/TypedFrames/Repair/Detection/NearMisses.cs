using System.Numerics;

namespace TypedFrames.Repair.Detection;

/// <summary>Finds rare values that are a few keystrokes from a common one. Each is compared with a bounded number of common values.</summary>
internal static class NearMisses
{
    private const int MostCommon = 1000;
    private const int LeastCommon = 5;
    private const int MostEdits = 8;
    private const int LongestValue = 400;
    private const int CharactersPerEdit = 4;
    private const int CharactersPerEditInNames = 10;

    /// <param name="words">The commonest first.</param>
    public static IEnumerable<Misspelling> Find(CountedValue[] words)
    {
        (CountedValue Value, ulong Letters)[] common = [.. words.Take(MostCommon).Where(word => word.Count >= LeastCommon).Select(word => (word, LettersOf(word.Text)))];
        if (common.Length == 0)
        {
            return [];
        }

        CountedValue[] rare = [.. words.Where(word => (long)word.Count * LeastCommon <= common[0].Value.Count && word.Text.Length is >= 3 and <= LongestValue)];
        (CountedValue Wrong, CountedValue Right, int Edits)[] near = [.. rare.Select(word => Nearest(word, common)).Where(miss => miss.Edits > 0)];
        HashSet<int> suspect = [.. near.Select(miss => miss.Wrong.Code)];
        HashSet<string> vocabulary = [.. words.Where(word => word.Count > 1 && !suspect.Contains(word.Code)).SelectMany(word => WordsOf(word.Text))];

        // In a fixed list, the rarest values are mostly slips. Among names, most are just rare, and some lie near others by chance.
        int rarest = Math.Max(2, common[0].Value.Count / 100);
        bool isFixedList = near.Count(miss => miss.Wrong.Count <= rarest) >= 0.6 * rare.Count(word => word.Count <= rarest);
        return near
            .Where(miss => (isFixedList || (miss.Edits == 1 && miss.Right.Text.Length >= CharactersPerEditInNames)) && !IsOtherName(miss.Wrong.Text, miss.Right.Text, vocabulary))

            // The shorter a value, the likelier that a neighbour is a value in its own right.
            .Where(miss => miss.Right.Count >= miss.Wrong.Count * (miss.Right.Text.Length <= 4 ? 20L : miss.Wrong.Count > 2 ? 10L : LeastCommon))
            .Select(miss => new Misspelling(miss.Wrong, miss.Right, "a rare near-miss of a common value", Math.Round(0.95 - 0.35 / Math.Log2((double)miss.Right.Count / miss.Wrong.Count) - (isFixedList ? 0 : 0.15), 2)));
    }

    /// <summary>No edits if no common value is near, or if two are as near and as likely.</summary>
    private static (CountedValue Wrong, CountedValue Right, int Edits) Nearest(CountedValue word, (CountedValue Value, ulong Letters)[] common)
    {
        ulong letters = LettersOf(word.Text);
        (CountedValue best, int fewest, bool isTied) = (default, MostEdits + 1, false);
        foreach ((CountedValue value, ulong others) in common)
        {
            if (value.Count < (long)word.Count * LeastCommon)
            {
                break;
            }

            // An edit brings in at most one character and takes out at most one.
            int most = Math.Min(Math.Min(fewest, MostEdits), Math.Max(1, Math.Min(word.Text.Length, value.Text.Length) / CharactersPerEdit));
            if (value.Text.Length >= 3 && BitOperations.PopCount(letters ^ others) <= 2 * most && EditDistance.AtMost(word.Text, value.Text, most) is var edits && edits <= most)
            {
                (best, fewest, isTied) = edits < fewest ? (value, edits, false) : (best, fewest, isTied || 10L * value.Count > best.Count);
            }
        }

        return (word, best, isTied || fewest > MostEdits ? 0 : fewest);
    }

    /// <summary>Whether the difference is of a kind that names use to tell things apart: a number, a grade, a prefix or a whole word.</summary>
    private static bool IsOtherName(string rare, string common, HashSet<string> vocabulary)
    {
        (string[] rareWords, string[] commonWords) = (WordsOf(rare), WordsOf(common));
        (string[] added, string[] lost) = ([.. rareWords.Except(commonWords)], [.. commonWords.Except(rareWords)]);
        static bool IsLabel(string word) => word.Length <= 2 || word.Any(char.IsDigit) || !word.AsSpan().ContainsAnyExcept("IVX");
        return !rare.Where(char.IsDigit).SequenceEqual(common.Where(char.IsDigit))
            || !rare.Where(IsSign).SequenceEqual(common.Where(IsSign)) || rare.EndsWith('-') != common.EndsWith('-')
            || (added.Length + lost.Length > 0 && added.All(IsLabel) && lost.All(IsLabel))
            || (added.Length > 0 && added.All(vocabulary.Contains))
            || (Math.Abs(rare.Length - common.Length) > 1 && (rare.Contains(common, StringComparison.OrdinalIgnoreCase) || common.Contains(rare, StringComparison.OrdinalIgnoreCase)))
            || rare.Equals(common, StringComparison.OrdinalIgnoreCase)
            || (added is [var one] && lost is [var other] && Math.Min(one.Length, other.Length) / 3 is var most && EditDistance.AtMost(one, other, Math.Max(1, most)) > Math.Max(1, most));
    }

    private static bool IsSign(char letter) => letter is '+' or '<' or '>' or '=' or '#';

    private static string[] WordsOf(string text) => text.Split([' ', '-', '_', '/', ',', '(', ')'], StringSplitOptions.RemoveEmptyEntries);

    private static ulong LettersOf(string text) => text.Aggregate(0UL, (letters, letter) => letters | (1UL << letter));
}
