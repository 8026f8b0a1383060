using System.Runtime.CompilerServices;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Kernels;
using TypedFrames.Shared;

namespace TypedFrames.Operations;

/// <summary>Gathers rows from anywhere in a column into one chunk.</summary>
internal static class ScatteredGather
{
    // Rows far apart miss the cache, so each is asked for this many rows before it is read.

    [MethodImpl(Jit.Kernel)]
    public static Chunk Run(ColumnData source, ReadOnlySpan<int> rows)
    {
        if (!rows.ContainsAnyExcept(Selection.Gap))
        {
            return Chunk.Nulls(source.Type, rows.Length, Allocator.Heap);
        }

        using var arena = new Arena();
        Chunk[] chunks = source.AllChunks();
        ChunkLayout layout = source.Layout;
        Span<(int Chunk, int Row)> places = arena.Allocate<(int, int)>(rows.Length).As<(int, int)>();
        for (int at = 0; at < rows.Length; at++)
        {
            places[at] = layout.Find(Math.Max(rows[at], 0));
        }

        Chunk values = chunks[0] switch
        {
            FixedChunk => Values(Array.ConvertAll(chunks, chunk => ((FixedChunk)chunk).Values), source.Type, places),
            BoolChunk => new BoolChunk(Bits(Array.ConvertAll(chunks, Bitmap? (chunk) => ((BoolChunk)chunk).Values), places)),
            DictionaryChunk coded when source.Type.Kind == TypeKind.Enum || Array.TrueForAll(chunks, chunk => ReferenceEquals((chunk as DictionaryChunk)?.Entries, coded.Entries)) =>
                new DictionaryChunk(Values(Array.ConvertAll(chunks, chunk => ((DictionaryChunk)chunk).Indices.Values), ColumnType.Int32, places), coded.Entries),
            TextChunk or DictionaryChunk => Text(chunks = WithBlank(chunks, source.Type, rows, places), places, arena),
            _ => ByChunk(chunks = WithBlank(chunks, source.Type, rows, places), places.ToArray()),
        };
        Bitmap? present = Array.Exists(chunks, chunk => chunk.Validity is not null) ? Bits(Array.ConvertAll(chunks, chunk => chunk.Validity), places) : null;
        if (rows.Contains(Selection.Gap))
        {
            Bitmap found = Bitmap.Allocate(rows.Length, Allocator.Heap);
            MaskLoop.Run(rows, new InRange<int>(0, int.MaxValue), found.Words);
            present = found.And(present, Allocator.Heap);
        }

        return values with { Type = source.Type, Validity = present?.NullIfAll() };
    }

    /// <summary>Points the gaps at a null in a chunk of its own. They would otherwise each copy the first row, however long it is.</summary>
    [MethodImpl(Jit.Kernel)]
    private static Chunk[] WithBlank(Chunk[] chunks, ColumnType type, ReadOnlySpan<int> rows, Span<(int, int)> places)
    {
        if (!rows.Contains(Selection.Gap))
        {
            return chunks;
        }

        for (int at = 0; at < rows.Length; at++)
        {
            places[at] = rows[at] == Selection.Gap ? (chunks.Length, 0) : places[at];
        }

        return [.. chunks, Chunk.Nulls(type, 1, Allocator.Heap) with { Validity = null }];
    }

    private static FixedChunk Values(ByteBuffer[] chunks, ColumnType type, ReadOnlySpan<(int, int)> places)
    {
        FixedChunk result = FixedChunk.Allocate(type, places.Length, Allocator.Heap);
        return result.Storage.Width switch
        {
            1 => Copy<byte>(chunks, places, result),
            2 => Copy<ushort>(chunks, places, result),
            4 => Copy<uint>(chunks, places, result),
            8 => Copy<ulong>(chunks, places, result),
            _ => Copy<Guid>(chunks, places, result),
        };
    }

