using System.Runtime.CompilerServices;
using System.Text;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Kernels;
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

    /// <summary>A hash for each row of some columns. Their order does not matter, and one that is null is as if it were absent.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static ByteBuffer Combine(IEnumerable<(Field Field, ColumnScan Scan)> columns, int length, Allocator allocator)
    {
        ByteBuffer buffer = allocator.Allocate<ulong>(length);
        Span<ulong> rows = buffer.As<ulong>();
        rows.Clear();
        foreach ((Field field, ColumnScan scan) in columns)
        {
            ulong factor = StableHash.Of(Encoding.UTF8.GetBytes(NameMatching.Loosen(field.Name)));
            ReadOnlySpan<ulong> hashes = scan.Hashes.As<ulong>()[..rows.Length];
            for (int row = 0; row < rows.Length; row++)
            {
                rows[row] += hashes[row] * factor;
            }
        }

        foreach (ref ulong row in rows)
        {
            row = StableHash.Of(row);
        }

        return buffer;
    }

    /// <summary>Measurements are often all different by chance.</summary>
    public static bool MayBeKey(ColumnType type) => type.Is(TypeFamilies.Flat & ~TypeFamilies.Float);

    public void Add(ColumnScan[] scans, ColumnTally[] tallies, int length)
    {
        bool Holds((int[] Columns, DistinctCounter Distinct) pair)
        {
            using var arena = new Arena();
            pair.Distinct.Add(Combine(pair.Columns.Select(at => (fields[at], scans[at])), length, arena).As<ulong>(), length);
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
