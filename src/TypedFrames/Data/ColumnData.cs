using System.Collections;
using TypedFrames.Foundation;

namespace TypedFrames.Data;

/// <summary>A whole column of a frame.</summary>
internal sealed record ColumnData(Field Field, ChunkLayout Layout, IReadOnlyList<Chunk> Chunks)
{
    public string Name => Field.Name;

    public ColumnType Type => Field.Type;

    public bool HasNulls => Field.IsNullable && AllChunks().Any(chunk => chunk.NullCount > 0);

    /// <summary>Makes each chunk, on every core.</summary>
    public static ColumnData Make(Field field, ChunkLayout layout, Func<int, Chunk> chunk) => new(field, layout, Workers.Map(layout.ChunkCount, chunk));

    public static ColumnData Nulls(Field field, ChunkLayout layout) =>
        Make(field with { IsNullable = true }, layout, chunk => Chunk.Nulls(field.Type, layout.LengthOf(chunk), Allocator.Heap));

    /// <summary>A column of one chunk, or of none if that is empty.</summary>
    public static ColumnData Of(Chunk values) =>
        new(new Field("", values.Type, values.Validity is not null), new ChunkLayout(values.Length == 0 ? [] : [values.Length]), values.Length == 0 ? [] : (Chunk[])[values]);

    /// <summary>The chunks, with any that are still to be made made on every core.</summary>
    public Chunk[] AllChunks() => Chunks as Chunk[] ?? Workers.Map(Chunks.Count, chunk => Chunks[chunk]);

    /// <summary>A chunk for passing use. It may be in the allocator's memory, which spares keeping a copy that is cheap to make again.</summary>
    public Chunk Borrow(int chunk, Allocator allocator) => Chunks is LazyChunks lazy ? lazy.Borrow(chunk, allocator) : Chunks[chunk];

    /// <summary>A value's invariant or ISO spelling, or null.</summary>
    public string? TextAt(long row) => Layout.Locate(row) is var (chunk, within) ? Chunks[chunk].TextAt(within) : null;

    public ColumnData Named(string name) => this with { Field = Field with { Name = name, Set = null } };

    public ColumnData Nullable(bool isNullable) => this with { Field = Field with { IsNullable = isNullable } };
}

/// <summary>Chunks that are made when they are first asked for, on whichever thread asks.</summary>
internal abstract class LazyChunks(int count) : IReadOnlyList<Chunk>
{
    public int Count => count;

    public abstract Chunk this[int index] { get; }

    public virtual Chunk Borrow(int index, Allocator allocator) => this[index];

    public IEnumerator<Chunk> GetEnumerator() => Enumerable.Range(0, count).Select(index => this[index]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
