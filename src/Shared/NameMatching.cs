using System.Text;

namespace TypedFrames.Shared;

/// <summary>How a name finds its column, at compile time and at run time alike.</summary>
internal static class NameMatching
{
    public const int Missing = -1;
    public const int Ambiguous = -2;

    /// <summary>The exact match, else the only match that ignores case, spaces, <c>_</c> and <c>-</c>.</summary>
    public static int Find(string name, IReadOnlyList<string> columns)
    {
        for (int i = 0; i < columns.Count; i++)
        {
            if (columns[i] == name)
            {
                return i;
            }
        }

        string loose = Loosen(name);
        int found = Missing;
        for (int i = 0; i < columns.Count; i++)
        {
            if (Loosen(columns[i]) == loose)
            {
                found = found == Missing ? i : Ambiguous;
            }
        }

        return found;
    }

    public static string Loosen(string name)
    {
        var loose = new StringBuilder(name.Length);
        foreach (char c in name)
        {
            if (c is not ('_' or '-') && !char.IsWhiteSpace(c))
            {
                loose.Append(char.ToUpperInvariant(c));
            }
        }

        return loose.ToString();
    }

    /// <summary>The candidate that <paramref name="name"/> is most likely a slip for, if any is close.</summary>
    public static string? Nearest(string name, IEnumerable<string> candidates)
    {
        string loose = Loosen(name);
        int best = Math.Max(1, Math.Min(loose.Length / 3, 8)) + 1;
        string? nearest = null;
        foreach (string candidate in candidates)
        {
            string other = Loosen(candidate);
            int distance = Math.Abs(other.Length - loose.Length) < best ? EditDistance(loose, other) : best;
            if (distance < best && distance < Math.Max(loose.Length, other.Length))
            {
                (best, nearest) = (distance, candidate);
            }
        }

        return nearest;
    }

    /// <summary>A sentence that offers the nearest candidate, or else lists the first few.</summary>
    public static string Suggest(string name, IReadOnlyList<string> candidates, string plural)
    {
        const int Shown = 12;
        if (Nearest(name, candidates) is { } nearest)
        {
            return $"Did you mean '{nearest}'?";
        }

        string listed = string.Join(", ", candidates.Take(Shown).Select(candidate => $"'{candidate}'"));
        return candidates.Count == 0 ? $"There are no {plural}." : $"The {plural} are {listed}{(candidates.Count > Shown ? " and more" : "")}.";
    }

    // Swapping two neighbours counts as one edit, since that is the commonest slip.
    private static int EditDistance(string a, string b)
    {
        int[] twoBack = new int[b.Length + 1], previous = [.. Enumerable.Range(0, b.Length + 1)], current = new int[b.Length + 1];
        for (int i = 1; i <= a.Length; i++)
        {
            current[0] = i;
            for (int j = 1; j <= b.Length; j++)
            {
                current[j] = Math.Min(Math.Min(previous[j], current[j - 1]) + 1, previous[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    current[j] = Math.Min(current[j], twoBack[j - 2] + 1);
                }
            }

            (twoBack, previous, current) = (previous, current, twoBack);
        }

        return previous[b.Length];
    }
}
