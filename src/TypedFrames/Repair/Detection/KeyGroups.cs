namespace TypedFrames.Repair.Detection;

/// <summary>The rows of each value of a column.</summary>
internal sealed class KeyGroups
{
    private readonly int[] starts;
    private readonly int[] rows;

    public KeyGroups(CodedColumn key)
    {
        (Key, starts, rows) = (key, new int[key.Values.Length + 1], new int[key.Codes.Length]);
        for (int code = 1; code < key.Values.Length; code++)
        {
            starts[code + 1] = starts[code] + key.Counts[code - 1];
        }

        // Each group's end moves up from its start as the group is filled.
        for (int row = 0; row < rows.Length; row++)
        {
            rows[starts[key.Codes[row] + 1]++] = row;
        }
    }

    public CodedColumn Key { get; }

    public ReadOnlySpan<int> this[int code] => rows.AsSpan(starts[code]..starts[code + 1]);

    /// <summary>Rows from all through a group. The steps are uneven, so that they keep time with no cycle in the data.</summary>
    public int[] Spread(int code, int most)
    {
        int size = Key.Counts[code];
        long StartOf(int part) => (long)part * size / most;
        return size <= most ? [.. this[code]] : [.. Enumerable.Range(0, most).Select(part => rows[starts[code] + StartOf(part) + ((uint)(part + code) * 2654435761u >> 8) % (StartOf(part + 1) - StartOf(part))])];
    }
}
