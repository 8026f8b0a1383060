using TypedFrames.Data;
using TypedFrames.Operations;

namespace TypedFrames.Testing;

/// <summary>Gives each expected row its partner among the actual ones, or none.</summary>
internal static class RowPairing
{
    public const int None = -1;

    // Searching takes time with the square of the rows that agree in every exact column.
    private const int MostSearched = 1_000, NearbyRows = 64;

    public static int[] InOrder(int expected, int actual) => [.. Enumerable.Range(0, expected).Select(row => row < actual ? row : None)];

    /// <summary>Rows with one key are paired with their equals first, and the rest in their order.</summary>
    public static int[] ByKey(ColumnPair[] key, ColumnPair[] all) => Pair(key, all, all.Except(key), keepsUnequal: true);

    public static int[] InAnyOrder(ColumnPair[] all) => Pair(Array.FindAll(all, column => !column.IsTolerant), all, all.Where(column => column.IsTolerant), keepsUnequal: false);

    private static int[] Pair(ColumnPair[] key, ColumnPair[] all, IEnumerable<ColumnPair> others, bool keepsUnequal)
    {
        (ColumnPair[] loose, ChunkLayout ours, ChunkLayout theirs) = ([.. others], all[0].Expected.Layout, all[0].Actual.Layout);
        (int count, int[] partners) = (ours.NumberedRows, InOrder(ours.NumberedRows, 0));
        ChunkLayout both = Stacking.LayoutOf([ours, theirs]);
        ColumnData Stacked(ColumnPair column) => Stacking.Stack([ColumnPair.Flat(column.Expected), ColumnPair.Flat(column.Actual)], both);
        Grouping groups = KeyMatching.Group(both, Array.ConvertAll(key, Stacked));
        var ranks = new Lazy<int[]>(() => Ranks(RowSorter.Sort(both, loose.Select(column => new SortColumn(Stacked(column), IsDescending: false))), both));
        for (int group = 0; group < groups.Count; group++)
        {
            int[] members = [.. groups.Members[group]];
            if (members is [var first, var second] && first < count && second >= count && keepsUnequal)
            {
                partners[first] = second - count;
                continue;
            }

            members = loose.Length == 0 ? members : [.. members.OrderBy(row => ranks.Value[row])];
            (int[] expected, int[] actual) = (Array.FindAll(members, row => row < count), [.. members.Where(row => row >= count).Select(row => row - count)]);
            int[] matched = Match(expected.Length, actual.Length, (one, other) => Array.TrueForAll(loose, column => column.AreEqual(expected[one], actual[other])));
            var spare = new Queue<int>(keepsUnequal ? Enumerable.Range(0, actual.Length).Except(matched) : []);
            for (int at = 0; at < expected.Length; at++)
            {
                partners[expected[at]] = matched[at] != None ? actual[matched[at]] : spare.TryDequeue(out int other) ? actual[other] : None;
            }
        }

        return partners;
    }

    private static int[] Ranks(Selection sorted, ChunkLayout layout)
    {
        (int[] ranks, int rank) = (new int[layout.NumberedRows], 0);
        foreach (int row in sorted.Apply(Grouping.RowNumbers(layout)).AllChunks().SelectMany(Selection.NumbersIn))
        {
            ranks[row] = rank++;
        }

        return ranks;
    }

    /// <summary>Pairs as many equal rows as can be. Being close is not transitive, so a row may have to give up its partner for another.</summary>
    private static int[] Match(int expected, int actual, Func<int, int, bool> areEqual)
    {
        (int[] partners, int[] owners, bool[] seen) = (InOrder(expected, 0), InOrder(actual, 0), new bool[actual]);
        bool isSmall = expected <= MostSearched && actual <= MostSearched;
        bool Take(int one, int other)
        {
            (partners[one], owners[other]) = (other, one);
            return true;
        }

        bool Displace(int one) => Enumerable.Range(0, actual).Any(other => !seen[other] && areEqual(one, other) && (seen[other] = true) && (owners[other] == None || Displace(owners[other])) && Take(one, other));

        // Both sides are sorted, so a partner is usually the next row, or near it.
        for ((int one, int next) = (0, 0); one < expected; one++)
        {
            int found = Enumerable.Range(0, 2 * NearbyRows).Select(step => next + (step % 2 == 0 ? step / 2 : -(step + 1) / 2))
                .FirstOrDefault(other => other >= 0 && other < actual && owners[other] == None && areEqual(one, other), None);
            next = found != None && Take(one, found) ? found + 1 : next + 1;
        }

        foreach (int one in Enumerable.Range(0, isSmall ? expected : 0).Where(one => partners[one] == None))
        {
            Array.Clear(seen);
            Displace(one);
        }

        return partners;
    }
}