    [MethodImpl(Jit.Kernel)]
    private static FixedChunk Copy<T>(ByteBuffer[] chunks, ReadOnlySpan<(int, int)> places, FixedChunk result)
        where T : unmanaged
    {
        Span<T> target = result.As<T>();
        for (int at = 0; at < places.Length; at++)
        {
            Cache.Prefetch(ref At<T>(chunks, places[Math.Min(at + Cache.KeysAhead, places.Length - 1)]));
            target[at] = At<T>(chunks, places[at]);
        }

        return result;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref T At<T>(ByteBuffer[] chunks, (int Chunk, int Row) place) => ref Unsafe.Add(ref Unsafe.As<byte, T>(ref chunks[place.Chunk].Start), place.Row);

    /// <summary>A null bitmap stands for all rows.</summary>
    [MethodImpl(Jit.Kernel)]
    private static Bitmap Bits(Bitmap?[] chunks, ReadOnlySpan<(int Chunk, int Row)> places)
    {
        Bitmap result = Bitmap.Filled(places.Length, false, Allocator.Heap);
        Span<ulong> words = result.Words;
        for (int at = 0; at < places.Length; at++)
        {
            words[at >> 6] |= (chunks[places[at].Chunk]?[places[at].Row] == false ? 0UL : 1) << at;
        }

        return result;
    }

    [MethodImpl(Jit.Kernel)]
    private static TextChunk Text(Chunk[] chunks, ReadOnlySpan<(int Chunk, int Row)> places, Arena arena)
    {
        Span<(int Chunk, int Row)> cells = arena.Allocate<(int, int)>(places.Length).As<(int, int)>();
        places.CopyTo(cells);
        foreach (ref (int Chunk, int Row) cell in Array.Exists(chunks, chunk => chunk is DictionaryChunk) ? cells : [])
        {
            cell.Row = chunks[cell.Chunk] is DictionaryChunk coded ? coded.Indices.As<int>()[cell.Row] : cell.Row;
        }

        TextChunk[] texts = Array.ConvertAll(chunks, chunk => (chunk as DictionaryChunk)?.Entries ?? (TextChunk)chunk);
        (ByteBuffer[] starts, ByteBuffer[] contents) = (Array.ConvertAll(texts, text => text.Offsets), Array.ConvertAll(texts, text => text.Bytes));
        ByteBuffer offsets = Allocator.Heap.Allocate<int>(cells.Length + 1L);
        Span<int> ends = offsets.As<int>();
        long size = ends[0] = 0;

        // Each cell's row gives way to the place of its first byte.
        for (int at = 0; at < cells.Length; at++)
        {
            Cache.Prefetch(ref At<int>(starts, cells[Math.Min(at + Cache.KeysAhead, cells.Length - 1)]));
            ref int start = ref At<int>(starts, cells[at]);
            (ends[at + 1], cells[at].Row) = ((int)(size += Unsafe.Add(ref start, 1) - start), start);
        }

        ByteBuffer bytes = Allocator.Heap.Allocate<byte>(size + TextView.Slack);
        for (int at = 0; at < cells.Length; at++)
        {
            Cache.Prefetch(ref At<byte>(contents, cells[Math.Min(at + Cache.KeysAhead, cells.Length - 1)]));
            TextView.Copy(ref At<byte>(contents, cells[at]), ref Unsafe.Add(ref bytes.Start, ends[at]), ends[at + 1] - ends[at]);
        }

        return new TextChunk(cells.Length, offsets, bytes);
    }

    /// <summary>Takes the rows of each chunk together, and then puts them back in order.</summary>
    private static Chunk ByChunk(Chunk[] chunks, (int Chunk, int Row)[] places)
    {
        IGrouping<int, int>[] wanted = [.. Enumerable.Range(0, places.Length).GroupBy(at => places[at].Chunk)];
        int[] order = new int[places.Length];
        foreach ((int taken, int at) in wanted.SelectMany(some => some).Index())
        {
            order[at] = taken;
        }

        return Chunk.Concat([.. wanted.Select(some => chunks[some.Key].Gather([.. some.Select(at => places[at].Row)], Allocator.Heap))], Allocator.Heap).Gather(order, Allocator.Heap);
    }
}
