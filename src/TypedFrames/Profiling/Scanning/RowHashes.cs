using System.Text;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Kernels;
using TypedFrames.Shared;

namespace TypedFrames.Profiling;

/// <summary>A <see cref="StableHash"/> for each row, of one column or of several.</summary>
internal static class RowHashes
{
    /// <summary>Zero for a null.</summary>
    public static ByteBuffer Of(Chunk chunk, Allocator allocator)
    {
        if (chunk.Type.Is(TypeFamilies.Ordered))
        {
            return OrderedValues.Hashes((FixedChunk)chunk, allocator);
        }

        ByteBuffer buffer = allocator.Allocate<ulong>(chunk.Length);
        Span<ulong> hashes = buffer.As<ulong>();
        StableHash.Of(Conversion.AsText(chunk, allocator).View, hashes);
        OrderedValues.FillNulls(chunk, hashes, 0UL);
        return buffer;
    }

    /// <summary>The order of the columns does not matter, and one that is null is as if it were absent.</summary>
    public static ByteBuffer Combine(IEnumerable<(Field Field, ByteBuffer Hashes)> columns, int length, Allocator allocator)
    {
        ByteBuffer buffer = allocator.Allocate<ulong>(length);
        Span<ulong> rows = buffer.As<ulong>();
        rows.Clear();
        foreach ((Field field, ByteBuffer own) in columns)
        {
            AddColumn(rows, field, own);
        }

        StableHash.Replace(rows);
        return buffer;
    }

    public static void AddColumn(Span<ulong> sums, Field column, ByteBuffer hashes) => WideProducts.AddTo(sums, hashes.As<ulong>(), StableHash.Of(Encoding.UTF8.GetBytes(column.Name)));
}
