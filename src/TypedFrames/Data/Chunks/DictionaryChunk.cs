using System.Buffers;
using TypedFrames.Foundation;
using TypedFrames.Shared;

namespace TypedFrames.Data;

/// <summary>Text held as indices into a list of values, which has no nulls and is not empty. Every index is in range, also under a null.</summary>
internal sealed record DictionaryChunk(FixedChunk Indices, TextChunk Entries) : Chunk(ColumnType.String, Indices.Length)
{
    /// <summary>A chunk of text with its values laid out in full.</summary>
    public static TextChunk Expand(Chunk text, Allocator allocator) => text is DictionaryChunk coded
        ? (TextChunk)coded.Entries.Gather(coded.Indices.As<int>(), allocator) with { Validity = coded.Validity }
        : (TextChunk)text;

    public override void Format(int row, IBufferWriter<byte> target) => Entries.Format(Indices.As<int>()[row], target);

    protected override Chunk SliceValues(int start, int length) => new DictionaryChunk((FixedChunk)Indices.Slice(start, length), Entries);

    protected override Chunk GatherValues(ReadOnlySpan<int> rows, Allocator allocator) => new DictionaryChunk((FixedChunk)Indices.Gather(rows, allocator), Entries);

    protected override Chunk ConcatValues(IReadOnlyList<Chunk> parts, Allocator allocator) =>
        parts.All(part => part is DictionaryChunk coded && (ReferenceEquals(coded.Entries, Entries) || (Type.Kind == TypeKind.Enum && part.Type == Type)))
            ? this with { Indices = (FixedChunk)Concat([.. parts.Select(part => ((DictionaryChunk)part).Indices)], allocator), Length = parts.Sum(part => part.Length) }
            : Concat([.. parts.Select(part => Expand(part, allocator))], allocator);
}
