using System.Runtime.CompilerServices;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Kernels;
using TypedFrames.Operations;
using TypedFrames.Shared;

namespace TypedFrames.Repair;

/// <summary>A column as a step leaves it, and the rows in which it differs, in ascending order.</summary>
internal sealed record ColumnEdit(ColumnData Column, int[] Rows);

/// <summary>New values for some rows of a chunk: each row takes the value that its pick numbers.</summary>
internal sealed record Patch(int[] Rows, Chunk Values, int[] Picks)
{
    public static Patch? Of(int[] rows, Chunk values) => rows.Length == 0 ? null : new(rows, values, values.Length == 1 ? new int[rows.Length] : [.. Enumerable.Range(0, rows.Length)]);
}

/// <summary>Ways to edit a column. Each works on every core, and shares the chunks that do not change.</summary>
internal static class ColumnEdits
{
    /// <param name="column">The column.</param>
    /// <param name="patchOf">Is given each chunk's number. Its rows must all change.</param>
    public static ColumnEdit Patched(ColumnData column, Func<int, Allocator, Patch?> patchOf)
    {
        (Chunk Values, int[] Rows)[] chunks = Workers.Map(column.Layout.ChunkCount, at =>
        {
            using var arena = new Arena();
            return patchOf(at, arena) is { Rows.Length: > 0 } patch ? (Apply(column.Chunks[at], patch, arena), patch.Rows) : (column.Chunks[at], []);
        });
        Field field = column.Field with { IsNullable = column.Field.IsNullable || Array.Exists(chunks, chunk => chunk.Values.NullCount > 0), HasNoValues = false };
        return new ColumnEdit(new ColumnData(field, column.Layout, Array.ConvertAll(chunks, chunk => chunk.Values)), InTable(column.Layout, Array.ConvertAll(chunks, chunk => chunk.Rows)));
    }

    /// <summary>Changes values by their invariant spellings, asking once for each distinct one in a chunk.</summary>
    /// <param name="table">The table, for errors.</param>
    /// <param name="column">The column.</param>
    /// <param name="change">Gives the same text for a value that stays.</param>
    /// <param name="suspects">The only rows of some text that can change, where those are quick to find.</param>
    public static ColumnEdit Respelt(Workpiece table, ColumnData column, Func<string, string?> change, Func<TextChunk, Allocator, Bitmap>? suspects = null) => Patched(column, (at, allocator) =>
    {
        TextChunk text = Spelt(column.Chunks[at], allocator);
        int[]? rows = suspects?.Invoke(text, allocator).And(text.Validity, allocator).SetRows();
        return ByValue(rows is null ? text : text.Gather(rows, allocator), value => change(value) is var changed && changed != value ? (true, changed) : default, allocator) is var (found, values, picks)
            ? new Patch(rows is null ? found : Array.ConvertAll(found, row => rows[row]), Typed(table, column, values), picks)
            : null;
    });

    /// <summary>The rows of a chunk for whose value something is found, with what is found and which of those each takes. Null if there are none.</summary>
    [MethodImpl(Jit.Kernel)]
    public static (int[] Rows, string?[] Values, int[] Picks)? ByValue(Chunk chunk, Func<string, (bool IsFound, string? Value)> find, Allocator allocator)
    {
        if (chunk.NullCount == chunk.Length)
        {
            return null;
        }

        TextChunk text = Spelt(chunk, allocator);
        Span<int> numbers = allocator.Allocate<int>(text.Length).As<int>();
        Span<int> firsts = ChunkKeys.Of([text with { Validity = null }], numbers, allocator).FirstRows.As<int>();
        (int[] pickOf, List<string?> values, List<int> rows, List<int> picks) = (new int[firsts.Length], [], [], []);
        ReadOnlySpan<ulong> present = text.Present;
        for (int row = 0; row < numbers.Length; row++)
        {
            // Zero for a value that has not been asked about, -1 for one that stays, and else its pick plus one.
            ref int pick = ref pickOf[numbers[row]];
            if (pick < 0 || (!present.IsEmpty && (present[row >> 6] >> row & 1) == 0))
            {
                continue;
            }

            if (pick == 0)
            {
                (bool isFound, string? value) = find(text.TextAt(row)!);
                values.AddRange(isFound ? [value] : []);
                pick = isFound ? values.Count : -1;
            }

            if (pick > 0)
            {
                rows.Add(row);
                picks.Add(pick - 1);
            }
        }

        return rows.Count == 0 ? null : ([.. rows], [.. values], [.. picks]);
    }

