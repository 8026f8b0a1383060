using TypedFrames.CompilerServices;
using TypedFrames.Foundation;
using TypedFrames.Kernels;

namespace TypedFrames.Data;

/// <summary>The mapping of a type that is known only at run time. It takes care of nulls, so its delegates see none.</summary>
internal sealed class BoxedMapping(Type valueType, ColumnType type, Func<Chunk, int, object> read, Func<object[], Chunk> write) : ColumnMapping<object?>(type)
{
    internal override Type ValueType => valueType;

    internal override object? Read(Chunk chunk, int row) =>
        chunk.IsNull(row) ? null : chunk.Type.Groups is { } groups ? groups.Read(((FixedChunk)chunk).As<int>()[row]) : read(chunk, row);

    internal override Chunk Write(ReadOnlySpan<object?> values)
    {
        object?[] all = values.ToArray();
        Bitmap present = BoolChunk.From(Array.ConvertAll(all, value => value is not null), Allocator.Heap).Values;
        return write([.. all.OfType<object>()]).Scatter(present, Allocator.Heap);
    }
}
