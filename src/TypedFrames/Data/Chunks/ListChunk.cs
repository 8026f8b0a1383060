using System.Buffers;
using TypedFrames.Foundation;
using TypedFrames.Kernels;

namespace TypedFrames.Data;

/// <summary>Lists, whose items lie end to end in one chunk. The offsets start at zero and cover it exactly; a null may have items under it.</summary>
internal sealed record ListChunk(ColumnType Type, ByteBuffer Offsets, Chunk Items) : Chunk(Type, Offsets.Length / sizeof(int) - 1)
{
    public static ListChunk OfLengths(ColumnType type, IReadOnlyList<int> lengths, Chunk items, Allocator allocator)
    {
        ByteBuffer offsets = allocator.Allocate<int>(lengths.Count + 1L);
        Span<int> ends = offsets.As<int>();
        ends[0] = 0;
        for (int row = 0; row < lengths.Count; row++)
        {
            ends[row + 1] = ends[row] + lengths[row];
        }

        return new ListChunk(type, offsets, items);
    }

    public (int Start, int Count) ItemsOf(int row) => (Offsets.As<int>()[row], Offsets.As<int>()[row + 1] - Offsets.As<int>()[row]);

    /// <summary>Each item's row.</summary>
    public FixedChunk Owners(Allocator allocator)
    {
        FixedChunk owners = FixedChunk.Allocate(ColumnType.Int32, Items.Length, allocator);
        for (int row = 0; row < Length; row++)
        {
            (int start, int count) = ItemsOf(row);
            owners.As<int>().Slice(start, count).Fill(row);
        }

        return owners;
    }

    /// <summary>The rows, other than nulls, that have any of the items.</summary>
    public Bitmap? RowsWith(Bitmap? items, Allocator allocator)
    {
        if (items is null)
        {
            return null;
        }

        Bitmap rows = Bitmap.Filled(Length, false, allocator);
        Span<int> owners = Owners(allocator).As<int>();
        foreach (int item in items.SetRows())
        {
            rows[owners[item]] = true;
        }

        return rows.And(Validity, allocator).NullIfNone();
    }

    public override void Format(int row, IBufferWriter<byte> target) => JsonValues.Write(this, row, target);

    protected override Chunk SliceValues(int start, int length)
    {
        int first = Offsets.As<int>()[start];
        return OfLengths(Type, [.. Enumerable.Range(start, length).Select(row => ItemsOf(row).Count)], Items.Slice(first, Offsets.As<int>()[start + length] - first), Allocator.Heap);
    }

    protected override Chunk GatherValues(ReadOnlySpan<int> rows, Allocator allocator)
    {
        (int Start, int Count)[] lists = Array.ConvertAll(rows.ToArray(), ItemsOf);
        return OfLengths(Type, Array.ConvertAll(lists, list => list.Count), Items.Gather([.. lists.SelectMany(list => Enumerable.Range(list.Start, list.Count))], allocator), allocator);
    }

    protected override Chunk ConcatValues(IReadOnlyList<Chunk> parts, Allocator allocator) => OfLengths(
        Type,
        [.. parts.Cast<ListChunk>().SelectMany(part => Enumerable.Range(0, part.Length).Select(row => part.ItemsOf(row).Count))],
        Concat([.. parts.Select(part => ((ListChunk)part).Items)], allocator),
        allocator);
}