    /// <summary>A column that was made anew. It differs where its values are spelt differently.</summary>
    public static ColumnEdit Between(ColumnData before, ColumnData after) => new(after, InTable(before.Layout, Workers.Map(before.Layout.ChunkCount, int[] (at) =>
    {
        using var arena = new Arena();
        return ReferenceEquals(before.Chunks[at], after.Chunks[at]) ? [] : Differences(Spelt(before.Chunks[at], arena), Spelt(after.Chunks[at], arena));
    })));

    /// <summary>Values as text. A decimal has no zeros at its end, since some formats add them and others do not.</summary>
    public static TextChunk Spelt(Chunk chunk, Allocator allocator) => Conversion.AsText(
        chunk is FixedChunk { Type.Kind: TypeKind.Decimal } decimals
            ? FixedChunk.Of<decimal>(chunk.Type, Array.ConvertAll(decimals.As<decimal>().ToArray(), value => value / 1.0000000000000000000000000000m)) with { Validity = chunk.Validity }
            : chunk,
        allocator);

    public static int[] RowsWhere(ColumnData column, Func<Chunk, Allocator, Bitmap?> test) => RowsWhere(column.Layout, (at, allocator) => test(column.Chunks[at], allocator)?.SetRows());

    /// <summary>The rows of a table, from those of each of its chunks.</summary>
    public static int[] RowsWhere(ChunkLayout layout, Func<int, Allocator, int[]?> rowsIn) => InTable(layout, Workers.Map(layout.ChunkCount, at =>
    {
        using var arena = new Arena();
        return rowsIn(at, arena) ?? [];
    }));

    /// <summary>Values from a plan, in a column's type.</summary>
    public static Chunk Typed(Workpiece table, ColumnData column, params string?[] values) =>
        Conversion.Convert(TextChunk.Of(values), column.Type, Allocator.Heap) is { Failed: null } typed ? typed.Values : throw table.Step.Error(
            $"a new value for column {Wording.Quote(column.Name)} is not one that {column.Type} holds", "Change the value, or cast the column first.", ErrorCodes.WrongType);

    /// <summary>The same values, cut as a table is.</summary>
    public static ColumnData Recut(ColumnData column, ChunkLayout layout) => ReferenceEquals(column.Layout, layout) ? column : Selection.ByNumbers(Grouping.RowNumbers(layout)).Apply(column);

    [MethodImpl(Jit.Kernel)]
    private static Chunk Apply(Chunk old, Patch patch, Allocator allocator)
    {
        Span<int> sources = allocator.Allocate<int>(old.Length).As<int>();
        for (int row = 0; row < sources.Length; row++)
        {
            sources[row] = row;
        }

        for (int at = 0; at < patch.Rows.Length; at++)
        {
            sources[patch.Rows[at]] = old.Length + patch.Picks[at];
        }

        return Chunk.Concat([old, patch.Values], allocator).Gather(sources, Allocator.Heap);
    }

    private static int[] Differences(TextChunk before, TextChunk after) =>
        [.. Enumerable.Range(0, before.Length).Where(row => before.IsNull(row) != after.IsNull(row) || (!before.IsNull(row) && !before.View[row].SequenceEqual(after.View[row])))];

    [MethodImpl(Jit.Kernel)]
    private static int[] InTable(ChunkLayout layout, int[][] inChunks)
    {
        (int[] rows, int count) = (new int[inChunks.Sum(some => some.Length)], 0);
        for (int chunk = 0; chunk < inChunks.Length; chunk++)
        {
            int start = (int)layout.StartOf(chunk);
            foreach (int row in inChunks[chunk])
            {
                rows[count++] = start + row;
            }
        }

        return rows;
    }
}
