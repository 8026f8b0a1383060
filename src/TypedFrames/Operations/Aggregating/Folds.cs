using System.Runtime.CompilerServices;
using TypedFrames.Data;
using TypedFrames.Expressions;
using TypedFrames.Foundation;
using TypedFrames.Statistics;

namespace TypedFrames.Operations;

/// <summary>One figure for each group, from the values of its rows. All of them skip nulls.</summary>
internal static class Folds
{
    private const int GroupsPerPiece = 64;

    public static Totals Total(Grouping groups, RowScope rows, Node value)
    {
        Totals totals = Totals.For(value.Type, groups.Count);
        Workers.InOrder(rows.Layout.ChunkCount, rows.Prepare(value), (chunk, values) => totals.Add((FixedChunk)values, groups.In(chunk)));
        return totals;
    }

    public static Outcome Count(Grouping groups) => new(FixedChunk.Of<long>(ColumnType.Int64, Array.ConvertAll(groups.Sizes(), size => (long)size)));

    /// <summary>The first row of each value in each group, in order. Null is a value here.</summary>
    public static Selection Distinct(Grouping groups, ColumnData[] values) => Selection.Of(KeyMatching.Group(groups.Layout, [groups.Numbers, .. values]).FirstRows);

    public static Outcome DistinctCount(Grouping groups, RowScope rows, ColumnData values)
    {
        Selection present = rows.Where(Nodes.Not(Nodes.Call(Op.IsNull, rows.Read(values))));
        Grouping filled = groups.Keeping(present);
        return Count(filled.Keeping(Distinct(filled, [present.Apply(values)])));
    }

    /// <summary>The standard deviation of a sample, by Welford's method. Null with fewer than two values.</summary>
    public static Outcome Deviation(Grouping groups, RowScope rows, Node value)
    {
        var moments = new (int Count, double Mean, double Squares)[groups.Count];
        Workers.InOrder(rows.Layout.ChunkCount, rows.Prepare(Nodes.Cast(value, ColumnType.Float64)), (chunk, values) => AddMoments(moments, (FixedChunk)values, groups.In(chunk)));
        return Figures(Array.ConvertAll(moments, group => group.Count < 2 ? (double?)null : Math.Sqrt(group.Squares / (group.Count - 1))));
    }

    /// <summary>Interpolates between the two nearest values. Null with none.</summary>
    public static Outcome Quantile(Grouping groups, RowScope rows, Node value, double fraction)
    {
        RequireFraction(fraction);
        ColumnData all = rows.Compute(Nodes.Cast(value, ColumnType.Float64));
        Selection present = rows.Where(Nodes.Not(Nodes.Call(Op.IsNull, rows.Read(all))));
        GroupMembers members = groups.Keeping(present).Members;
        double[] values = GC.AllocateUninitializedArray<double>(members.Rows.Length);
        ColumnData grouped = Selection.Of(members.Rows).Apply(present.Apply(all));
        Workers.For(grouped.Layout.ChunkCount, chunk => ((FixedChunk)grouped.Chunks[chunk]).As<double>().CopyTo(values.AsSpan((int)grouped.Layout.StartOf(chunk))));
        var figures = new double?[groups.Count];
        int pieces = Math.Min(groups.Count, Math.Max(groups.Count / ChunkLayout.MorselRows, GroupsPerPiece));
        Workers.For(pieces, piece =>
        {
            for (int group = (int)((long)groups.Count * piece / pieces); group < (long)groups.Count * (piece + 1) / pieces; group++)
            {
                Span<double> some = values.AsSpan(members.RangeOf(group));
                some.Sort();
                figures[group] = some.IsEmpty ? null : Quantiles.Of(some, fraction);
            }
        });
        return Figures(figures);
    }

    public static void RequireFraction(double fraction)
    {
        if (fraction is not (>= 0 and <= 1))
        {
            throw new ArgumentOutOfRangeException(nameof(fraction), fraction, "A quantile is a fraction from 0 to 1, such as 0.95.");
        }
    }

    /// <summary>Each group's first row with its least or its greatest value. Where all are null, that is its first row; with no rows, a gap.</summary>
    public static int[] Extreme(Grouping groups, ColumnData values, bool greatest)
    {
        OrderKey key = OrderKey.OfValues(values);
        var best = new (ulong Word, int Row)[groups.Count];
        Array.Fill(best, (0UL, Selection.Gap));
        ChunkLayout layout = values.Layout;
        Workers.InOrder(
            layout.ChunkCount,
            (chunk, arena) =>
            {
                ByteBuffer words = arena.Allocate<ulong>(layout.LengthOf(chunk));
                key.Fill([.. Enumerable.Range((int)layout.StartOf(chunk), layout.LengthOf(chunk))], 0, words.As<ulong>());
                return words;
            },
            (chunk, words) => Improve(best, key, words.As<ulong>(), values.Chunks[chunk].Present, groups.In(chunk), (int)layout.StartOf(chunk), greatest ? 1 : -1));
        return [.. best.Select((found, group) => found.Row == Selection.Gap ? groups.FirstRows[group] : found.Row)];
    }

    [MethodImpl(Jit.Kernel)]
    private static void Improve((ulong Word, int Row)[] best, OrderKey key, ReadOnlySpan<ulong> words, ReadOnlySpan<ulong> present, ReadOnlySpan<int> groups, int start, int better)
    {
        for (int row = 0; row < words.Length; row++)
        {
            ref (ulong Word, int Row) held = ref best[groups[row]];
            if ((present.IsEmpty || (present[row >> 6] >> row & 1) != 0) && (held.Row == Selection.Gap
                || (words[row] != held.Word ? words[row].CompareTo(held.Word) : key.HasMore(held.Word, 0) ? key.Compare(start + row, held.Row) : 0) == better))
            {
                held = (words[row], start + row);
            }
        }
    }

    [MethodImpl(Jit.Kernel)]
    private static void AddMoments((int Count, double Mean, double Squares)[] moments, FixedChunk values, ReadOnlySpan<int> groups)
    {
        ReadOnlySpan<double> all = values.As<double>();
        for (int row = 0; row < all.Length; row++)
        {
            if (!values.IsNull(row))
            {
                ref (int Count, double Mean, double Squares) group = ref moments[groups[row]];
                double step = all[row] - group.Mean;
                group.Mean += step / ++group.Count;
                group.Squares += step * (all[row] - group.Mean);
            }
        }
    }

    private static Outcome Figures(double?[] figures) => new(CompilerServices.ColumnMappings.Of<double?>(ColumnType.Float64).Write(figures));
}
