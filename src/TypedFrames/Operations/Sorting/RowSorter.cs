using System.Runtime.CompilerServices;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Kernels;
using Run = (int Start, int Length);

namespace TypedFrames.Operations;

internal sealed record SortColumn(ColumnData Values, bool IsDescending);

/// <summary>A stable sort. Rows are sorted by one word of their keys, and only those that tie go on to the next.</summary>
internal sealed class RowSorter
{
    // About as many rows as one thread sorts within its cache.
    private const int RowsPerPiece = 32 * 1024;

    private readonly int[] rows;
    private readonly ulong[] words;
    private readonly RadixSort radix;
    private ulong[]? wordsByRow;

    private RowSorter(int count)
    {
        (rows, words) = ([.. Enumerable.Range(0, count)], GC.AllocateUninitializedArray<ulong>(count));
        radix = new RadixSort(words, rows);
    }

    /// <summary>The rows in order, nulls first. They are not sorted until they are used, by when more keys may have been given.</summary>
    public static Selection Sort(ChunkLayout layout, IEnumerable<SortColumn> columns)
    {
        int count = layout.NumberedRows;
        (OrderKey, bool)[] keys = [.. columns.SelectMany(column =>
            (column.Values.HasNulls ? [OrderKey.OfNulls(column.Values)] : Array.Empty<OrderKey>()).Append(OrderKey.OfValues(column.Values)).Select(key => (key, column.IsDescending)))];
        return Selection.Later(count, () => new RowSorter(count).Sort(keys));
    }

    /// <summary>Runs, taken together until there is enough work for a thread.</summary>
    private static List<Run>[] InPieces(IEnumerable<Run> runs)
    {
        List<List<Run>> pieces = [];
        long room = 0;
        foreach (Run run in runs)
        {
            if (room <= 0)
            {
                pieces.Add([]);
                room = RowsPerPiece;
            }

            pieces[^1].Add(run);
            room -= run.Length;
        }

        return [.. pieces];
    }

    private static T[] Each<T>(IEnumerable<Run> runs, Func<List<Run>, T> work)
    {
        List<Run>[] pieces = InPieces(runs);
        return Workers.Map(pieces.Length, piece => work(pieces[piece]));
    }

    private static void Each(IEnumerable<Run> runs, Action<Run> work) => Each(runs, piece =>
    {
        piece.ForEach(work);
        return true;
    });

    private static IEnumerable<Run> Cut(List<Run> runs)
    {
        foreach (Run run in runs)
        {
            for (int done = 0, length; (length = Math.Min(RowsPerPiece, run.Length - done)) > 0; done += length)
            {
                yield return (run.Start + done, length);
            }
        }
    }

    private int[] Sort((OrderKey Key, bool IsDescending)[] keys)
    {
        List<Run> open = [(0, rows.Length)];
        foreach ((int at, (OrderKey key, bool isDescending)) in keys.Index())
        {
            ulong flip = isDescending ? ulong.MaxValue : 0;
            List<Run> tied = [];
            for (int depth = 0; open.Count > 0; depth++)
            {
                ulong[]? table = at + depth > 0 && open.Sum(run => (long)run.Length) > rows.Length / 4 ? Tabulate(key, depth) : null;
                Each(Cut(open), run => Fill(run, key, depth, table, flip));
                Sort(open);
                List<Run>[] ties = Each(open, Ties);
                open = [];
                foreach (Run run in ties.SelectMany(some => some))
                {
                    (key.HasMore(words[run.Start] ^ flip, depth) ? open : at < keys.Length - 1 ? tied : null)?.Add(run);
                }
            }

            open = tied;
        }

        return rows;
    }

    /// <summary>Every row's word, made in the table's order. Once rows are out of order, each then costs one cache miss and not several.</summary>
    private ulong[] Tabulate(OrderKey key, int depth)
    {
        ulong[] table = wordsByRow ??= GC.AllocateUninitializedArray<ulong>(rows.Length);
        Each(Cut([(0, rows.Length)]), run => key.Fill([.. Enumerable.Range(run.Start, run.Length)], depth, table.AsSpan(run.Start, run.Length)));
        return table;
    }

    [MethodImpl(Jit.Kernel)]
    private void Fill(Run run, OrderKey key, int depth, ulong[]? table, ulong flip)
    {
        Span<ulong> some = words.AsSpan(run.Start, run.Length);
        ReadOnlySpan<int> theirs = rows.AsSpan(run.Start, run.Length);
        if (table is null)
        {
            key.Fill(theirs, depth, some);
        }
        else
        {
            for (int at = 0; at < some.Length; at++)
            {
                some[at] = table[theirs[at]];
            }
        }

        foreach (ref ulong word in flip == 0 ? [] : some)
        {
            word ^= flip;
        }
    }

    private void Sort(List<Run> runs)
    {
        Each(runs.Where(run => run.Length is > 1 and <= RowsPerPiece), run => radix.Sort(run.Start, run.Length));
        if (runs.FindAll(run => run.Length > RowsPerPiece) is { Count: > 0 } large)
        {
            Sort([.. Workers.Map(large.Count, at => radix.Split(large[at].Start, large[at].Length)).SelectMany(buckets => buckets)]);
        }
    }

    [MethodImpl(Jit.Kernel)]
    private List<Run> Ties(List<Run> runs)
    {
        List<Run> ties = [];
        foreach (Run run in runs)
        {
            ReadOnlySpan<ulong> sorted = words.AsSpan(run.Start, run.Length);
            for (int first = 0, next = 1; first < sorted.Length; first = next++)
            {
                while (next < sorted.Length && sorted[next] == sorted[first])
                {
                    next++;
                }

                if (next - first > 1)
                {
                    ties.Add((run.Start + first, next - first));
                }
            }
        }

        return ties;
    }
}
