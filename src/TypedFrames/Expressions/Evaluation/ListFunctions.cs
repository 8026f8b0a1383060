using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Kernels;

namespace TypedFrames.Expressions;

internal static class ListFunctions
{
    public static Function For(Op op) => op == Op.Count ? Count : AllDistinct;

    private static Outcome Count(Chunk[] x, Allocator allocator)
    {
        ReadOnlySpan<int> offsets = (x[0] is ListChunk list ? list.Offsets : ((TextChunk)x[0]).Offsets).As<int>();
        FixedChunk counts = FixedChunk.Allocate(ColumnType.Int32, x[0].Length, allocator);
        MapLoop.Run<int, Subtraction<int>>(offsets[1..], offsets[..^1], counts.As<int>());
        return new Outcome(counts);
    }

    private static Outcome AllDistinct(Chunk[] x, Allocator allocator)
    {
        var list = (ListChunk)x[0];
        Chunk items = list.Items is ListChunk or StructChunk ? TextChunk.Of(list.Items, allocator) : list.Items;
        using var seen = new KeySet(items.Length);
        Bitmap repeats = seen.Add(KeyColumn.Of([list.Owners(allocator), items], allocator), allocator);
        return new Outcome(new BoolChunk(Bitmap.Filled(list.Length, true, allocator).Except(list.RowsWith(repeats, allocator), allocator)));
    }
}
