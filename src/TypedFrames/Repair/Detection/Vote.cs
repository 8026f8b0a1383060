namespace TypedFrames.Repair.Detection;

/// <summary>What the rows of one group say that a column's value is. Nulls abstain, and of equals the first leads.</summary>
internal readonly record struct Vote(int Leader, int For, int RunnerUp, int Cast, int Nulls)
{
    public int Against => Cast - For;

    /// <param name="rows">The group.</param>
    /// <param name="column">What is voted on.</param>
    /// <param name="tally">A zero for each of the column's values, and left so.</param>
    public static Vote Among(ReadOnlySpan<int> rows, CodedColumn column, int[] tally)
    {
        foreach (int row in rows)
        {
            tally[column.Codes[row]]++;
        }

        (int leader, int most, int next, int nulls) = (-1, 0, 0, 0);
        foreach (int row in rows)
        {
            int code = column.Codes[row], count = tally[code];
            tally[code] = 0;
            if (code == column.NullCode)
            {
                nulls += count;
            }
            else
            {
                (leader, most, next) = count > most ? (code, count, most) : (leader, most, Math.Max(next, count));
            }
        }

        return new Vote(leader, most, next, rows.Length - nulls, nulls);
    }

    /// <summary>A vote for each value of the key. Rows with no key are no group.</summary>
    public static Vote[] InEach(KeyGroups groups, CodedColumn column)
    {
        int[] tally = new int[column.Values.Length];
        return [.. Enumerable.Range(0, groups.Key.Values.Length).Select(code => code == groups.Key.NullCode ? default : Among(groups[code], column, tally))];
    }

    /// <summary>Whether the rivals are few enough to be slips, which come at the given rate, and not values that the group rightly has.</summary>
    public bool IsSettled(double slipRate) => For > 0 && (Against == 0 || (For >= 2 * Against && (RunnerUp == 1 || For >= 4 * RunnerUp) && RunnerUp <= 1 + Cast * slipRate + 3 * Math.Sqrt(Cast * slipRate)));

    public bool IsOpposedBy(int row, CodedColumn column) => For > 0 && column.Codes[row] != Leader && column.Codes[row] != column.NullCode;
}
