namespace TypedFrames.Repair.Detection;

/// <summary>Counts insertions, deletions, substitutions and swaps of two neighbours (optimal string alignment).</summary>
internal static class EditDistance
{
    /// <summary>The distance, or <paramref name="most"/> + 1 if it is further.</summary>
    public static int AtMost(ReadOnlySpan<char> one, ReadOnlySpan<char> other, int most)
    {
        if (Math.Abs(one.Length - other.Length) > most)
        {
            return most + 1;
        }

        int shared = one.CommonPrefixLength(other);
        one = one[shared..];
        other = other[shared..];
        int reach = Math.Min(most, Math.Max(one.Length, other.Length)), far = reach + 1, width = other.Length + 1;
        Span<int> rows = width <= 128 ? stackalloc int[3 * width] : new int[3 * width];
        rows.Fill(far);
        for (int at = 0; at <= Math.Min(reach, other.Length); at++)
        {
            rows[at] = at;
        }

        for (int down = 1; down <= one.Length; down++)
        {
            Span<int> row = rows.Slice(down % 3 * width, width), above = rows.Slice((down + 2) % 3 * width, width), twoAbove = rows.Slice((down + 1) % 3 * width, width);

            // A path that leaves this band about the diagonal is already too long.
            int first = Math.Max(1, down - reach), last = Math.Min(other.Length, down + reach);
            int least = row[first - 1] = first == 1 ? down : far;
            for (int across = first; across <= last; across++)
            {
                int cost = Math.Min(above[across - 1] + (one[down - 1] == other[across - 1] ? 0 : 1), Math.Min(above[across], row[across - 1]) + 1);
                bool isSwap = down > 1 && across > 1 && one[down - 1] == other[across - 2] && one[down - 2] == other[across - 1];
                least = Math.Min(least, row[across] = isSwap ? Math.Min(cost, twoAbove[across - 2] + 1) : cost);
            }

            if (least > reach)
            {
                return far;
            }
        }

        return Math.Min(far, rows[one.Length % 3 * width + other.Length]);
    }
}
