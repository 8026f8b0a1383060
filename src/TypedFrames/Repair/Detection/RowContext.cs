namespace TypedFrames.Repair.Detection;

/// <summary>Asks the rest of their rows whether two values that look alike name the same thing.</summary>
internal sealed class RowContext(CodedColumn column, CodedColumn[] others)
{
    private const int MostRows = 24;

    private readonly KeyGroups groups = new(column);
    private readonly Dictionary<int, (CodedColumn Other, int Code)[]> companions = [];

    // What nearly every row has tells nothing.
    private readonly CodedColumn[] telling = Array.FindAll(others, other => other.Counts.Max() < 0.9 * other.Codes.Length);

    /// <summary>Whether the rare value lacks most of what always goes with the common one, as a town of a like name lies in another county.</summary>
    public bool TellsApart(int rare, int common)
    {
        if (!companions.TryGetValue(common, out (CodedColumn Other, int Code)[]? expected))
        {
            int[] rows = groups.Spread(common, MostRows);
            companions[common] = expected =
            [
                .. from other in telling
                   let usual = rows.CountBy(row => other.Codes[row]).MaxBy(code => code.Value)
                   where usual.Key != other.NullCode && usual.Value >= 0.9 * rows.Length

                   // So few rows may agree by chance.
                   where Math.Pow((double)other.Counts[usual.Key] / other.Codes.Length, usual.Value) < 0.001
                   select (other, usual.Key),
            ];
        }

        int[] rareRows = groups.Spread(rare, MostRows);
        int lacking = expected.Count(companion => !rareRows.Any(row => companion.Other.Codes[row] == companion.Code || companion.Other.Codes[row] == companion.Other.NullCode));
        return lacking > 0 && 2 * lacking >= expected.Length;
    }
}
