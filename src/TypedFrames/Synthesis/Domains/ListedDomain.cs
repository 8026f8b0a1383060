using TypedFrames.Data;
using TypedFrames.Foundation;

namespace TypedFrames.Synthesis;

/// <summary>Categories, or the keys of another table. A table that is long enough has each.</summary>
internal sealed class ListedDomain(Chunk values) : Domain
{
    public override ulong? Size => (ulong)values.Length;

    public override ulong Edges => (ulong)values.Length;

    public override Chunk At(ulong[] numbers) => values.Gather(Array.ConvertAll(numbers, number => (int)number), Allocator.Heap);
}
