using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Shared;
using TypedFrames.Statistics;

namespace TypedFrames.Profiling;

/// <summary>Follows the pairs of columns that may be a key together, in a table whose first rows show no column to be one alone.</summary>
internal sealed class KeySearch(Field[] fields, int exactUpTo)
{
    private const int MostColumns = 24;
    private const int MostFollowed = 12;

    private readonly List<(int[] Columns, DistinctCounter Distinct)> pairs = [];
    private bool hasStarted;

    /// <summary>Measurements are often all different by chance.</summary>
    public static bool MayBeKey(ColumnType type) => type.Is(TypeFamilies.Flat & ~TypeFamilies.Float);

    public void Add(ColumnScan[] scans, ColumnTally[] tallies, int length)
    {
        bool Holds((int[] Columns, DistinctCounter Distinct) pair)
        {
            using var arena = new Arena();
            pair.Distinct.Add(RowHashes.Combine(pair.Columns.Select(at => (fields[at], scans[at].Hashes)), length, arena).As<ulong>(), length);
            return !pair.Distinct.HasRepeats && Array.TrueForAll(pair.Columns, at => scans[at].Nulls == 0);
        }

        pairs.RemoveAll(pair => !Holds(pair));
        int[] usable = hasStarted ? [] : [.. Enumerable.Range(0, fields.Length).Where(at => MayBeKey(fields[at].Type) && scans[at].Nulls == 0).Take(MostColumns)];
        hasStarted = true;
        if (!Array.Exists(usable, at => tallies[at].IsUnique))
        {
            pairs.AddRange(usable.SelectMany((second, place) => usable.Take(place).Select(first => (new[] { first, second }, new DistinctCounter(exactUpTo)))).Where(pair => Holds(pair)).Take(MostFollowed));
        }
    }

    public PairKey[] Finish() =>
        [.. pairs.Take(TableFacts.MostPairKeys).Select(pair => new PairKey(pair.Columns[0], pair.Columns[1], pair.Distinct.Finish(TableFacts.PairHashesKept)))];
}
