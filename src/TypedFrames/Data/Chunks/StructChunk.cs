using System.Buffers;
using TypedFrames.Foundation;

namespace TypedFrames.Data;

/// <summary>Records, held as one chunk for each field. Under a null, the fields hold anything.</summary>
internal sealed record StructChunk(ColumnType Type, int Length, Chunk[] Fields) : Chunk(Type, Length)
{
    public override void Format(int row, IBufferWriter<byte> target) => JsonValues.Write(this, row, target);

    protected override Chunk SliceValues(int start, int length) => new StructChunk(Type, length, Array.ConvertAll(Fields, field => field.Slice(start, length)));

    protected override Chunk GatherValues(ReadOnlySpan<int> rows, Allocator allocator)
    {
        int[] taken = rows.ToArray();
        return new StructChunk(Type, taken.Length, Array.ConvertAll(Fields, field => field.Gather(taken, allocator)));
    }

    protected override Chunk ConcatValues(IReadOnlyList<Chunk> parts, Allocator allocator) =>
        new StructChunk(Type, parts.Sum(part => part.Length), [.. Fields.Select((_, at) => Concat([.. parts.Select(part => ((StructChunk)part).Fields[at])], allocator))]);
}
