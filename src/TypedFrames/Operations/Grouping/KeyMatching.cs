using System.Runtime.CompilerServices;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Kernels;
using TypedFrames.Shared;

namespace TypedFrames.Operations;

/// <summary>Finds the rows whose keys are equal, as .NET's own equality has it: NaN equals NaN, and null equals null.</summary>
internal static class KeyMatching
{
    /// <summary>Groups are numbered in the order in which they turn up.</summary>
    public static Grouping Group(ChunkLayout layout, ColumnData[] keys)
    {
        keys = keys.Length > 0 ? keys : [StructColumns.AllPresent(layout)];
        using var table = new KeyNumbers(0);
        return Number(layout, keys, Array.ConvertAll(keys, key => key.HasNulls), table);
    }

    /// <summary>Groups the inner rows, and gives each outer row the number of the group that has its key, or null.</summary>
    /// <param name="outer">The outer keys.</param>
    /// <param name="inner">The inner keys, of the same types.</param>
    /// <param name="required">Outer columns in which a null matches nothing.</param>
    public static (Grouping Inner, ColumnData Numbers) Match(ColumnData[] outer, ColumnData[] inner, ColumnData[] required)
    {
        bool[] withNulls = [.. outer.Zip(inner, (one, other) => other.HasNulls || (!required.Contains(one) && one.HasNulls))];
        using var table = new KeyNumbers(0);
        Grouping groups = Number(inner[0].Layout, inner, withNulls, table);
        return (groups, ColumnData.Make(Grouping.NumberField with { IsNullable = true }, outer[0].Layout, chunk =>
        {
            using var arena = new Arena();
            FixedChunk numbers = FixedChunk.Allocate(ColumnType.Int32, outer[0].Layout.LengthOf(chunk), Allocator.Heap);
            table.Find(KeyColumn.Of(PartsOf(outer, withNulls, chunk, arena), arena).View, numbers.As<int>());
            Bitmap found = Bitmap.Allocate(numbers.Length, Allocator.Heap);
            MaskLoop.Run<int, InRange<int>>(numbers.As<int>(), new(0, int.MaxValue), found.Words);
            return numbers with { Validity = required.Aggregate(found, (rows, column) => rows.And(column.Chunks[chunk].Validity, Allocator.Heap)).NullIfAll() };
        }));
    }

    /// <summary>Each chunk's keys are numbered on any thread, so that only its distinct ones pass through the shared table.</summary>
    private static Grouping Number(ChunkLayout layout, ColumnData[] keys, bool[] withNulls, KeyNumbers table)
    {
        ChunkLayout.RequireNumberable(layout.RowCount);
        var chunks = new Chunk[layout.ChunkCount];
        List<int> firstRows = [];
        int[][] meanings = new int[layout.ChunkCount][];
        Workers.InOrder(
            layout.ChunkCount,
            (chunk, arena) =>
            {
                FixedChunk numbers = FixedChunk.Allocate(ColumnType.Int32, layout.LengthOf(chunk), Allocator.Heap);
                chunks[chunk] = numbers;
                return ChunkKeys.Of(PartsOf(keys, withNulls, chunk, arena), numbers.As<int>(), arena);
            },
            (chunk, local) =>
            {
                table.Add(local.Keys.View, local.Places.As<int>(), meanings[chunk] = GC.AllocateUninitializedArray<int>(local.Count));
                NoteNew(meanings[chunk], local.FirstRows.As<int>(), (int)layout.StartOf(chunk), firstRows);
            });
        Workers.For(chunks.Length, chunk => Renumber(((FixedChunk)chunks[chunk]).As<int>(), meanings[chunk]));
        return new Grouping(new ColumnData(Grouping.NumberField, layout, chunks), table.Count) { FirstRows = [.. firstRows] };
    }

    [MethodImpl(Jit.Kernel)]
    private static void NoteNew(int[] numbers, ReadOnlySpan<int> rows, int start, List<int> firstRows)
    {
        for (int at = 0; at < numbers.Length; at++)
        {
            if (numbers[at] == firstRows.Count)
            {
                firstRows.Add(start + rows[at]);
            }
        }
    }

    [MethodImpl(Jit.Kernel)]
    private static void Renumber(Span<int> numbers, int[] meanings)
    {
        foreach (ref int number in numbers)
        {
            number = meanings[number];
        }
    }

    // A list or a struct is compared as the JSON that spells it.
    private static Chunk[] PartsOf(ColumnData[] keys, bool[] withNulls, int chunk, Allocator allocator) =>
    [
        .. keys.SelectMany((key, at) =>
        {
            Chunk values = key.Type.Is(TypeFamilies.Nested) ? TextChunk.Of(key.Chunks[chunk], allocator) : key.Borrow(chunk, allocator);
            return withNulls[at] ? KeyColumn.WithNullAsValue(values, allocator) : [values];
        }),
    ];
}
