using System.Runtime.CompilerServices;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Kernels;

namespace TypedFrames.Operations;

/// <summary>The rows that make one chunk of a result.</summary>
/// <param name="Rows">Their numbers within their chunk. With no chunk, their numbers in the table, or <see cref="Selection.Gap"/>.</param>
/// <param name="Chunk">The chunk that they are all in, if they are.</param>
/// <param name="IsRun">Whether they follow one another in that chunk.</param>
internal readonly record struct Pick(ReadOnlyMemory<int> Rows, int? Chunk = null, bool IsRun = false);

/// <summary>Some rows of a table, in some order. Applied to a column, it copies nothing until that column is used.</summary>
internal sealed class Selection
{
    /// <summary>Stands for a row of nulls.</summary>
    public const int Gap = -1;

    // So few rows are gathered at once, lest they keep a large source alive.
    private const int MostEagerRows = 1024;

    private readonly Lazy<Pick[]> picks;
    private readonly bool hasGaps;
    private readonly ConditionalWeakTable<Selection, Selection> composed = [];

    private Selection(ChunkLayout layout, Func<Pick[]> picks, bool hasGaps) => (Layout, this.picks, this.hasGaps) = (layout, new(picks), hasGaps);

    /// <summary>How the result is cut.</summary>
    public ChunkLayout Layout { get; }

    public static Selection Of(IEnumerable<Pick> picks, bool hasGaps = false)
    {
        Pick[] filled = [.. picks.Where(pick => !pick.Rows.IsEmpty)];
        return new Selection(new ChunkLayout(Array.ConvertAll(filled, pick => pick.Rows.Length)), () => filled, hasGaps);
    }

    public static Selection Of(int[] rows, bool hasGaps = false) => Of(InMorsels(new Pick(rows)), hasGaps);

    /// <summary>Rows that are not worked out unless some column is used.</summary>
    public static Selection Later(int count, Func<int[]> rows) => new(ChunkLayout.InMorsels(count), () => [.. InMorsels(new Pick(rows()))], hasGaps: false);

    /// <summary>For each row of a column of numbers, the row of that number, or the one that a map gives for it. The result is cut as the column is.</summary>
    public static Selection ByNumbers(ColumnData numbers, int[]? map = null) => new(
        numbers.Layout,
        () => Workers.Map(numbers.Layout.ChunkCount, chunk =>
        {
            int[] rows = NumbersIn(numbers.Chunks[chunk]);
            foreach (ref int row in map is null ? [] : rows.AsSpan())
            {
                row = row == Gap ? Gap : map![row];
            }

            return new Pick(rows);
        }),
        numbers.Field.IsNullable || map.AsSpan().Contains(Gap));

    /// <summary>As many of the rows from one on as there are, up to a count.</summary>
    public static Selection Range(ChunkLayout source, long start, long count)
    {
        start = Math.Clamp(start, 0, source.RowCount);
        long end = start + Math.Clamp(count, 0, source.RowCount - start);
        int[] all = [.. Enumerable.Range(0, Enumerable.Range(0, source.ChunkCount).Select(source.LengthOf).DefaultIfEmpty().Max())];
        int Within(int chunk, long row) => (int)Math.Clamp(row - source.StartOf(chunk), 0, source.LengthOf(chunk));
        return Of(Enumerable.Range(0, source.ChunkCount).Select(chunk => new Pick(all.AsMemory(Within(chunk, start)..Within(chunk, end)), chunk, IsRun: true)));
    }

    public static Selection Where(ChunkLayout source, Func<int, Allocator, Bitmap> kept) => Of(Workers.Map(source.ChunkCount, chunk =>
    {
        using var arena = new Arena();
        int[] rows = kept(chunk, arena).SetRows();
        return new Pick(rows, chunk, IsRun: rows.Length == source.LengthOf(chunk));
    }));

    /// <summary>A chunk of numbers, with a gap for each null.</summary>
    public static int[] NumbersIn(Chunk numbers)
    {
        int[] rows = ((FixedChunk)numbers).As<int>().ToArray();
        foreach (int row in numbers.Validity?.Not(Allocator.Heap).SetRows() ?? [])
        {
            rows[row] = Gap;
        }

        return rows;
    }

