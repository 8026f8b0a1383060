using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Shared;
using TypedFrames.Statistics;

namespace TypedFrames.Profiling;

/// <summary>Follows the pairs of columns that may be a key together, in a table whose first rows show no column to be one alone.</summary>
internal sealed class KeySearch(Field[] fields, int exactUpTo) : IDisposable
{
    private const int MostColumns = 24;
    private const int MostFollowed = 12;

    private List<(int[] Columns, DistinctCounter Distinct)> pairs = [];

    /// <summary>Measurements are often all different by chance.</summary>
    public static bool MayBeKey(ColumnType type) => type.Is(TypeFamilies.Flat & ~TypeFamilies.Float);

    /// <summary>Chooses the pairs, once the tallies have had the first rows.</summary>
    public void Start(Batch first, ColumnTally[] tallies)
    {
        int[] usable = [.. Enumerable.Range(0, fields.Length).Where(at => MayBeKey(fields[at].Type) && first.Columns[at].NullCount == 0).Take(MostColumns)];
        if (!Array.Exists(usable, at => tallies[at].IsUnique))
        {
            using var arena = new Arena();
            pairs.AddRange(usable.SelectMany((second, place) => usable.Take(place).Select(other => (new[] { other, second }, new DistinctCounter(exactUpTo)))).Where(Holding(first, arena)).Take(MostFollowed));
        }
    }

    public void Follow(Batch batch)
    {
        using var arena = new Arena();
        pairs = [.. pairs.Where(Holding(batch, arena))];
    }

    public PairKey[] Finish() =>
        [.. pairs.Take(TableFacts.MostPairKeys).Select(pair => new PairKey(pair.Columns[0], pair.Columns[1], pair.Distinct.Finish(TableFacts.PairHashesKept)))];

    public void Dispose() => pairs.ForEach(pair => pair.Distinct.Dispose());

    /// <summary>Adds the batch to a pair, and tells whether that is still a key. One that is not is disposed of.</summary>
    private Func<(int[] Columns, DistinctCounter Distinct), bool> Holding(Batch batch, Arena shared)
    {
        var known = new ByteBuffer?[fields.Length];
        return pair =>
        {
            using var arena = new Arena();
            ByteBuffer hashes = RowHashes.Combine(pair.Columns.Select(at => (fields[at], known[at] ??= RowHashes.Of(batch.Columns[at], shared))), batch.RowCount, arena);
            pair.Distinct.Add(hashes.As<ulong>(), batch.RowCount);
            bool holds = !pair.Distinct.HasRepeats && Array.TrueForAll(pair.Columns, at => batch.Columns[at].NullCount == 0);
            using DistinctCounter? dropped = holds ? null : pair.Distinct;
            return holds;
        };
    }
}
