using System.Numerics;
using TypedFrames.Data;
using TypedFrames.Foundation;
using TypedFrames.Kernels;

namespace TypedFrames.Operations;

/// <summary>The distinct keys of one chunk, in the order in which they turn up. Two may yet be equal, as 0.0 and -0.0 are.</summary>
/// <param name="Keys">Holds them, perhaps among others.</param>
/// <param name="Places">Where each is in <paramref name="Keys"/>.</param>
/// <param name="FirstRows">Each one's first row in the chunk.</param>
internal sealed record ChunkKeys(KeyColumn Keys, ByteBuffer Places, ByteBuffer FirstRows)
{
    public int Count => Places.Length / sizeof(int);

    /// <param name="parts">The key's columns, with no nulls.</param>
    /// <param name="numbers">Takes the number of each row's key.</param>
    /// <param name="allocator">Where the result goes.</param>
    public static ChunkKeys Of(Chunk[] parts, Span<int> numbers, Allocator allocator)
    {
        ByteBuffer firsts = allocator.Allocate<int>(numbers.Length);
        var few = new FewKeys(numbers, firsts.As<int>());
        if (TrySplit(ref few, parts, allocator))
        {
            firsts = firsts.Slice(0, few.Count * sizeof(int));
            ByteBuffer places = allocator.Allocate<int>(few.Count);
            Enumerable.Range(0, few.Count).ToArray().CopyTo(places.As<int>());
            return new ChunkKeys(KeyColumn.Of(Array.ConvertAll(parts, part => part.Gather(firsts.As<int>(), allocator)), allocator), places, firsts);
        }

        KeyColumn all = KeyColumn.Of(parts, allocator);
        int count = all.View.Number(allocator.Allocate<int>((long)BitOperations.RoundUpToPowerOf2(2UL * (uint)numbers.Length)).As<int>(), numbers, firsts.As<int>());
        firsts = firsts.Slice(0, count * sizeof(int));
        return new ChunkKeys(all, firsts, firsts);
    }

    private static bool TrySplit(ref FewKeys few, Chunk[] parts, Allocator allocator)
    {
        foreach (Chunk part in parts)
        {
            Chunk values = part switch { DictionaryChunk coded => coded.Indices, BoolChunk flags => KeyColumn.AsBytes(flags, allocator), _ => part };
            if (!(values is FixedChunk numbers ? few.TrySplit(numbers.Values.Span, numbers.Storage.Width) : few.TrySplit(((TextChunk)values).View)))
            {
                return false;
            }
        }

        return true;
    }
}