    public static IEnumerable<Pick> InMorsels(Pick pick)
    {
        for (int start = 0, length; (length = Math.Min(ChunkLayout.MorselRows, pick.Rows.Length - start)) > 0; start += length)
        {
            yield return pick with { Rows = pick.Rows.Slice(start, length) };
        }
    }

    public Frame Apply(Frame frame) => frame.Holding(Layout, frame.GetColumns().Select(Apply));

    public Frame<T> Apply<T>(Frame<T> frame) => frame.Holding(Layout, frame.GetColumns().Select(Apply));

    public ColumnData Apply(ColumnData column)
    {
        Field field = column.Field with { IsNullable = column.Field.IsNullable || hasGaps };
        if (StructColumns.IsPacked(column))
        {
            (ColumnData[] parts, ColumnData? presence) = StructColumns.Split(column);
            presence ??= hasGaps ? StructColumns.AllPresent(column.Layout) : null;
            ColumnData packed = StructColumns.Pack(Layout, Array.ConvertAll(parts, Apply), presence is null ? null : Apply(presence));
            return packed with { Field = field with { Type = packed.Type } };
        }

        // Rows of rows are taken straight from the first source, so a chain of operations gathers once.
        PickedChunks chunks = column.Chunks is PickedChunks { Origin: var (source, earlier) }
            ? new PickedChunks(source, composed.GetValue(earlier, _ => After(earlier, source.Layout)))
            : new PickedChunks(column with { Chunks = column.AllChunks() }, this);
        return new ColumnData(field, Layout, Layout.RowCount <= MostEagerRows ? chunks.ToArray() : chunks);
    }

    public bool IsWithinChunk(int chunk) => picks.Value[chunk].Chunk is not null;

    public Chunk Gather(ColumnData source, int chunk, Allocator allocator) => picks.Value[chunk] switch
    {
        { Chunk: { } from, IsRun: true } pick => source.Chunks[from].Slice(pick.Rows.Span[0], pick.Rows.Length),
        { Chunk: { } from } pick => source.Chunks[from].Gather(pick.Rows.Span, allocator),
        var pick => ScatteredGather.Run(source, pick.Rows.Span),
    };

    [MethodImpl(Jit.Kernel)]
    private static Pick Compose(Pick later, Pick[] earlier, ChunkLayout between, ChunkLayout source)
    {
        ReadOnlySpan<int> wanted = later.Rows.Span;
        if (later is { Chunk: { } whole, IsRun: true })
        {
            return earlier[whole] with { Rows = earlier[whole].Rows.Slice(wanted[0], wanted.Length) };
        }

        int[] rows = GC.AllocateUninitializedArray<int>(wanted.Length);
        if (later.Chunk is { } only)
        {
            ReadOnlySpan<int> offered = earlier[only].Rows.Span;
            for (int at = 0; at < rows.Length; at++)
            {
                rows[at] = offered[wanted[at]];
            }

            return new Pick(rows, earlier[only].Chunk);
        }

        ChunkLayout.RequireNumberable(source.RowCount);
        for (int at = 0; at < rows.Length; at++)
        {
            (int chunk, int row) = wanted[at] == Gap ? (Gap, 0) : between.Find(wanted[at]);
            rows[at] = chunk == Gap ? Gap : earlier[chunk].Rows.Span[row] + (earlier[chunk].Chunk is { } from ? (int)source.StartOf(from) : 0);
        }

        return new Pick(rows);
    }

    // The earlier rows are worked out now, so that a long chain never has to be unwound at once.
    private Selection After(Selection earlier, ChunkLayout source)
    {
        (Pick[] offered, ChunkLayout between) = (earlier.picks.Value, earlier.Layout);
        return new Selection(Layout, () => Workers.Map(picks.Value.Length, chunk => Compose(picks.Value[chunk], offered, between, source)), hasGaps || earlier.hasGaps);
    }
}
