using System.Globalization;
using System.IO.Hashing;
using System.Numerics;
using System.Runtime.InteropServices;

namespace TypedFrames.Repair.Models;

/// <summary>The distinct words of a row, without their case and with their column, as 64-bit hashes.</summary>
/// <param name="words">In order.</param>
/// <param name="outline">One bit for each. Two sets differ in at least as many words as their outlines do in bits.</param>
internal readonly struct WordSet(ulong[] words, ulong outline)
{
    private readonly ulong outline = outline;

    public ReadOnlySpan<ulong> Words => words;

    public static WordSet Of(string?[] cells)
    {
        (var words, ulong outline) = (new List<ulong>(), 0);
        for (int column = 0; column < cells.Length; column++)
        {
            // Capitals, since sigma has two small forms.
            string cell = cells[column]?.ToUpperInvariant() ?? "";
            for (int start = 0, end = 0; start < cell.Length; start = ++end)
            {
                while (end < cell.Length && IsInWord(cell, end))
                {
                    end++;
                }

                if (end > start)
                {
                    words.Add(XxHash3.HashToUInt64(MemoryMarshal.AsBytes(cell.AsSpan(start..end)), column));
                    outline |= 1UL << (int)words[^1];
                }
            }
        }

        words.Sort();
        return new WordSet([.. words.Where((word, at) => at == 0 || word != words[at - 1])], outline);
    }

    /// <summary>Whether the Jaccard similarity is at least so much. Two empty sets are alike.</summary>
    public bool Resembles(WordSet other, double least)
    {
        int total = Words.Length + other.Words.Length, shared = 0;
        if (total == 0 || !Suffices((total - BitOperations.PopCount(outline ^ other.outline)) / 2))
        {
            return total == 0;
        }

        for (int mine = 0, theirs = 0; mine < Words.Length && theirs < other.Words.Length;)
        {
            int order = Words[mine].CompareTo(other.Words[theirs]);
            (shared, mine, theirs) = (shared + (order == 0 ? 1 : 0), mine + (order <= 0 ? 1 : 0), theirs + (order >= 0 ? 1 : 0));
        }

        return Suffices(shared);

        bool Suffices(int common) => (double)common / (total - common) >= least;
    }

    // A number or a date is one word with its sign and marks: -1.5 has nothing in common with 5.1.
    private static bool IsInWord(string cell, int at) => char.GetUnicodeCategory(cell[at]) is <= UnicodeCategory.OtherNumber or UnicodeCategory.Surrogate
        || (cell[at] is '-' or '.' or ',' or '/' or ':' && at + 1 < cell.Length && char.IsAsciiDigit(cell[at + 1]) && (at == 0 || !char.IsLetter(cell[at - 1])));
}
