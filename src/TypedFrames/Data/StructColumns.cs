using TypedFrames.Foundation;
using TypedFrames.Kernels;

namespace TypedFrames.Data;

/// <summary>Puts columns together as the fields of a struct, and takes them apart again, without touching a column that is not used.</summary>
internal static class StructColumns
{
    /// <param name="layout">How all the columns are cut.</param>
    /// <param name="parts">The fields.</param>
    /// <param name="presence">True where the struct is not null, and false or null elsewhere. With none, it never is.</param>
    public static ColumnData Pack(ChunkLayout layout, ColumnData[] parts, ColumnData? presence = null)
    {
        ColumnType type = ColumnType.StructOf(Array.ConvertAll(parts, part => part.Field));
        return new ColumnData(new Field("", type, presence is not null), layout, new PackedChunks(type, layout, parts, presence));
    }

    /// <summary>What <see cref="Pack"/> takes. A field is null wherever its struct is.</summary>
    public static (ColumnData[] Parts, ColumnData? Presence) Split(ColumnData column)
    {
        if (column.Chunks is PackedChunks packed)
        {
            return (packed.Parts, packed.Presence);
        }

        StructChunk[] chunks = [.. column.AllChunks().Cast<StructChunk>()];
        ColumnData Part(Field field, Func<StructChunk, Chunk> part) => new(field, column.Layout, Array.ConvertAll(chunks, chunk => part(chunk)));
        return (
            [.. column.Type.Children.Select((child, at) => Part(
                child with { IsNullable = child.IsNullable || column.Field.IsNullable },
                chunk => chunk.Fields[at].NullAt(chunk.Validity?.Not(Allocator.Heap), Allocator.Heap)))],
            column.Field.IsNullable ? Part(new Field("", ColumnType.Bool, IsNullable: false), chunk => new BoolChunk(chunk.Validity ?? Bitmap.Filled(chunk.Length, true, Allocator.Heap))) : null);
    }

    public static ColumnData AllPresent(ChunkLayout layout) =>
        ColumnData.Make(new Field("", ColumnType.Bool, IsNullable: false), layout, chunk => new BoolChunk(Bitmap.Filled(layout.LengthOf(chunk), true, Allocator.Heap)));

    public static bool IsPacked(ColumnData column) => column.Chunks is PackedChunks;

    private sealed class PackedChunks(ColumnType type, ChunkLayout layout, ColumnData[] parts, ColumnData? presence) : LazyChunks(layout.ChunkCount)
    {
        private readonly Chunk?[] made = new Chunk?[layout.ChunkCount];

        public ColumnData[] Parts => parts;

        public ColumnData? Presence => presence;

        public override Chunk this[int index] => made[index] ??= new StructChunk(type, layout.LengthOf(index), Array.ConvertAll(parts, part => part.Chunks[index]))
        {
            Validity = ((BoolChunk?)presence?.Chunks[index])?.True(Allocator.Heap).NullIfAll(),
        };
    }
}
